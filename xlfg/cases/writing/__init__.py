"""The results of a run, as a workbook, a CSV file or text in a terminal."""
