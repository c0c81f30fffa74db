"""Join this run's submissions to the students already in the folder, and to the gradebook."""

from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.marked_work import Outcome, Work
from pipelab.grading.ledger.record import Entry, Member
from pipelab.grading.lms import Gradebook, Match, Roster, Student, Submission, share
from pipelab.grading.lms.layouts import canvas_attachment


def own_ids(submission: Submission, student: Student | None = None) -> tuple[str, ...]:
    """What the student may have been told to type. Other LMSs name files by private numbers."""
    if student:
        return student.identifiers
    return submission.identifiers if submission.lms in ("plain", "Blackboard") else ()


def merge(
    earlier: Sequence[Entry],
    fresh: Sequence[Entry],
    roster: Roster | None,
    named: Container[str] = (),
) -> tuple[list[Entry], list[str]]:
    """One entry for each student, and notes. Nobody is dropped for being missing from this run.

    `named` holds the keys of the notebooks whose owners the instructor has had to name.
    """
    if roster:
        earlier = [entry for entry in earlier if entry.handed_in]
        # Typed ids are left out here: a classmate's must not replace the classmate's work.
        for entries in (earlier, fresh):
            _name(entries, roster.match(entry.submission for entry in entries))
    pairs = _pair(earlier, fresh, named)
    notes = list(_pair_late_notebooks(earlier, fresh, pairs, has_roster=roster is not None))
    paired = set(pairs.values())
    kept = [entry for entry in earlier if entry not in paired]
    for entry in kept:
        if entry.handed_in and len(fresh) > 1:
            entry.history = (Flag(Kind.NOTE, "Kept from an earlier run: not in this download."),)

    arrivals = []
    for new in fresh:
        old = pairs.get(new)
        if old and (reason := _why_old_stands(old, new, is_alone=len(fresh) == 1)):
            old.history = (Flag(Kind.EARLIER_WORK, f"{old.work.file} still counts. {reason}"),)
            kept.append(old)
        else:
            arrivals.append(new)
    taken = {entry.key.casefold() for entry in kept}
    for new in arrivals:
        new.submission = replace(new.submission, key=_free_key(new.key, taken), notebooks=())
        if old := pairs.get(new):
            _succeed(old, new, inherits_name=roster is None)
    return [*kept, *arrivals], notes


def enrol(
    entries: list[Entry], gradebook: Gradebook, owners: Mapping[str, str]
) -> tuple[dict[str, Match], list[str]]:
    """Match each entry to the gradebook, and add one for each student who handed nothing in.

    `owners` holds, by key, whom the instructor has named. The notes are about the whole class.
    """
    roster = gradebook.roster
    typed = {entry.key: filter(None, entry.work.ids_used) for entry in entries}
    matches = roster.match((e.submission for e in entries if e.key not in owners), extra=typed)
    matches, notes = share(roster, _with_owners(roster, matches, owners))
    _name(entries, matches)
    for entry in entries:
        entry.flags += _flags(entry, matches[entry.key])
    if any(roster.hides(entry.submission) and entry.key not in owners for entry in entries):
        return matches, notes  # nobody can be called absent
    taken = {entry.key.casefold() for entry in entries}
    for student in roster.absent(matches):
        key = _free_key((*student.identifiers, student.name)[0], taken)
        nothing = Submission(key, student.name, "plain", (), None, False, (), "", ())
        work = Work(Outcome.EXCUSED if gradebook.is_excused(student) else Outcome.ABSENT)
        entries.append(Entry(nothing, work, name=student.name, ids=student.identifiers))
        matches[key] = Match(student)
    return matches, notes


def _with_owners(
    roster: Roster, matches: Mapping[str, Match], owners: Mapping[str, str]
) -> dict[str, Match]:
    """The instructor's word outranks any name of a file."""
    matches, named = dict(matches), defaultdict(list)
    for key, text in owners.items():
        if len(students := roster.owners(text)) == 1:
            named[students[0]].append(key)
        else:
            count = f"{len(students)} students" if students else "nobody"
            matches[key] = Match(None, f'manual.csv names "{text}", which fits {count}.')
    for key, match in matches.items():
        if (student := match.student) and student in named:
            other = named[student][0]
            matches[key] = Match(None, f"manual.csv says that {other} is {student.name}'s work.")
    for student, keys in named.items():
        clash = Match(None, f"manual.csv names {student.name} for all of {some(keys)}.")
        matches |= dict.fromkeys(keys, Match(student) if len(keys) == 1 else clash)
    return matches


def _flags(entry: Entry, match: Match) -> Iterator[Flag]:
    if match.note:
        yield Flag(Kind.NOTE if match.students else Kind.NOT_IN_GRADEBOOK, match.note)
    if match.doubt:
        yield Flag(Kind.CHECK_GROUP, match.doubt)
    if match.group:
        yield Flag(Kind.GROUP, f"The mark goes to {some([s.name for s in match.students], 8)}.")
    statuses = [student.unsubmitted for student in match.students if student.unsubmitted]
    if statuses and entry.submission.lms == "Moodle":
        sentence = f'Moodle shows this work as "{statuses[0]}". It was marked all the same.'
        yield Flag(Kind.DRAFT, sentence)


def _name(entries: Iterable[Entry], matches: dict[str, Match]) -> None:
    for entry in entries:
        student = matches[entry.key].student
        entry.name, entry.ids = (student.name, student.identifiers) if student else ("", ())
        entry.members = ()
        if group := matches[entry.key].group:
            entry.name = f"Group {group.name}" if len(group.name) < 3 else group.name
            entry.members = tuple(Member(each.name, each.identifiers) for each in group.members)


