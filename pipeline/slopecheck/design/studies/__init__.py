"""Sweeps, solved values and reliability. Each changes the input and calls the ordinary check."""
