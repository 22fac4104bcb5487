"""Recording what moves in a page, as keyframes and a timeline."""
