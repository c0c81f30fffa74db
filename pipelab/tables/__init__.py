"""Tables: read however a spreadsheet saved them, edited cell by cell, and written safely."""

from pipelab.tables.numbers import parse_number
from pipelab.tables.reading import grids_in, read_rows, read_table
from pipelab.tables.table import Row, Table, decimal_mark_of, heading_key
from pipelab.tables.writing import csv_bytes, restore_text

__all__ = [
    "Row",
    "Table",
    "csv_bytes",
    "decimal_mark_of",
    "grids_in",
    "heading_key",
    "parse_number",
    "read_rows",
    "read_table",
    "restore_text",
]
