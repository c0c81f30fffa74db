"""`pipelab grade`, step by step."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pipelab.files import write_atomically
from pipelab.grading.collecting.collector import Collector
from pipelab.grading.ledger.cohort import Cohort, whole_class
from pipelab.grading.ledger.folder import Folder
from pipelab.grading.ledger.hand_marks import Manual
from pipelab.grading.ledger.merging import own_ids
from pipelab.grading.ledger.record import Entry, Record, read_record, write_record
from pipelab.grading.ledger.scores import Result, changes
from pipelab.grading.lms import (
    Gradebook,
    LatePolicy,
    Match,
    Upload,
    find_submissions,
    read_gradebook,
)
from pipelab.grading.reports.class_report import report_page
from pipelab.grading.reports.feedback import FeedbackPages
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.reports.upload import filled_gradebook
from pipelab.grading.review.steps import reviewed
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
        policy = self._options.late_policy
        cohort = whole_class(sheet, earlier.entries, fresh, self._gradebook, policy)
        # The answers are safe from here on. The scores follow last, so that a run which is
        # stopped in between still lists the changes next time.
        write_record(folder.record, sheet, Record(cohort.entries, earlier.scores, earlier.out_of))
        manual = Manual(folder.manual, sheet)  # afresh: it may have been edited during the run
        summary, upload = self._decide(cohort, manual)
        folder.remove_pages(old_pages - {entry.page for entry in cohort.entries})
        self._write(summary, manual, upload)
        scores = {result.entry.key: result.scores for result in summary.results}
        write_record(folder.record, sheet, Record(cohort.entries, scores, sheet.max_score))
        return summary

    def _decide(self, cohort: Cohort, manual: Manual) -> tuple[Summary, Upload | None]:
        """Work out every score, flag and note. Nothing is written."""
        sheet, earlier, gradebook = self._sheet, self._record, self._gradebook
        hand, parts = manual.marks_for(cohort.entries), list(sheet.outline.questions)
        results = [Result(entry, hand.get(entry, {}), parts) for entry in cohort.entries]
        results, found = reviewed(sheet, results, earlier, self._options.late_policy)
        notes = [*cohort.notes, *found, *manual.notes]
        upload = path = None
        if gradebook and gradebook.column and self._options.gradebook:
            upload = filled_gradebook(gradebook, results, cohort.matches, sheet.max_score)
            path = self._folder.upload / self._options.gradebook.name
            notes += upload.notes
        elif gradebook or self._folder.upload.exists():
            notes.append("No upload was written in this run: give --gradebook and --column.")
        return Summary(sheet, results, list(changes(results, earlier.scores)), notes, path), upload

    def _write(self, summary: Summary, manual: Manual, upload: Upload | None) -> None:
        sheet, folder, results = self._sheet, self._folder, summary.results
        folder.write_grades(sheet, results)
        manual.update((r.entry, part) for r in results for part in r.rows_for_manual(sheet))
        if upload and summary.upload:
            write_atomically(summary.upload, upload.data)
        pages = FeedbackPages(sheet, show_answers=self._options.show_answers)
        for result in results:
            pages.write(result, folder.feedback)
        write_atomically(folder.report, report_page(summary))
