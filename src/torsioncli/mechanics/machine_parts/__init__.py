"""Helical springs, bolt circles, keys and pins."""