def _free_key(wanted: str, taken: set[str]) -> str:
    key, copies = wanted, 1
    while key.casefold() in taken:
        copies += 1
        key = f"{wanted} ({copies})"
    taken.add(key.casefold())
    return key


def _by_key(entry: Entry) -> Iterator[Hashable]:
    yield entry.key.casefold()


def _by_lms_number(entry: Entry) -> Iterator[Hashable]:
    if entry.submission.identifiers:
        yield entry.submission.lms, entry.submission.identifiers
    if entry.submission.lms == "Canvas":  # anonymous work, downloaded again under its real name
        yield from filter(None, map(canvas_attachment, entry.submission.origins))


def _by_other_name(entry: Entry) -> Iterator[Hashable]:
    """The gradebook's ids all together, as two students can share one, such as an email's start."""
    if entry.ids:
        yield entry.ids
    if entry.members:
        yield entry.members
    yield from (key.casefold() for key in (entry.key, *entry.former_keys, *entry.ids[:1]))


def _by_content(entry: Entry) -> Iterator[Hashable]:
    """A file that the instructor renamed to say whose it is."""
    if entry.submission.lms == "plain" and entry.work.answers:
        yield entry.source, entry.work.digest


def _pair(
    earlier: Sequence[Entry], fresh: Sequence[Entry], named: Container[str]
) -> dict[Entry, Entry]:
    """The earlier entry of each fresh one that has one, found by the surest sign first."""
    pairs: dict[Entry, Entry] = {}
    free = dict.fromkeys(earlier)
    signs: Callable[[Entry], Iterator[Hashable]]
    for signs in (_by_key, _by_lms_number, _by_other_name, _by_content):
        index = defaultdict(list)
        for old in free:
            for sign in signs(old):
                index[sign].append(old)
        for new in (entry for entry in fresh if entry not in pairs):
            found = (old for sign in signs(new) for old in index[sign] if old in free)
            for old in found:
                if old.key in named and _may_be_anothers(old, new):
                    continue
                if not _are_strangers(old, new, is_alone=len(fresh) == 1):
                    pairs[new] = old
                    del free[old]
                    break
    return pairs


def _pair_late_notebooks(
    earlier: Sequence[Entry], fresh: Sequence[Entry], pairs: dict[Entry, Entry], *, has_roster: bool
) -> Iterator[str]:
    """Add the notebooks that came alone and have now come under another name, and tell of each.

    A notebook from a class's download is never taken over so, as a classmate may have copied it.
    """
    paired = set(pairs.values())
    late = [e for e in earlier if e.came_alone and e.submission.lms == "plain" and e not in paired]
    for old in late:
        for new in fresh:
            if new not in pairs and _is_resent(old, new, has_roster=has_roster):
                pairs[new], name = old, new.key
                if _names_its_author(old) and not _names_its_author(new):
                    new.submission = old.submission
                advice = "" if has_roster else " If they are two students, give --gradebook."
                yield f'"{name}" and "{old.key}" hold one student\'s work, as {new.key}.{advice}'
                break


def _is_resent(old: Entry, new: Entry, *, has_roster: bool) -> bool:
    if not old.work.answers or not _typed(old) or _typed(old) != _typed(new):
        return False
    is_nameless = new.came_alone and new.submission.lms == "plain" and not (new.ids or new.members)
    if not (_names_its_author(new) or is_nameless) or old.members:
        return False
    if old.ids and not _names_its_author(old):  # the gradebook knows it as someone else's
        return False
    # With a gradebook, a file that is named after nobody is already counted by its typed id.
    return old.work.digest == new.work.digest or (has_roster and not old.ids)


def _typed(entry: Entry) -> set[str]:
    return {*entry.work.ids_used} - {""}


def _names_its_author(entry: Entry) -> bool:
    return not _typed(entry).isdisjoint(name.casefold() for name in (entry.key, *entry.ids))


def _are_strangers(old: Entry, new: Entry, *, is_alone: bool) -> bool:
    """Two students who each send a late "hw3.ipynb" are told apart by the ids inside."""
    if old.ids and new.ids:
        return set(old.ids).isdisjoint(new.ids)
    if (old.source == new.source and not is_alone) or new.submission.lms != "plain":
        return False
    before, now = _typed(old), _typed(new)
    is_other = bool(before and (now or new.work.answers)) and not before & now
    return is_other and new.key.casefold() not in before | now


def _may_be_anothers(old: Entry, new: Entry) -> bool:
    """A name that was given to one "homework.ipynb" must not pass to the next that arrives."""
    is_same = old.has_same_files(new) or (_typed(old) and _typed(old) == _typed(new))
    return new.submission.lms == "plain" and not (new.ids or is_same)


def _why_old_stands(old: Entry, new: Entry, *, is_alone: bool) -> str:
    if old.is_graded and not new.is_graded:
        return f"What this run found could not be marked. {new.work.problem}"
    if new.work.digest in old.replaced and old.source != new.source and not is_alone:
        return f"It replaced {new.work.file}: to go back to that, grade it by itself."
    return ""


def _succeed(old: Entry, new: Entry, *, inherits_name: bool) -> None:
    new.former_keys = tuple(key for key in (*old.former_keys, old.key) if key != new.key)
    new.page = old.page if old.key == new.key else ""
    is_other_work = old.is_graded and old.source != new.source
    replaced = (*old.replaced, old.work.digest) if is_other_work else old.replaced
    new.replaced = tuple(digest for digest in replaced if digest != new.work.digest)
    if inherits_name:
        new.name, new.ids, new.members = old.name, old.ids, old.members
