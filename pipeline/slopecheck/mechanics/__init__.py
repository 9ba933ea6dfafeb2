"""Strata, water, loads and strength, reduced to batches of slices."""
