"""Add feedback to a gradebook's comments column, and never erase what is there."""

import html
import re

from pipelab.grading.lms.layouts import Lms
from pipelab.tables import Row, Table, heading_key


def comment_cells(
    table: Table, lms: Lms, row: Row, column: int, comment: str
) -> dict[tuple[Row, int], str]:
    """The cells to change so that a row's comment ends with `comment`, which is plain text."""
    old, cells = row.cells[column], {}
    is_html = lms == "Moodle"
    if list(map(heading_key, table.header[column + 1 : column + 2])) == ["feedbackformat"]:
        is_html = row.cells[column + 1].upper() != "PLAIN_TEXT"
        if not row.cells[column + 1]:
            cells[row, column + 1] = "SMART_TEXT"
    comment = "".join(c if c.isprintable() or c == "\n" else " " for c in comment)
    if is_html:  # in ASCII, which any encoding holds
        comment = html.escape(comment).encode("ascii", "xmlcharrefreplace").decode()
        comment = comment.replace("\n", "<br>")
    # After an upload, the next export holds the comment, perhaps with other tags and spaces.
    if _gist(old, is_html).endswith(_gist(comment, is_html)):
        return {}
    if not (is_html or old or table.grid.sheet) and comment.startswith(tuple("=+-@")):
        comment = f"'{comment}"  # or a spreadsheet would run it
    cells[row, column] = ("<br><br>" if is_html else "\n\n").join(filter(None, [old, comment]))
    return cells


def _gist(comment: str, is_html: bool) -> str:
    text = html.unescape(re.sub(r"<[^>]*>", "", comment)) if is_html else comment
    return "".join(text.split())
