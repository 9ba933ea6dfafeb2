"""The example projects, as the rows of their sheets."""
