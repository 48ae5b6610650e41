"""The schedule as a spreadsheet, read and written with no Django.

Bytes → `grid` of cells, under its `header` → `meanings` of the columns → `reading` of each row's
values → `merging` into elements.
"""
