"""Sweeps, solved values, reliability and sliding. Each changes the input of an ordinary check."""
