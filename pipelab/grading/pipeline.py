"""`pipelab grade`, step by step."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pipelab.files import write_atomically
from pipelab.grading.collecting.collector import Collector
from pipelab.grading.flags import Flag, Kind, counted, some
from pipelab.grading.ledger.folder import Folder, name_pages
from pipelab.grading.ledger.hand_marks import Manual
from pipelab.grading.ledger.marked_work import marked, probe_digests
from pipelab.grading.ledger.merging import enrol, merge, own_ids
from pipelab.grading.ledger.record import Entry, Record, read_record, write_record
from pipelab.grading.ledger.scores import Result, changes
from pipelab.grading.lms import Gradebook, LatePolicy, Match, find_submissions, read_gradebook
from pipelab.grading.reports.class_report import report_page
from pipelab.grading.reports.feedback import FeedbackPages
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.review.class_notes import class_wide_changes, unread_notes
from pipelab.grading.review.copying import flag_copying
from pipelab.grading.review.identity import flag_ids
from pipelab.grading.review.sheet_doubts import doubts
from pipelab.grading.running import Runner
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash


@dataclass(frozen=True, kw_only=True)
class Options:
    submissions: Path
    out: Path
    gradebook: Path | None = None
    column: str | None = None
    late_policy: LatePolicy | None = None
    show_answers: bool = False
    private: Sequence[Path] = ()  # the instructor's files, which may lie among the submissions


class Grading:
    """Making one checks every input. `run` then writes nothing, and `finish` writes it all."""

    def __init__(self, sheet: Sheet, options: Options) -> None:
        self._sheet, self._options = sheet, options
        self._folder = folder = Folder(options.out)
        folder.check()
        self._record = read_record(folder.record, sheet)
        Manual(folder.manual, sheet).marks_for(self._record.entries)
        self._gradebook: Gradebook | None = None
        if options.gradebook:
            self._gradebook = read_gradebook(options.gradebook, column=options.column)
            if self._gradebook.column:
                self._gradebook.fill({}, out_of=sheet.max_score)
        not_work = [*options.private, *folder.own_paths()]
        self.download = find_submissions(options.submissions, exclude=not_work)
        folder.create()

    def run(self, runner: Runner) -> Iterator[Entry]:
        """Run and mark each submission."""
        submissions, source = self.download.submissions, self._options.submissions.resolve()
        matches = self._gradebook.roster.match(submissions) if self._gradebook else {}
        likely = {s.key: own_ids(s, matches.get(s.key, Match(None)).student) for s in submissions}
        for submission, work in Collector(self._sheet, runner).collect(submissions, likely):
            yield Entry(submission, work, source=f"{stable_hash(source):016x}")

    def finish(self, fresh: Iterable[Entry]) -> Summary:
        sheet, folder, earlier = self._sheet, self._folder, self._record
        old_pages = {entry.page for entry in earlier.entries}
        entries, matches, notes = self._whole_class(sorted(fresh, key=_in_order))
        name_pages(entries)
        # The answers are safe from here on. The scores follow last, so that a run which is
        # stopped in between still lists the changes next time.
        write_record(folder.record, sheet, Record(entries, earlier.scores, earlier.out_of))

        manual = Manual(folder.manual, sheet)  # afresh: it may have been edited during the run
        hand, parts = manual.marks_for(entries), list(sheet.outline.questions)
        results = [Result(entry, hand.get(entry, {}), parts) for entry in entries]
        _flag_changed_answers(results, earlier.entries)
        unread = [(result.entry, part) for result in results for part in result.unread(sheet)]
        notes += [*doubts(results), *unread_notes(unread), *manual.notes, *flag_ids(entries)]
        notes += class_wide_changes(sheet, entries, earlier, self._options.late_policy)
        flag_copying(sheet, entries)

        folder.write_grades(sheet, results)
        wanted = [(result.entry, part) for result in results for part in result.rows_for_manual()]
        manual.update(sorted(wanted + unread, key=lambda row: [*parts, row[1]].index(row[1])))
        upload = self._write_upload(results, matches, notes)
        summary = Summary(sheet, results, list(changes(results, earlier.scores)), notes, upload)
        folder.remove_pages(old_pages - {entry.page for entry in entries})
        pages = FeedbackPages(sheet, show_answers=self._options.show_answers)
        for result in results:
            if result.entry.page:
                write_atomically(folder.feedback / result.entry.page, pages.page(result))
        write_atomically(folder.report, report_page(summary))
        scores = {result.entry.key: result.scores for result in results}
        write_record(folder.record, sheet, Record(entries, scores, sheet.max_score))
        return summary

    def _whole_class(self, fresh: list[Entry]) -> tuple[list[Entry], dict[str, Match], list[str]]:
        gradebook, policy = self._gradebook, self._options.late_policy
        entries = merge(self._record.entries, fresh, gradebook.roster if gradebook else None)
        probes = probe_digests(self._sheet)
        for entry in set(entries).difference(fresh):
            entry.work = marked(self._sheet, entry.work, probes)
        matches = enrol(entries, gradebook) if gradebook else {}
        notes = list(gradebook.notes if gradebook else ())
        if policy:
            handed_in = [entry for entry in entries if entry.handed_in]
            lateness, late_notes = policy.assess((e.submission for e in handed_in), matches)
            notes += late_notes
            for entry in handed_in:
                entry.lateness = lateness[entry.key]
        return sorted(entries, key=_in_order), matches, notes

    def _write_upload(
        self, results: Sequence[Result], matches: Mapping[str, Match], notes: list[str]
    ) -> Path | None:
        """A cell with no mark to go in it stays as it is, and a part mark replaces nothing."""
        gradebook, path = self._gradebook, self._options.gradebook
        if not (gradebook and path and gradebook.column):
            if gradebook or self._folder.upload.exists():
                notes.append("No upload was written in this run: give --gradebook and --column.")
            return None
        scores, short, held, blank = {}, [], [], []
        for result in results:
            key, student = result.entry.key, matches[result.entry.key].student
            if student is None:
                continue
            if result.score is None:
                blank += [] if gradebook.is_excused(student) else [key]
            elif result.unmarked and gradebook.has_mark(student):
                held.append(key)
            else:
                scores[student] = result.score
                short += [key] if result.unmarked else []
        upload = gradebook.fill(scores, out_of=self._sheet.max_score)
        for keys, what in (
            (short, "is NOT FINAL: it lacks the parts still to be marked by hand for"),
            (held, "keeps the gradebook's mark, until every part is marked, for"),
            (blank, "leaves the cell as it was, having no mark, for"),
        ):
            if keys:
                notes.append(f"The upload {what} {counted(len(keys), 'student')} ({some(keys)}).")
        notes += upload.notes
        write_atomically(self._folder.upload / path.name, upload.data)
        return self._folder.upload / path.name


def _in_order(entry: Entry) -> str:
    return entry.key.casefold()


def _flag_changed_answers(results: Iterable[Result], earlier: Iterable[Entry]) -> None:
    """A mark entered by hand was for the answer of the time."""
    before = {entry.key: entry.work.answers for entry in earlier if entry.is_graded}
    for result in results:
        entry, now = result.entry, result.entry.work.answers
        then = next((before[key] for key in (entry.key, *entry.former_keys) if key in before), now)
        by_hand = [part for part in result.hand if result.by_hand(part) is not None]
        if parts := [part for part in by_hand if then.get(part) != now.get(part)]:
            sentence = f"The answer to {some(parts)} has changed since it was marked by hand."
            entry.flags.append(Flag(Kind.CHECK_HAND_MARK, f"{sentence} The mark still stands."))
