"""The steps that find stresses."""
