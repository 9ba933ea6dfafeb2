"""A local page that follows the workbook as it is saved."""
