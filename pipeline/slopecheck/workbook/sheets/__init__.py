"""From rows to the model: a file for each sheet."""
