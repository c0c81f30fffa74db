"""Which LMS wrote a gradebook, and which columns the marks and the comments go in."""

import re
import unicodedata

from pipelab.errors import InputError
from pipelab.grading.lms.layouts import Lms
from pipelab.grading.lms.students import HEADINGS
from pipelab.tables import Table, heading_key

NUMBER = r"\d+(?:[.,]\d+)*"
POINTS = r"(?:points?|pts?|marks?|punkte|puntos|pontos|punti|punten|p|pkt)\b\.?"
OUT_OF = r"(?:\bout of|\bmax(?:imum|\.)?|\bsur|\bvon)"
_MARK_HEADINGS: dict[Lms, re.Pattern[str]] = {
    "Canvas": re.compile(r"(?P<title>.+) \(\d+\)"),
    "Blackboard": re.compile(
        r"(?P<title>.+?)(\s*\[[^\[:]*:\D*(?P<max>\d[\d.,]*)[^\[]*\])?\s*\|\s*\d+"
    ),
    "Brightspace": re.compile(
        r"(?P<title>.+) Points Grade(\s*<.*?Max ?Points: ?(?P<max>[\d.,]+).*>)?", re.IGNORECASE
    ),
    "plain": re.compile(
        r"(?P<title>.+?)"
        rf"([\s,:;–-]*([(\[].*|/ ?\d.*|{OUT_OF}\W.*|%|(?<![\w.,]){NUMBER} ?{POINTS}))?",
        re.IGNORECASE,
    ),
}


def recognise(table: Table) -> Lms:
    """Which LMS exported a table that is not Moodle's worksheet."""

    def has(*names: str) -> bool:
        return table.find(*names) is not None

    numbered = any(parse_heading("Canvas", heading) for heading in table.header)
    has_maxima = any("pointspossible" in map(heading_key, row.cells) for row in table.rows[:5])
    if has("ID") and (has("SIS Login ID") or (numbered and has_maxima)):
        return "Canvas"
    if has("End-of-Line Indicator", "OrgDefinedId"):
        return "Brightspace"
    if has("Username") and any(re.search(r"\[Total Pts:|\|\s*\d+$", h) for h in table.header):
        return "Blackboard"
    return "plain"


def find_column(table: Table, lms: Lms, name: str) -> int:
    """The one column of marks with this title, or with this whole heading."""
    identity = set(map(heading_key, (*HEADINGS, "End-of-Line Indicator", "")))
    others = {i: h for i, h in enumerate(table.header) if heading_key(h) not in identity}
    # A gradebook's totals and sections have no title, and the LMS would not take marks for them.
    titles = {i: m["title"] for i, h in others.items() if (m := parse_heading(lms, h))}
    bare = {i: re.sub(r"(?i) (marks?|points|score|grade)$", "", h) for i, h in others.items()}
    for spell, names in (str.strip, titles), (heading_key, titles), (heading_key, bare):
        found = [i for i in titles if spell(name) in (spell(names[i]), spell(others[i]))]
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(
                f'{table.name} has {len(found)} columns called "{name}". Give the whole heading '
                f"of one: {_quoted([others[i] for i in found])}."
            )
    choices = f"Its columns for marks are: {_quoted(list(titles.values()))}." if titles else ""
    advice = "Add the column" + ("." if lms == "plain" else f" in {lms} and export again.")
    raise InputError(f'{table.name} has no column for marks called "{name}". {choices or advice}')


def find_comments(table: Table, lms: Lms, column: int) -> int | None:
    """The column for the feedback that goes with a column of marks."""
    keys = list(map(heading_key, table.header))
    if lms == "Blackboard":
        for place, key in enumerate(keys[column + 1 :], start=column + 1):
            if key in ("feedbacktolearner", "feedbacktouser"):
                return place
            if key not in ("gradingnotes", "notesformat"):
                break
    elif lms == "plain" and (heading := parse_heading(lms, table.header[column])):
        title = heading_key(heading["title"])
        for place, key in enumerate(keys):
            about, count = re.subn(r"feedback|comments?", "", key)
            is_its_own = about.strip("():") == title or (not about and place == column + 1)
            if count and is_its_own and place != column:
                return place
    return None


def parse_heading(lms: Lms, heading: str) -> re.Match[str] | None:
    return _MARK_HEADINGS[lms].fullmatch(tidy(heading))


def tidy(heading: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", heading).replace("_", " ").split())


def _quoted(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)
