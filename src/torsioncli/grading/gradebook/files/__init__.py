"""The file of a class sheet, CSV or workbook, read as rows of text."""
