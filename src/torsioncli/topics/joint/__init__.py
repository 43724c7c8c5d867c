"""A group of bolts, rivets or fillet welds, loaded in its own plane."""
