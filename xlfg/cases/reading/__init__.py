"""From a workbook or a text file to a list of cases. `table.read_cases` is the way in."""
