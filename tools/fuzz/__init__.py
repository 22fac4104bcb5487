"""Coverage-guided fuzzing of the readers of input."""
