"""Our layout against Firefox's and Chromium's, on random scenes: `python -m tools.differential --help`."""
