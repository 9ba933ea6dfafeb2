"""The calculation package: figures, the PDF and the Excel workbook."""
