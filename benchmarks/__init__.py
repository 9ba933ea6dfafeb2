"""Measurements of speed and of the searches. docs/performance.md gives the commands and the figures."""
