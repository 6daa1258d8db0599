"""What a cell can hold: numbers, ranges, headings, items, options and units."""
