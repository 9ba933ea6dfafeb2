"""The limit-equilibrium methods, one file for each method or close family."""
