"""Small things that the library, the dashboard and the command line must agree on."""
