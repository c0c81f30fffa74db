"""How each LMS names the files and folders at the top of its download."""

import os
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import takewhile
from typing import Literal

from pipelab.errors import InputError
from pipelab.grading.lms.archives import NOTEBOOK_SUFFIX, File
from pipelab.grading.lms.times import parse_time

Lms = Literal["Canvas", "Blackboard", "Moodle", "Brightspace", "plain"]
Entries = Mapping[str, list[File]]  # each name at the top of a download, and the files under it

_CANVAS = re.compile(
    r"((?P<name>(?!(LATE_)?anon_[^\W_]{5}_[1-9]).*?)_)?(?P<late>LATE_|late_)?"
    r"(?P<id>(?(name)[1-9]\d*|anon_[^\W_]{5}))_"
    r"((?P<attachment>[1-9]\d*)_(?P<file>.+)|(text|link)\.html)"
)
_BLACKBOARD = re.compile(
    r"(?P<owner>.+?_.+?)_attempt_(?P<stamp>\d{4}(-\d\d){5})((?P<receipt>\.txt)|_(?P<file>.+))"
)
_MOODLE = re.compile(r"(?P<name>.*?)(_(?P<id>\d+))?_assignsubmission_([a-z]+_(?P<file>.+)|.+)")
_BRIGHTSPACE = re.compile(
    r"(?P<id>\d+-\d+) - (?P<name>.+?) - (?P<day>[^-]*?\d{4}|\d{4}-\d\d-\d\d),? "
    r"(?P<hour>\d\d?)[_:]?(?P<minute>\d\d)(?P<half>\s?[AaPp][Mm])?( ?- (?P<file>.+))?"
)


@dataclass(frozen=True)
class Label:
    """What the name of a file or folder says about whose it is and when it came."""

    lms: Lms
    key: str  # the same for all of one student's files
    name: str
    identifiers: tuple[str, ...]
    time: datetime | None = None
    late: bool = False
    is_receipt: bool = False
    is_anonymous: bool = False
    note: str = ""


def _numbered(lms: Lms, match: re.Match[str]) -> Label:
    name, number = match["name"], match["id"]
    if name is None:  # Canvas's anonymous marking
        return Label(lms, number, number, (number,), is_anonymous=True)
    if number is None:  # Moodle's default group
        return Label(lms, name, name, ())
    return Label(lms, f"{name}_{number}", name, (number,))


def _matches(pattern: re.Pattern[str], entries: Entries) -> dict[str, re.Match[str]]:
    return {entry: match for entry in entries if (match := pattern.fullmatch(entry))}


def _canvas(entries: Entries) -> dict[str, Label]:
    matches = _matches(_CANVAS, entries)
    # hw_3_1001_ann.ipynb and hw_3_1002_bo.ipynb fit the pattern, but are not both by user 3.
    notebooks = sum(bool(NOTEBOOK_SUFFIX.search(entry)) for entry in matches)
    owners = {match["id"] for match in matches.values()}
    if len(owners) == 1 and notebooks > 1 and owners.pop().isdigit():
        return {}
    return {
        entry: replace(_numbered("Canvas", m), late=bool(m["late"])) for entry, m in matches.items()
    }


def _moodle(entries: Entries) -> dict[str, Label]:
    labels = {entry: _numbered("Moodle", m) for entry, m in _matches(_MOODLE, entries).items()}
    # Under blind marking everyone is called "Participant", in the instructor's language.
    names = {label.name for label in labels.values()}
    keys = {label.key for label in labels.values()}
    is_blind = names == {"Participant"} or (len(names) == 1 and len(keys) > 2)
    return {entry: replace(label, is_anonymous=is_blind) for entry, label in labels.items()}


def _brightspace(entries: Entries) -> dict[str, Label]:
    labels = {}
    for entry, match in _matches(_BRIGHTSPACE, entries).items():
        stamp = f"{match['day']} {match['hour']}:{match['minute']}{match['half'] or ''}"
        label = _numbered("Brightspace", match)
        try:
            labels[entry] = replace(label, time=parse_time(stamp))
        except InputError:
            note = f'The time "{stamp}" could not be read, so attempts could not be put in order.'
            labels[entry] = replace(label, note=note)
    return labels


