"""A grading folder, open: work goes in, and grades, feedback and the upload come out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Self

from pipelab.errors import InputError
from pipelab.grading.flags import some
from pipelab.grading.ledger import journal
from pipelab.grading.ledger.cohort import Cohort, in_order, whole_class
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.freshness import Freshness
from pipelab.grading.ledger.hand_marks import HandMark, Manual
from pipelab.grading.ledger.kept import Kept, write_if_changed
from pipelab.grading.ledger.merging import merge
from pipelab.grading.ledger.options import Options
from pipelab.grading.ledger.outdated import withdrawals
from pipelab.grading.ledger.record import Entry, Record, about, read_record, write_record
from pipelab.grading.ledger.rubric import Rubric
from pipelab.grading.ledger.scores import Result, changes
from pipelab.grading.ledger.watched import Watched, stamp
from pipelab.grading.lms import Gradebook, Handback, NotebookFile, Upload, read_gradebook
from pipelab.grading.reports.class_report import report_page
from pipelab.grading.reports.feedback import FeedbackPages
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.reports.upload import feedback_to_return, filled_gradebook
from pipelab.grading.review.steps import reviewed
from pipelab.problems import Sheet, load_sheet


class MarkBook:
    """Making one checks the instructor's files. Only `save` and the `publish` methods write."""

    def __init__(self, folder: Folder, sheet: Sheet, options: Options, record: Record) -> None:
        self.folder, self.sheet, self.options, self.record = folder, sheet, options, record
        self.entries = list(record.entries)
        self.kept, self.freshness = Kept(folder.kept), Freshness(sheet)
        self._policy, self.gradebook = options.late_policy(), _gradebook(options, sheet)
        self._pages = FeedbackPages(sheet, show_answers=options.show_answers)
        self._stored, self.record_file = record, Watched(folder.record)
        self.rubric = Rubric(folder.rubric, sheet)
        self.tables: list[Watched] = []  # manual.csv and rubric.csv, as last read
        self.clashes: list[str] = []  # where they and the desk had changed the same cell
        self._notes: list[str] = []
        self._published: dict[str, object] = {}

    @classmethod
    def open(cls, path: Path) -> Self:
        """The folder as it was last graded. Nothing outside it is read, and no notebook is run."""
        folder = Folder(path)
        record_file = Watched(folder.record)
        record, options = remembered(folder)
        options = Kept(folder.kept).inputs(options)
        if lost := [file for file in options.files.values() if not file.is_file()]:
            raise InputError(f"{lost[0]} is missing. Run `pipelab grade` into {path} again.")
        book = cls(folder, load_sheet(options.sheet), options, record)
        book.record_file = record_file
        book.mark_again()
        return book

    @property
    def is_current(self) -> bool:
        """False once another command has graded into the folder. Then open it again."""
        return self.record_file.is_current

    def take_in(self, fresh: Iterable[Entry]) -> None:
        """Join one download's entries to those that are there already."""
        roster = self.gradebook.roster if self.gradebook else None
        earlier = [replace(entry, history=()) for entry in self.entries]
        named = self.read_tables().owners(earlier)
        self.entries, notes = merge(earlier, sorted(fresh, key=in_order), roster, named)
        self._notes += notes

    def mark_again(self) -> None:
        self.entries = [self.freshness.marked(entry) for entry in self.entries]

    def notebook(self, entry: Entry) -> NotebookFile | None:
        """The notebook that was marked, with its side files, if the folder keeps it."""
        kept = sorted(entry.kept, key=lambda notebook: notebook.name != entry.work.file)
        return self.kept.notebook(kept[0]) if self.kept.holds(kept[:1]) else None

    def result(self, entry: Entry, hand: Mapping[str, HandMark]) -> Result:
        """One student's result, with the flags that the last review of the class found."""
        found = self.record.found.get(entry.key, ())
        result = Result.of(self.sheet, entry, hand, found)
        return replace(result, hand=self.rubric.applied(result.entry.work, hand))

    def results(self, entries: Sequence[Entry], manual: Manual) -> list[Result]:
        hand = manual.marks_for(entries)
        return [self.result(entry, hand.get(entry.key, {})) for entry in entries]

    def read_tables(self) -> Manual:
        """Read manual.csv and rubric.csv again. If either is faulty, nothing changes."""
        manual = Manual(self.folder.manual, self.sheet, self.entries)
        self.rubric = Rubric(self.folder.rubric, self.sheet)
        self.tables = [manual.file, self.rubric.file]
        self.clashes = [*manual.clashes, *self.rubric.clashes]
        return manual

    def write_tables(self, manual: Manual, results: Sequence[Result]) -> None:
        wanted = (row for result in results for row in result.rows_for_manual(self.sheet))
        manual.update(wanted, {result.entry.key: result.scores for result in results})
        self.rubric.update()

    def publish_page(self, result: Result) -> None:
        """A book that stays open makes a page again only if the student's result has changed."""
        entry = result.entry
        made_from = (dict(vars(entry)), result.hand, result.found)
        page = self.folder.feedback / entry.page
        if self._published.get(entry.key) != (made_from, stamp(page)):
            self._pages.write(result, self.folder.feedback)
            self._published[entry.key] = (made_from, stamp(page))

    def save(self) -> None:
        """Make the answers safe. The scores stay, so a stopped run still lists its changes."""
        self._withdraw_outdated_words()
        self._write_record(replace(self.record, entries=self.entries))
        self.kept.prune(notebook for entry in self.entries for notebook in entry.kept)

    def _withdraw_outdated_words(self) -> None:
        """This goes through the journal, so an old copy of manual.csv cannot bring them back."""
        manual, file = self.read_tables(), self.folder.manual.name
        entered = manual.entered(self.entries)
        if edits := tuple(withdrawals(file, self.record.entries, self.entries, entered)):
            time = journal.time_after(max(manual.time, self.rubric.time))
            summary = "Withdrew what was decided about notebooks that have been replaced"
            journal.append(self.folder.journal, journal.Action(time, f"{summary}.", edits))
            words = [f'"{edit.before}" for {edit.part} of {edit.row}' for edit in edits]
            self._notes.append(f"{summary}: {some(words, 8)}.")

    def publish(self) -> Summary:
        """Work out every result from manual.csv as it now stands, and write it all."""
        manual = self.read_tables()
        cohort = whole_class(
            self.entries, self.gradebook, self._policy, manual.owners(self.entries)
        )
        summary, upload, handback = self._decide(cohort, manual)
        self._write(summary, manual, upload, handback)
        self._remember(cohort, summary)
        return summary

    def _decide(self, cohort: Cohort, manual: Manual) -> tuple[Summary, Upload | None, Handback]:
        sheet, earlier, gradebook = self.sheet, self.record, self.gradebook
        results, found = reviewed(
            sheet, self.results(cohort.entries, manual), earlier, self._policy
        )
        notes = [*self._notes, *cohort.notes, *found, *manual.notes]
        notes += [*self.rubric.notes, *self.rubric.unknown_items(r.hand for r in results)]
        upload = path = None
        if gradebook and gradebook.column and self.options.gradebook:
            upload = filled_gradebook(gradebook, results, cohort.matches, sheet)
            path = self.folder.upload / self.options.gradebook.name
            notes += upload.notes
        elif gradebook or set(self.folder.upload.glob("[!.]*")) - {self.folder.feedback_zip}:
            notes.append("No upload was written in this run: give --gradebook and --column.")
        handback = feedback_to_return(gradebook, results, cohort.matches)
        notes += handback.notes
        moved = list(changes(results, earlier.scores))
        return Summary(sheet, results, moved, notes, path, bool(handback.paths)), upload, handback

    def _write(
        self, summary: Summary, manual: Manual, upload: Upload | None, handback: Handback
    ) -> None:
        sheet, folder, results = self.sheet, self.folder, summary.results
        folder.write_grades(sheet, results)
        self.write_tables(manual, results)
        if upload and summary.upload:
            write_if_changed(summary.upload, upload.data)
        old_pages = {entry.page for entry in self.record.entries}
        folder.remove_pages(old_pages - {result.entry.page for result in results})
        for result in results:
            self.publish_page(result)
        if handback.paths:
            write_if_changed(
                folder.feedback_zip, handback.pack(folder.feedback, folder.feedback_zip)
            )
        else:
            folder.feedback_zip.unlink(missing_ok=True)
        write_if_changed(folder.report, report_page(summary))

    def _remember(self, cohort: Cohort, summary: Summary) -> None:
        self.entries = cohort.entries
        self.record = replace(
            self.record,
            entries=cohort.entries,
            scores={result.entry.key: result.scores for result in summary.results},
            out_of=self.sheet.max_score,
            unmarked={r.entry.key: r.unmarked for r in summary.results if r.unmarked},
            hand_marks=self.folder.hand_marks_digest(),
            found={r.entry.key: list(r.found) for r in summary.results if r.found},
        )
        # Work that another command has added meanwhile must not be written over.
        if self.is_current:
            self._write_record(self.record)

    def _write_record(self, record: Record) -> None:
        record = replace(record, sheet=about(self.sheet))
        if not (self.is_current and record.equals(self._stored)):
            write_record(self.folder.record, record)
        self._stored = record
        self.record_file.last = stamp(self.folder.record)


def graded_record(folder: Folder) -> Record:
    if not folder.record.is_file():
        raise InputError(
            f"{folder.path} is not a grading folder: it has no {folder.record.name}. "
            "Name the folder that you gave to `pipelab grade` as --out."
        )
    return read_record(folder.record)


def remembered(folder: Folder) -> tuple[Record, Options]:
    record = graded_record(folder)
    if record.options is None:
        raise InputError(
            f"{folder.path} was written by pipelab 1.0, which kept no sheet, notebooks or options. "
            "Run your `pipelab grade` command into it once more. Every mark will be kept."
        )
    return record, record.options


def _gradebook(options: Options, sheet: Sheet) -> Gradebook | None:
    if options.gradebook is None:
        return None
    gradebook = read_gradebook(options.gradebook, column=options.column, groups=options.groups)
    if gradebook.column:
        gradebook.fill({}, out_of=sheet.max_score)  # to meet any refusal before the notebooks run
    return gradebook
