"""The steps that find the properties of a section."""
