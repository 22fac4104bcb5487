"""The `compositor` command."""
