"""Checks results again from their reported numbers, with none of the solvers' arithmetic."""
