"""What is wasteful in a paint, in plain words, and what to change."""
