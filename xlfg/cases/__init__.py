"""The full-table run: `reading` a file of cases, `solving` its rows, `writing` the results."""
