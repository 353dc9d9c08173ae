"""The `fireground` command."""
