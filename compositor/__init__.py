"""An incremental display-list compositor."""
