"""The steps of equilibrium: loads, reactions and internal forces."""
