"""One module a view: its layout and its thin callbacks."""
