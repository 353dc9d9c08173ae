"""One module a command, each with a Typer `app`. Slow imports belong inside the functions."""
