"""The public surface, as facts of one line each. A later release may add facts, and must keep every one."""
