"""Scrollable overflow, lazy ink overflow and scroll offsets. It reads what layout made."""
