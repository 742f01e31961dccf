"""Templates to fill in, and results as a workbook."""
