"""D-Stability models: the scenarios of a .stix."""
