"""The buckling of a straight member and of its rods. It is imported on use."""
