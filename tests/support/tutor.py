"""Run a student's working as a script, and read the marks of the answers that it checks."""

import linecache
import textwrap

from pipelab.answering.opened import OpenSheet
from pipelab.marking import mark_sheet
from pipelab.problems.handout import Handout

START = "import math, numpy as np, pipelab\nfrom math import *\n"


def worked(sheet, problem, code, **names):
    """Every part's mark after the code has run, with `sheet` and `given` already set."""
    opened = OpenSheet(Handout(sheet.outline, sheet), "")
    source = START + textwrap.dedent(code)
    linecache.cache["<working>"] = (len(source), None, source.splitlines(True), "<working>")
    names |= {"sheet": opened, "given": opened.given(problem)}
    exec(compile(source, "<working>", "exec"), names)
    marks = mark_sheet(sheet, "", opened._sitting.answers)
    return {
        key.partition(".")[2]: mark for key, mark in marks.items() if key in opened._sitting.answers
    }