def _blackboard(entries: Entries) -> dict[str, Label]:
    """Names start <assignment>_<username>, and either half may hold underscores."""
    matches = _matches(_BLACKBOARD, entries)
    receipts = {}
    for entry, match in matches.items():
        if match["receipt"] and (person := _read_receipt(entries[entry][0], match["owner"])):
            receipts[match["owner"]] = person
    titles = [owner[: -len(username)] for owner, (_, username) in receipts.items()]
    starts = [text.split("_")[:-1] for text in titles or [m["owner"] for m in matches.values()]]
    shared = takewhile(lambda words: len(set(words)) == 1, zip(*starts, strict=False))
    title = "".join(f"{words[0]}_" for words in shared)

    labels = {}
    for entry, match in matches.items():
        owner = match["owner"]
        name, username = receipts.get(owner) or (owner.removeprefix(title),) * 2
        usernames = [username]
        if not receipts:  # the start of the username may have been taken for part of the title
            usernames += [owner[cut.end() :] for cut in re.finditer("_(?=.*_)", title)]
        time = None
        with suppress(ValueError):
            time = datetime.strptime(match["stamp"], "%Y-%m-%d-%H-%M-%S")
        is_receipt = bool(match["receipt"])
        labels[entry] = Label(
            "Blackboard", username, name, tuple(usernames), time, is_receipt=is_receipt
        )
    return labels


def _read_receipt(file: File, owner: str) -> tuple[str, str] | None:
    """The name and username in the first line, "Name: Full Name (username)"."""
    with suppress(InputError):
        line = re.match(r".*?: *(.*) \((.+)\)", file.read(1000).decode("utf-8", "replace"))
        if line and owner.endswith(f"_{line[2]}"):
            return line[1], line[2]
    return None


def own_name(entry: str, lms: Lms) -> str:
    """The name that a file had before the LMS put the student's name in front of it."""
    patterns = {
        "Canvas": _CANVAS,
        "Blackboard": _BLACKBOARD,
        "Moodle": _MOODLE,
        "Brightspace": _BRIGHTSPACE,
    }
    match = patterns[lms].fullmatch(entry) if lms in patterns else None
    return (match and match["file"]) or entry


def canvas_attachment(entry: str) -> str:
    """Canvas's number for a file, which stays the same when anonymous names are revealed."""
    match = _CANVAS.fullmatch(entry)
    return (match and match["attachment"]) or ""


def plain_label(entry: str, *, is_folder: bool, note: str = "") -> Label:
    """A folder is named after its student, and so is a file, less its ending."""
    stem = entry if is_folder else NOTEBOOK_SUFFIX.sub("", entry)
    if not is_folder and stem == entry:
        stem = os.path.splitext(entry)[0]
    stem = stem.strip() or entry
    return Label("plain", stem, stem, (stem,), note=note)


_LAYOUTS: dict[Lms, Callable[[Entries], dict[str, Label]]] = {
    "Moodle": _moodle,
    "Blackboard": _blackboard,
    "Brightspace": _brightspace,
    "Canvas": _canvas,  # last, to lose ties: its pattern is the loosest
}


def recognise(entries: Entries) -> tuple[Lms, dict[str, Label]]:
    """The LMS whose pattern fits at least half of the work, and a label for each name it fits."""
    readings = [(lms, read(entries)) for lms, read in _LAYOUTS.items()]
    lms, labels = max(readings, key=lambda reading: len(reading[1]))
    others = sum(may_be_work(files) for entry, files in entries.items() if entry not in labels)
    return (lms, labels) if labels and len(labels) >= others else ("plain", {})


def may_be_work(files: list[File]) -> bool:
    """Whether an entry is a folder, a notebook or a zip, and not some loose document."""
    return any(len(file.parts) > 1 or file.has_notebook_name or file.is_zip for file in files)
