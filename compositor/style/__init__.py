"""CSS declarations, and the immutable styles computed from them."""
