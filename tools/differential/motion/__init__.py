"""Playing random stories of transitions and keyframes in both browsers and in ours."""
