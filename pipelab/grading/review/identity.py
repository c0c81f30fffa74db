"""Compare the id in each notebook with who the download says the student is."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.merging import own_ids
from pipelab.grading.ledger.record import Entry
from pipelab.grading.lms import Directory
from pipelab.grading.review.finding import Finding

# With this many ids to go on, a list that fits few of them is a list of some other kind of id.
_ENOUGH_TO_TELL = 4


def doubtful_ids(entries: Sequence[Entry]) -> Iterator[Finding]:
    owners: Directory[Entry] = Directory()
    typists: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        owners.add(entry, entry.ids or own_ids(entry.submission), entry.full_name)
        for member in entry.members:
            owners.add(entry, member.ids, member.name)
        for typed in filter(None, entry.work.ids_used):
            typists[typed].append(entry)

    strays = []
    for typed, users in typists.items():
        known = [*owners.find(typed)[0], *(user for user in users if _is_named(user, typed))]
        if any(user.ids for user in users):
            # A file that the gradebook cannot place may be a second one from the same student.
            known = [owner for owner in known if owner.all_ids]
        for user in (user for user in users if user not in known):
            if known:
                sentence = f'The id in the notebook, "{typed}", belongs to {_who(known[0])}.'
                yield user, Flag(Kind.CLASSMATES_ID, f"{sentence} It was marked with it.")
            elif len(users) > 1:
                others = [other.key for other in users[:6] if other is not user]
                sentence = f'The id "{typed}" is in {len(users)} notebooks'
                yield user, Flag(Kind.SHARED_ID, f"{sentence}, also {some(others, 5)}.")
            elif not user.submission.is_anonymous or _is_revealed(user):
                strays.append((user, typed))

    for entry in entries:
        used = entry.work.ids_used
        if len(used) > 1:
            quoted = some([f'"{typed}"' for typed in used])
            sentence = f"The sheet was opened with {quoted}. Each problem was marked with its own."
            yield entry, Flag(Kind.SEVERAL_IDS, sentence)
        elif used == [""] and entry.work.answers and not entry.work.has_guessed_id:
            sentence = "No id was typed, so the work was marked with the default numbers."
            yield entry, Flag(Kind.BLANK_ID, sentence)
    yield from _strays(strays, len(typists))
    yield from _what_anonymity_prevents([e for e in entries if e.submission.is_anonymous])


def _is_revealed(entry: Entry) -> bool:
    """Whether the worksheet names a participant whom the download does not."""
    return len(entry.ids) > 1


def _what_anonymity_prevents(anonymous: Sequence[Entry]) -> Iterator[str]:
    if all(map(_is_revealed, anonymous)):
        return
    note = (
        "The work is anonymous, so the id typed in a notebook cannot be checked against its "
        "owner, and an extension cannot be found by a student's name."
    )
    if anonymous[0].submission.lms == "Canvas":
        note += (
            " Canvas's gradebook does not say whose it is either, so no mark can be uploaded and "
            "nobody is listed as absent. Enter the marks in SpeedGrader, or grade into this folder "
            "again once Canvas shows the names. Your hand marks will be kept."
        )
    elif not any(entry.ids for entry in anonymous):
        note += " To upload marks, give this assignment's grading worksheet as --gradebook."
    yield note


def _strays(strays: list[tuple[Entry, str]], typed_ids: int) -> Iterator[Finding]:
    """Flag ids that are nobody's, but only where the right id is known."""
    most_fit = 2 * len(strays) <= typed_ids
    for entry, typed in strays:
        is_listed = bool(entry.ids) or entry.submission.lms == "Blackboard"
        expected = entry.ids or own_ids(entry.submission)
        if entry.members:
            expected = tuple(member.ids[0] for member in entry.members if member.ids)
        if expected and (most_fit or (is_listed and typed_ids < _ENOUGH_TO_TELL)):
            sentence = f'The notebook was marked with its id, "{typed}", which is not'
            yield entry, Flag(Kind.DIFFERENT_ID, f"{sentence} {' or '.join(expected)}.")
    if most_fit or typed_ids < _ENOUGH_TO_TELL or not any(entry.ids for entry, _ in strays):
        return
    yield (
        f"{len(strays)} of the {typed_ids} ids typed are not in the gradebook, so it seems to "
        "list another kind of id. Only blank, shared and classmates' ids are flagged."
    )


def _is_named(entry: Entry, typed: str) -> bool:
    """Whether a file that is not in the gradebook has a name like hw3_<id>."""
    if entry.ids or entry.submission.lms != "plain" or typed not in entry.key.casefold():
        return False
    return bool(re.search(rf"(?<![^\W_]){re.escape(typed)}(?![^\W_])", entry.key.casefold()))


def _who(entry: Entry) -> str:
    return entry.key if entry.full_name in entry.key else f"{entry.full_name} ({entry.key})"
