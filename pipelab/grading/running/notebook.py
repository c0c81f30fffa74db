"""Read the code and the saved answers out of whatever was handed in as a notebook."""

import json
from dataclasses import dataclass, field
from typing import Any

from pipelab.errors import InputError
from pipelab.grading.running.jobs import MB, Limits, is_shallow

MAX_FILE_MB = 50
MAX_CODE_MB = 5
MAX_CELLS = 2000
# Parsing costs some 70 bytes for each value, so size alone would not bound the memory.
MAX_VALUES = 2_000_000

_HAND_IN = "Hand in the .ipynb file that Jupyter saves."
_OTHER_FORMATS = {
    b"%pdf": "a PDF",
    b"pk\x03\x04": "a zip archive or an Office document",
    b"<!doctype html": "a web page",
    b"<html": "a web page",
    b"\x89png": "a picture",
    b"\xff\xd8\xff": "a picture",
}


@dataclass(frozen=True)
class Notebook:
    """The code cells' sources, and the events saved with their outputs, both in cell order.

    `every_cell` holds the type and the source of each cell, whether it is code or not.
    """

    cells: tuple[str, ...]
    saved_events: list[dict[str, Any]]
    every_cell: tuple[tuple[str, str], ...] = ()
    # By place in `every_cell`: the part that a cell's metadata names, and its pictures as base64.
    answer_to: dict[int, str] = field(default_factory=dict)
    pasted: dict[int, dict[str, str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Cell:
    """A cell with all that a person would see of it. Its outputs and attachments are unchecked."""

    is_code: bool
    source: str
    outputs: list[dict[str, Any]]
    attachments: dict[str, Any]


def read_cells(data: bytes) -> list[Cell]:
    return [
        Cell(
            _kind(cell) == "code",
            _source(cell),
            _objects(cell, "outputs"),
            attached if isinstance(attached := cell.get("attachments"), dict) else {},
        )
        for cell in _every_cell(data)[: 2 * MAX_CELLS]
    ]


def _every_cell(data: bytes) -> list[dict[str, Any]]:
    document = _parse(data)
    if not isinstance(document, dict) or not any(
        isinstance(document.get(key), list) for key in ("cells", "worksheets")
    ):
        raise InputError(f"The file is not a notebook: it has no list of cells. {_HAND_IN}")
    pages = [document, *_objects(document, "worksheets")]
    return [cell for page in pages for cell in _objects(page, "cells")]


def read_notebook(data: bytes) -> Notebook:
    """Read nbformat 3 or 4 with no regard for the schema, or raise `InputError` saying why not."""
    every = _every_cell(data)
    code = [cell for cell in every if cell.get("cell_type") == "code"]
    cells = tuple(_source(cell) for cell in code)
    if len(cells) > MAX_CELLS or sum(map(len, cells)) > MAX_CODE_MB * MB:
        raise InputError(
            f"The notebook is too big: the limit is {MAX_CELLS} code cells and {MAX_CODE_MB} MB "
            "of code. Delete the cells that the answers do not need."
        )
    events = [
        metadata["pipelab"]
        for cell in code
        for output in _objects(cell, "outputs")
        if isinstance(metadata := output.get("metadata"), dict)
        and isinstance(metadata.get("pipelab"), dict)
        and is_shallow(metadata["pipelab"])
    ]
    typed = tuple((_kind(cell), _source(cell)) for cell in every[: 2 * MAX_CELLS])
    answer_to = {place: part for place, cell in enumerate(every) if (part := _answer_to(cell))}
    pasted = {place: held for place, cell in enumerate(every) if (held := _pasted(cell))}
    return Notebook(cells, events[-Limits.events :], typed, answer_to, pasted)


def _answer_to(cell: dict[str, Any]) -> str:
    match cell:
        case {"metadata": {"pipelab": {"answer_to": str(part)}}}:
            return part
    return ""


def _pasted(cell: dict[str, Any]) -> dict[str, str]:
    attachments = cell.get("attachments")
    return {
        name: _source({"source": content})
        for name, forms in (attachments.items() if isinstance(attachments, dict) else ())
        for form, content in (forms.items() if isinstance(forms, dict) else ())
        if form.startswith("image/")
    }


def _parse(data: bytes) -> object:
    if len(data) > MAX_FILE_MB * MB or sum(map(data.count, (b",", b"[", b"{"))) > MAX_VALUES:
        raise InputError(
            f"The file is too big: the limit is {MAX_FILE_MB} MB and {MAX_VALUES:,} lines or "
            "values. Clear the notebook's long outputs and save it again."
        )
    start = data[:1024].lstrip().lower()
    for signature, name in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise InputError(f"The file is {name}, not a notebook. {_HAND_IN}")
    text = _decode(data).strip("\ufeff\0 \t\r\n")
    if not text:
        raise InputError("The file is empty. Save the notebook and hand it in again.")
    try:
        return json.loads(text, strict=False)
    except (ValueError, RecursionError):
        if text.startswith("{"):
            raise InputError(
                "The file is cut off or damaged, so it cannot be read as a notebook. "
                "Save the notebook and hand it in again."
            ) from None
        raise InputError(f"The file is not a notebook. {_HAND_IN}") from None


def _decode(data: bytes) -> str:
    try:
        return data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:  # saved again by an old Windows editor
        return data.decode("cp1252", errors="replace").removeprefix("ï»¿")


def _objects(parent: dict[str, Any], key: str) -> list[dict[str, Any]]:
    items = parent.get(key)
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def _kind(cell: dict[str, Any]) -> str:
    return next((kind for kind in ("code", "raw") if cell.get("cell_type") == kind), "markdown")


def _source(cell: dict[str, Any]) -> str:
    return text_of(cell.get("source", cell.get("input")))  # nbformat 3 says "input"


def text_of(stored: object) -> str:
    """A notebook stores text whole, or as a list of lines."""
    lines = stored if isinstance(stored, list) else [stored]
    return "".join(line for line in lines if isinstance(line, str))
