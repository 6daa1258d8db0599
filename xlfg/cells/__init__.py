"""What a cell can hold, and how it becomes an argument. Each module uses only those before it.

vocabulary, values   the words, and the plain contents of cells
spelling, units      how a unit is written, and its size
fields               one number or formula, in the call's system of units
headings, roles      a heading's name and unit, and what its words mean
columns, text_rows   a range sorted by its headings, and a range typed as text
ranges, tables, items, options, combinations   a reader for each kind of argument
arguments            declares an argument, and reads all those of a call
"""
