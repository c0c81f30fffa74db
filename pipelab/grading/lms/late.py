"""Late work: a due time, a penalty for each started day, and extensions.

Downloads state no time zone, so every time is taken as read off the same clock as the LMS's.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from pipelab.errors import InputError
from pipelab.grading.lms.directory import Directory
from pipelab.grading.lms.roster import Match
from pipelab.grading.lms.submissions import Submission
from pipelab.grading.lms.times import parse_time


@dataclass(frozen=True)
class Lateness:
    """Multiply the score by `factor`. `days` is None where the time is not known."""

    days: int | None
    factor: float = 1.0
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class LatePolicy:
    """`penalty_per_day` is the share of the score lost for each started day: 0.1 is 10%."""

    due: datetime
    penalty_per_day: float = 0.0
    extensions: Mapping[str, datetime] = field(default_factory=dict)  # by any id, email or name

    def __post_init__(self) -> None:
        if not 0 <= self.penalty_per_day <= 1:
            raise InputError(
                f"The penalty must be from 0% to 100% a day, not {100 * self.penalty_per_day:g}%."
            )
        if any(due.tzinfo for due in (self.due, *self.extensions.values())):
            raise InputError("Give due times as the LMS shows them, without a time zone.")

    def assess(
        self, submissions: Iterable[Submission], matches: Mapping[str, Match] | None = None
    ) -> tuple[dict[str, Lateness], tuple[str, ...]]:
        """The lateness for each submission's key, and notes about the whole class.

        The gradebook's `matches` bring Moodle's times, and more ways to name a student.
        """
        pairs = [(s, (matches or {}).get(s.key, Match(None))) for s in submissions]
        extended, notes = self._extensions_by_key(pairs)
        results = {s.key: self._lateness(s, match, extended.get(s.key)) for s, match in pairs}
        untimed = [s for s, _ in pairs if results[s.key].days is None]
        if untimed:
            notes.append(
                f"{len(untimed)} of {len(pairs)} submissions have no time, "
                "so no late penalty was applied to them."
            )
        if any(submission.lms == "Canvas" for submission in untimed):
            notes.append("Canvas downloads say only whether work is late: use Canvas's own policy.")
        if any(submission.lms == "Moodle" for submission in untimed) and not matches:
            notes.append("Moodle's times are in the grading worksheet: give it as the gradebook.")
        return results, tuple(notes)

    def _extensions_by_key(
        self, pairs: list[tuple[Submission, Match]]
    ) -> tuple[dict[str, datetime], list[str]]:
        directory: Directory[str] = Directory()
        for submission, match in pairs:
            directory.add(submission.key, [submission.key], submission.name)
            for student in match.students:  # one member's extension covers the whole group
                directory.add(submission.key, student.identifiers, student.name)
            if match.group:
                directory.add(submission.key, [match.group.name])
            elif not match.student:
                directory.add(submission.key, submission.identifiers)
        extended: dict[str, datetime] = {}
        notes = []
        for who, due in self.extensions.items():
            keys, note = directory.find(who)
            if len(keys) != 1:
                fits = f"{len(keys)} submissions ({', '.join(keys)})" if keys else "no submission"
                note = f'The extension for "{who}" fits {fits}, so it was not used.'
                if not keys and not who.isascii():
                    note += ' If the name looks wrong, save the file as "CSV UTF-8".'
            elif extended.get(keys[0], due) != due:
                note = f"{keys[0]} has two extensions, and the later one was used."
                extended[keys[0]] = max(due, extended[keys[0]])
            else:
                extended[keys[0]] = due
            if due < self.due:
                notes.append(f'The extension for "{who}" ends before the due time: check it.')
            if note:
                notes.append(note)
        return extended, notes

    def _lateness(
        self, submission: Submission, match: Match, extension: datetime | None
    ) -> Lateness:
        time, students = submission.time, match.students
        try:
            if time is None:
                written = {student.submitted for student in students} - {"", "-"}
                time = max(map(parse_time, written), default=None)
            granted = [parse_time(text) for student in students for text in student.deadlines]
        except InputError as error:
            return Lateness(None, note=f"No late penalty was applied. {error}")
        granted = [due for due in granted if due > self.due] + ([extension] if extension else [])
        extension = max(granted, default=None)
        if time is None:
            note = "Canvas marks this late but gives no time, so no penalty was applied."
            return Lateness(None, note=note if submission.late else "")
        due = max(self.due, extension or self.due)
        # Work that arrives during the minute it is due is on time.
        days = max(0, math.ceil((time.replace(second=0) - due) / timedelta(days=1)))
        factor = max(0.0, round(1 - days * self.penalty_per_day, 10))
        deadline = f"{'extended to' if due > self.due else 'due'} {due:%Y-%m-%d %H:%M}"
        when = f"Handed in {time:%Y-%m-%d %H:%M}, {deadline}"
        if not days:
            return Lateness(0, note=f"{when}: on time." if extension else "")
        late = f"{days} day{'s' * (days > 1)} late"
        return Lateness(days, factor, f"{when}: {late}, {100 * (1 - factor):g}% off.")
