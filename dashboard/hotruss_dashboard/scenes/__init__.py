"""From stored results to what the panes draw. Nothing here knows about Dash components or callbacks."""
