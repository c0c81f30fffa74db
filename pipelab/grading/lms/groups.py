"""Who works with whom, and the ways in which a file's name can mean a group."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pipelab.grading.lms.directory import letters, name_words
from pipelab.grading.lms.students import Student

LARGEST_TEAM = 8  # a larger group in a class list is a section or a tutorial
_LABEL = re.compile(r"(?<![a-z])(?:group|team|pair)[\W_]*([^\W_]+)", re.IGNORECASE)


class Group(NamedTuple):
    name: str
    members: tuple[Student, ...]


class Groups:
    """The groups of a class. They are `listed` if the instructor gave them for this sheet."""

    def __init__(self, members: Mapping[str, Iterable[Student]], *, listed: bool) -> None:
        self.listed = listed
        self._of: dict[Student, Group] = {}
        self._by_name: dict[str, list[Group]] = defaultdict(list)
        self._by_label: dict[str, list[Group]] = defaultdict(list)
        self._by_word: dict[str, list[tuple[Group, Student]]] = defaultdict(list)
        for name, students in members.items():
            group = Group(name, tuple(students))
            self._of |= dict.fromkeys(group.members, group)
            self._by_name[letters(name)].append(group)
            self._by_label[_label(name)].append(group)
            words = [{*map(letters, s.identifiers), *name_words(s.name)} for s in group.members]
            for place, student in enumerate(group.members if len(words) <= LARGEST_TEAM else ()):
                for word in words[place].difference(*words[:place], *words[place + 1 :]):
                    self._by_word[word].append((group, student))

    @classmethod
    def from_column(cls, students: Iterable[Student]) -> "Groups":
        spellings: dict[str, str] = {}
        members = defaultdict(list)
        for student in students:
            if student.group:
                members[spellings.setdefault(group_key(student.group), student.group)].append(
                    student
                )
        return cls(members, listed=False)

    def of(self, student: Student) -> Group | None:
        return self._of.get(student)

    def called(self, name: str) -> list[Group]:
        """The groups with this very name, as far as a file's name can keep it."""
        return self._by_name.get(letters(name) or "?", [])

    def meant_by(self, text: str) -> list[Group]:
        """The groups that a file's name could mean: "Team 3", "hw_group03" or "ann_bob"."""
        if found := self.called(text) or self._by_label.get(_label(text) or "?"):
            return found
        mentioned = defaultdict(set)
        for word in {*name_words(text), *name_words(text.replace("-", " "))}:
            for group, student in self._by_word.get(word, ()):
                mentioned[group].add(student)
        return [group for group, named in mentioned.items() if 1 < len(named) == len(group.members)]


def group_key(name: str) -> str:
    """The same for "Team A" and "team a", but not for 1.1 and 11."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def _label(name: str) -> str:
    """What is left of "Group 03" without the word and the zero."""
    found = _LABEL.search(name)
    is_last = found and not letters(name[found.end() :])
    return letters(found[1] if found and is_last else name).lstrip("0")
