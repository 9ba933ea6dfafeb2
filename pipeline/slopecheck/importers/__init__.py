"""Drawings and other programs' models, each turned into the rows of an ordinary workbook."""
