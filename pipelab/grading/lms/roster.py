"""Which student or group handed in each submission. Nothing is guessed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from pipelab.grading.flags import some
from pipelab.grading.lms.directory import Directory, letters, name_words
from pipelab.grading.lms.groups import Group, Groups
from pipelab.grading.lms.layouts import Lms
from pipelab.grading.lms.students import Student
from pipelab.grading.lms.submissions import Submission

_BY_HAND = "so it was matched to none: enter the mark by hand."


@dataclass(frozen=True)
class Match:
    """Whose a submission is. `note` says why it is nobody's, or what had to be allowed for."""

    student: Student | None
    note: str = ""
    group: Group | None = None  # in place of a student: all who get the mark
    doubt: str = ""  # why some who may have shared in the work get no mark from it

    @property
    def students(self) -> tuple[Student, ...]:
        return self.group.members if self.group else (self.student,) if self.student else ()


class Roster:
    """The students of a gradebook, in its order."""

    def __init__(self, lms: Lms, students: Iterable[Student]) -> None:
        self.lms, self.students = lms, tuple(students)
        self.groups = Groups.from_column(self.students)
        self.directory: Directory[Student] = Directory()
        self._by_lms_id: Directory[Student] = Directory()
        for student in self.students:
            self.directory.add(student, student.identifiers, student.name)
            self._by_lms_id.add(student, [student.lms_id])

    def owners(self, identifier: str) -> tuple[Student, ...]:
        """Everyone whose id, login, email or name this is: for checking a typed id."""
        return self.directory.find(identifier)[0]

    def match(
        self, submissions: Iterable[Submission], *, extra: Mapping[str, Iterable[str]] | None = None
    ) -> dict[str, Match]:
        """A `Match` for each submission's key. No student is given two submissions.

        `extra` holds more identifiers by key, such as the id typed in the notebook. They count only
        where the LMS does not say who the student is and the file's own name fits nobody.
        """
        matches = {}
        claims: dict[Student | Group, list[tuple[bool, str]]] = defaultdict(list)
        for submission in submissions:
            key, clue = submission.key, self._clues(submission)[0]
            match = self._by_own_name(submission)
            by_extra = match is None and not submission.lms == self.lms != "plain"
            if by_extra and (match := self._look_up(list((extra or {}).get(key, ())))):
                lead = f'"{clue}" is not in the gradebook, so the id in the notebook was used.'
                match = replace(match, note=f"{lead} {match.note}".strip())
            match = match or Match(None, self._nobody(submission, clue))
            matches[key] = match = self._with_others_named(match, submission)
            if owner := match.group or match.student:
                claims[owner].append((by_extra, key))

        for owner, rivals in claims.items():
            # Typing a classmate's id must not unseat the classmate's own file.
            strongest = [key for by_extra, key in rivals if by_extra == min(rivals)[0]]
            for _, key in rivals:
                if strongest != [key]:
                    others = ", ".join(other for _, other in rivals if other != key)
                    matches[key] = Match(
                        None, f"This fits {owner.name}, but so does {others}: enter it by hand."
                    )
        return matches

    def absent(self, matches: Mapping[str, Match]) -> tuple[Student, ...]:
        """The students with no submission matched to them, less Canvas's test student."""
        present = {student for match in matches.values() for student in match.students}
        if self.lms == "Canvas" and self.students[-1].name in ("Student, Test", "Test Student"):
            present.add(self.students[-1])
        return tuple(student for student in self.students if student not in present)

    def hides(self, submission: Submission) -> bool:
        """Whether anonymity keeps this list from saying whose a submission is."""
        return submission.is_anonymous and not submission.lms == self.lms == "Moodle"

    def _clues(self, submission: Submission) -> Sequence[str]:
        if self._shares_numbers(submission) or submission.lms in ("plain", "Blackboard"):
            return submission.identifiers or (submission.name,)
        # An LMS's own numbers mean nothing in another list, nor Brightspace's in its gradebook.
        return (submission.name,)

    def _shares_numbers(self, submission: Submission) -> bool:
        return submission.lms == self.lms and self.lms not in ("plain", "Brightspace")

    def _by_own_name(self, submission: Submission) -> Match | None:
        """Whose the LMS, or the name of the file, says that the work is."""
        if self.hides(submission):
            return Match(None)
        if submission.lms == "Moodle" and not submission.identifiers:
            return Match(None, f"Moodle pools the work of all who are in no group, {_BY_HAND}")
        if not self._shares_numbers(submission):
            return self._look_up(self._clues(submission))
        named = self.groups.called(submission.name)
        if self.lms == "Moodle" and named:  # the number is then the group's, and no participant's
            return _one_of([], named, submission.name)
        match = _look_up(self._by_lms_id, submission.identifiers)
        if match is None and named:
            return _one_of([], named, submission.name)
        if not (match and match.student) or self.lms == "Blackboard":
            return match
        number, student = submission.identifiers[0], match.student
        if self._is_name_of(student, submission):
            return match
        if self.lms == "Moodle":
            return Match(
                None,
                f'"{submission.name}" is not the name of participant {number}, {student.name}. The '
                f"number may be a group's, or from another assignment's worksheet, {_BY_HAND}",
            )
        if named:  # Canvas gives the group's name and one member's id
            return _one_of([student], named, f"{submission.name}_{number}")
        words = (word for word in name_words(student.name) if len(word) > 2)
        if self.groups.of(student) or any(word in letters(submission.name) for word in words):
            return match  # a name that is only spelt in another way is no sign of a group
        doubt = (
            f'The file is named "{submission.name}", but its id is that of {student.name}. '
            "If it is a group's work, give --groups, so that every member gets the mark."
        )
        return replace(match, doubt=doubt)

    def _is_name_of(self, student: Student, submission: Submission) -> bool:
        """Whether a folder's name is a student's, allowing for order and for names left out."""
        ours, theirs = student.name, submission.name
        if submission.is_anonymous or student in self.owners(theirs):
            return True
        # A spreadsheet may have spoilt the name in saving it. A team's would be spoilt as well.
        is_dropped = ours in student.identifiers and not student.row.cells[1].isascii()
        is_spoilt = "?" in ours or is_dropped
        if is_spoilt and not theirs.isascii() and not student.group:
            return True
        if letters(theirs) in (letters(ours), letters(student.row.cells[0].rstrip("0123456789"))):
            return True  # the second is "Participant", in whatever language
        listed, given = (set(name_words(name.replace("-", " "))) for name in (ours, theirs))
        return listed <= given or (len(given) > 1 and given <= listed)

    def _look_up(self, texts: Sequence[str]) -> Match | None:
        """The student or group that the texts name. None if they fit nobody."""
        match = _look_up(self.directory, texts)
        groups = list(dict.fromkeys(g for text in texts for g in self.groups.meant_by(text)))
        if not groups or (match and not match.student):
            return match
        if match and not any(self.groups.called(text) or text.isdigit() for text in texts):
            return match  # "Ann Lee" is herself, even if her partner is called Lee
        return _one_of(match.students if match else (), groups, texts[0])

    def _with_others_named(self, match: Match, submission: Submission) -> Match:
        """Tell of a file such as ann_bob.ipynb, if the groups do not put Ann with Bob."""
        if submission.lms != "plain" or not match.student or self.owners(submission.name):
            return match
        group = self.groups.of(match.student)
        words = (word for word in name_words(submission.name) if len(word) > 2)
        named = {student.name: student for word in words for student in self.owners(word)}
        team = group.members if group else match.students
        if not (others := [name for name, student in named.items() if student not in team]):
            return match
        doubt = (
            f"The file also names {some(others)}, but only {match.student.name} gets its mark. "
            "To share it, put them in one group with --groups."
        )
        return replace(match, doubt=doubt)

    def _nobody(self, submission: Submission, text: str) -> str:
        note = f'Nobody in the gradebook fits "{text}".'
        if submission.lms == "Brightspace":
            note += " Brightspace downloads give only names: export with first and last names."
        elif submission.lms == self.lms == "Moodle":
            note += " Participant numbers differ between assignments: use this one's worksheet."
        return note


def _look_up(directory: Directory[Student], texts: Iterable[str]) -> Match | None:
    """None if the texts fit nobody, and a match to nobody if they fit several."""
    found = {text: directory.find(text) for text in texts}
    students = {student for people, _ in found.values() for student in people}
    if len(students) > 1:
        clues = " / ".join(text for text, (people, _) in found.items() if people)
        lines = ", ".join(map(str, sorted(student.row.line for student in students)))
        return Match(
            None,
            f'"{clues}" fits {len(students)} students (gradebook lines {lines}), {_BY_HAND}',
        )
    if not students:
        return None
    return Match(students.pop(), min(note for people, note in found.values() if people))


def _one_of(students: Sequence[Student], groups: Sequence[Group], text: str) -> Match:
    """The group that a name means, unless it could also mean someone outside it."""
    outsiders = [student.name for student in students if student not in groups[0].members]
    if len(groups) == 1 and not outsiders:
        return Match(None, group=groups[0])
    choices = " or ".join([*(f'the group "{group.name}"' for group in groups[:3]), *outsiders])
    return Match(None, f'"{text}" could mean {choices}, {_BY_HAND}')
