"""The steps that find the redundants."""
