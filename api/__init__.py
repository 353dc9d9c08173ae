"""The ways in: the command line, HTTP routes and pages."""
