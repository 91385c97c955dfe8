"""Tables that stay on the server. The browser asks for the rows in sight, sorted and filtered."""
