"""A section from a DXF drawing."""
