"""The pieces that a hand-out and a worked-solution notebook share."""

import json
import re
from collections.abc import Sequence
from typing import Any

from pipelab.answering.cards import points_text
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash
from pipelab.problems.handout import FORMAT, PACKED, pack_graded
from pipelab.problems.outline import Question
from pipelab.problems.reference_plot import axis_title

Cell = dict[str, Any]

_RASTER = re.compile(r"\(data:image/(?P<form>png|jpeg);base64,(?P<content>[A-Za-z0-9+/=]+)\)")


def markdown(*paragraphs: str) -> Cell:
    """A Markdown cell. PNG and JPEG figures become attachments, which Jupyter denies to SVG."""
    attachments: dict[str, dict[str, str]] = {}

    def attach(link: re.Match[str]) -> str:
        name = f"figure-{len(attachments) + 1}.{link['form']}"
        attachments[name] = {f"image/{link['form']}": link["content"]}
        return f"(attachment:{name})"

    source = _RASTER.sub(attach, "\n\n".join(filter(None, paragraphs)))
    cell = {"cell_type": "markdown", "metadata": {}, "source": source.splitlines(keepends=True)}
    return cell | ({"attachments": attachments} if attachments else {})


def code(*lines: str) -> Cell:
    return {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {},
        "outputs": [],
        "source": "\n".join(lines).splitlines(keepends=True),
    }


def notebook_text(cells: Sequence[Cell]) -> str:
    """The .ipynb file, laid out as Jupyter would save it and the same on every run."""
    notebook = {
        "cells": [{**cell, "id": f"cell-{number}"} for number, cell in enumerate(cells)],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
            "pipelab": {"format": FORMAT, "as_released": _fingerprint(cells)},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, ensure_ascii=False, indent=1, sort_keys=True) + "\n"


def is_untouched(notebook_file: bytes) -> bool:
    """Whether a notebook's cells are still as they were generated."""
    try:
        notebook = json.loads(notebook_file)
        return notebook["metadata"]["pipelab"]["as_released"] == _fingerprint(notebook["cells"])
    except (ValueError, KeyError, TypeError):
        return False


def _fingerprint(cells: Sequence[Cell]) -> str:
    sources = (PACKED.sub("", "".join(cell["source"])) for cell in cells)
    return f"{stable_hash(*sources):016x}"


def setup_source(packed: str, student: str = "", *, remember: bool = True) -> str:
    """The first cell. The id comes first and the long line last, so no cursor has to cross it."""
    options = "" if remember else ", remember=False"
    return (
        f"student={json.dumps(student)}  # Type your id between the quotes, then run this cell.\n\n"
        "# The rest is the sheet itself, packed into one long line. Leave it as it is.\n"
        "import pipelab\n"
        f'sheet = pipelab.open_sheet("{packed}", student=student{options})'
    )


def standalone_setup(packed: str, library: str) -> Cell:
    """A first cell that brings pipelab with it. Colab shows it as a form, with a box for the id.

    The grader has imported its own pipelab before any cell runs, so it never unpacks this one.
    """
    cell = code(
        "# @title Type your id, then run this cell",
        'student=""  # @param {type:"string"}',
        "",
        "# The rest is pipelab and the sheet, packed into two long lines. Leave it as it is.",
        "import base64, sys, zlib",
        'if "pipelab" not in sys.modules:',
        f'    exec(zlib.decompress(base64.b64decode("{library}")), {{}})',
        "import pipelab",
        f'sheet = pipelab.open_sheet("{packed}", student=student)',
    )
    return cell | {"metadata": {"cellView": "form"}}


def given_variable(number: int) -> str:
    """Each problem has a variable of its own, so going back to one finds its own numbers."""
    return f"given{number}"


def fallback_setup(sheet: Sheet, student: str) -> str:
    """A set-up cell, with no answers in it, for a notebook that has lost its own."""
    return setup_source(pack_graded(sheet, only_for=student), student)


def part_text(letter: str, question: Question) -> str:
    """A question with its options, and how to answer it."""
    symbols = ", ".join(f"`{symbol}`" for symbol in question.symbols)
    lead = "unit:" if question.unit.startswith("in") else "in"  # not "in in/s"
    how = {
        "number": f"{lead} {question.shown_unit}" if question.shown_unit else "a pure number",
        "numbers": f"a list, {lead} {question.unit}" if question.unit else "a list of pure numbers",
        "plot": _plot_wanted(question),
        "formula": f"a formula in {symbols}",
        "function": "a function of SI numbers"
        + (f", returning {question.unit}" if question.unit else ""),
        "choice": "choose all that hold" if question.several else "choose one",
        "text": "in your own words",
        "readings": f"{question.fewest_rows} or more rows of your own readings",
    }[question.kind]
    if question.figures:
        how += f", to {question.figures} significant figures"
    options = "\n".join(f'- `"{key}"` {text}' for key, text in question.options.items())
    options += "\n".join(
        f"- `{each.heading(name)}`{': ' * bool(each.called)}{each.called}"
        + ", measured once" * each.once
        for name, each in question.measured.items()
    )
    gap = "\n\n" if "\n\n" in question.prompt or "![" in question.prompt else " "
    text = f"**({letter})** {question.prompt}{gap}*({how}; {points_text(question.points)})*"
    return f"{text}\n\n{options}".strip()


def _plot_wanted(question: Question) -> str:
    if not question.axes:
        return "a Matplotlib plot"
    x, y = (axis_title(axis) + " on a log scale" * (axis.scale == "log") for axis in question.axes)
    return f"a Matplotlib plot of {y} against {x}, with labelled axes"
