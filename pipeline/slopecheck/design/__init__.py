"""Runs a check: drawdown stages, searches, hand checks, the verdict and studies."""
