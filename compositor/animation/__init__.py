"""CSS transitions and keyframe animations: the value of a property at a time."""
