"""Transverse shear: τ = VQ/It on level cuts, and the shear flow along thin walls."""
