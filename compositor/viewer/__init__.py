"""A window on a scene."""
