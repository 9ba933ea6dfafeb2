"""calculations.xlsx: the results again, as formulas that a spreadsheet program works out for itself."""
