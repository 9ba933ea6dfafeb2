"""Searches for the critical surface. They know no method by name."""
