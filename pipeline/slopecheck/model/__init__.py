"""Frozen data: what the engineer describes, and what the analysis finds. No I/O."""
