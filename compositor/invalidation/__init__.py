"""From changed items and timers to damage with a reason."""
