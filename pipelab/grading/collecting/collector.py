"""Choose each student's notebook, run it, and turn what it did into marked `Work`."""

import heapq
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from pipelab.errors import InputError
from pipelab.grading.collecting.hearing import Heard, clean_id, hear
from pipelab.grading.collecting.saved_outputs import beside_saved
from pipelab.grading.collecting.saved_readings import with_saved_readings
from pipelab.grading.collecting.unrecorded import Unrecorded
from pipelab.grading.collecting.written_answers import with_quoted, written_answers
from pipelab.grading.flags import Flag, Kind, printable, some
from pipelab.grading.ledger.marked_work import (
    Outcome,
    Remark,
    Uncounted,
    Work,
    marked,
    offered,
    probe_digests,
)
from pipelab.grading.lms import Submission
from pipelab.grading.running import Attachment, Job, Notebook, Run, Runner, read_notebook
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash
from pipelab.publishing.cells import fallback_setup

MOST_NOTEBOOKS = 5  # that are run for one student
_MOST_SECONDS_TO_REPEAT = 60  # a second run must not take Gradescope past its ten minutes
_TYPED_ID = re.compile(r"""\bstudent[ \t]*=[ \t]*(?:["'“‘]([^"'”’\n]*)|(?!student\b)([\w.@-]+))""")
# These may be the fault of the grader's machine, so the instructor is told too.
_HALTS = ("timeout", "memory", "crash", "import")


@dataclass
class _Student:
    """A submission whose notebooks are being run."""

    submission: Submission
    likely_ids: Sequence[str]
    waiting: int = 0
    works: dict[int, Work] = field(default_factory=dict)
    refusals: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Candidate:
    """One of a student's notebooks. `ids` are those to try if its set-up cell is lost."""

    student: _Student
    place: int
    file: str
    notebook: Notebook
    mentions: int  # how many of the sheet's parts its code names
    beside: Callable[[], Iterable[Attachment]]
    ids: Sequence[str] = ()
    setup: str | None = None
    work: Work | None = None  # once it is known, a run only looks for answers that were missed


class Collector:
    def __init__(self, sheet: Sheet, runner: Runner) -> None:
        self._sheet, self._runner = sheet, runner
        self._parts, self._probes = list(sheet.outline.questions), probe_digests(sheet)

    def collect(
        self, submissions: Iterable[Submission], likely_ids: Mapping[str, Sequence[str]]
    ) -> Iterator[tuple[Submission, Work]]:
        """Each submission's work, as it is ready. `likely_ids` are by submission key."""
        students = [_Student(each, likely_ids.get(each.key, ())) for each in submissions]
        jobs: Iterable[Job] = (job for student in students for job in self._jobs(student))
        while jobs:
            again: list[Job] = []
            for run in self._runner.run(jobs, self._sheet.probes):
                candidate: _Candidate = run.key
                if isinstance(outcome := self._after(candidate, run), Job):
                    again.append(outcome)
                    continue
                student = candidate.student
                student.works[candidate.place] = outcome
                if len(student.works) == student.waiting:
                    yield student.submission, _choose(self._sheet, student)
                    student.works.clear()  # or the whole class's working would stay in memory
            jobs = again
        for student in students:
            if not student.waiting:
                problem = student.submission.problem or " ".join(student.refusals[:3])
                yield student.submission, Work(Outcome.UNREADABLE, problem)

    def _after(self, candidate: _Candidate, run: Run) -> Work | Job:
        """The notebook's work, or another run that it needs first."""
        heard = hear(self._sheet, run.events)
        if work := candidate.work:
            found = {
                part: heard.uncounted(part, each.where)
                for part, each in work.uncounted.items()
                if each.answer is None and part in heard.answers
            }
            return offered(self._sheet, work, found)
        # A fresh set-up cell takes a while to pack, so only those who need one get one.
        if candidate.setup is None and (job := self._with_fresh_setup(candidate, heard)):
            return job
        work = self._work(candidate, run, heard)
        if work.outcome is not Outcome.GRADED or len(work.answers) == len(self._parts):
            return work
        unrecorded = Unrecorded(self._sheet, candidate.notebook, work.handed_out)
        uncounted = unrecorded.answers(work.answers) | work.uncounted
        is_unchecked = not (work.answers or uncounted) and unrecorded.has_working
        work = replace(work, uncounted=uncounted, has_only_working=is_unchecked)
        if run.seconds < _MOST_SECONDS_TO_REPEAT and (
            cells := unrecorded.mended_cells(work.answers)
        ):
            return Job(replace(candidate, work=work), cells, candidate.setup, candidate.beside)
        return work

    def _jobs(self, student: _Student) -> list[Job]:
        best = heapq.nlargest(MOST_NOTEBOOKS, self._candidates(student), lambda c: c.mentions)
        chosen = [candidate for candidate in best if candidate.mentions] or best[:1]
        student.waiting = len(chosen)
        return [Job(each, each.notebook.cells, files=each.beside) for each in chosen]

    def _candidates(self, student: _Student) -> Iterator[_Candidate]:
        for place, file in enumerate(student.submission.notebooks):
            try:
                notebook = read_notebook(file.read())
            except InputError as error:
                student.refusals.append(f"{file.name}: {str(error).removeprefix(f'{file.name} ')}")
                continue
            code = "\n".join(notebook.cells)
            mentions = sum(part in code for part in self._parts)
            mentions = mentions or len(Unrecorded(self._sheet, notebook).parts_named)
            beside = with_saved_readings(self._sheet, notebook, file.beside)
            yield _Candidate(student, place, file.name, notebook, mentions, beside)

    def _with_fresh_setup(self, candidate: _Candidate, heard: Heard) -> Job | None:
        if heard.is_open or heard.other_sheets or not candidate.mentions:
            return None
        notebook = candidate.notebook
        saved = hear(self._sheet, notebook.saved_events)
        if saved.other_sheets and not saved.is_open:
            return None
        setups = (_TYPED_ID.search(cell) for cell in notebook.cells if "open_sheet" in cell)
        typed = [found[1] or found[2] for found in setups if found and any(found.groups())]
        guesses = [*typed[:1], *candidate.student.likely_ids, ""]
        ids = list(map(clean_id, guesses)) if saved.student is None else [saved.student]
        for student in ids:
            with suppress(InputError):  # the sheet's conditions may fail for this id
                setup = fallback_setup(self._sheet, student)
                again = replace(candidate, ids=ids, setup=setup)
                return Job(again, notebook.cells, setup, candidate.beside)
        return None

    def _work(self, candidate: _Candidate, run: Run, heard: Heard) -> Work:
        cells = candidate.notebook.cells
        written = written_answers(self._sheet.outline, candidate.notebook, candidate.beside)
        prose = [text for answer in written.values() for text in (answer.echo, answer.pictures)]
        digest = f"{stable_hash(*cells, *prose):016x}"
        if not heard.is_open:
            what = f'is the sheet "{heard.other_sheets[0]}"' if heard.other_sheets else ""
            problem = (
                f"{candidate.file} {what or 'holds none of the parts that were set'}. "
                f'The sheet to hand in is "{self._sheet.outline.title}" ({self._sheet.name}).'
            )
            return Work(Outcome.WRONG_SHEET, problem, candidate.file, digest)

        remarks = [
            Remark(cell, _first_line(cells[cell - 1]) if cell else "", sentence)
            for cell, _, sentence in run.troubles
        ]
        saved = hear(self._sheet, candidate.notebook.saved_events)
        unanswered = dict.fromkeys(self._sheet.problems, _main_id(heard))
        work = Work(
            Outcome.GRADED,
            file=candidate.file,
            digest=digest,
            ids=unanswered | heard.ids,
            givens=heard.givens,
            answers=with_quoted(self._sheet.outline, written, heard.answers),
            probes=self._probes,
            remarks=remarks,
            handed_out=(saved if candidate.setup else heard).parts,
            flags=[
                Flag(Kind.CELL_STOPPED, f"Code cell {cell}: {sentence}")
                for cell, kind, sentence in run.troubles
                if kind in _HALTS
            ][:1],
        )
        work = marked(self._sheet, work, self._probes)
        if candidate.ids:
            work = self._with_likeliest_id(work, candidate.ids)
        return beside_saved(self._sheet, work, saved)

    def _with_likeliest_id(self, work: Work, ids: Sequence[str]) -> Work:
        """Numbers typed by hand fit only the id that the student had, so each guess is tried."""
        others = (replace(work, ids=dict.fromkeys(work.ids, i), givens={}) for i in ids[1:])
        trials = [work, *(marked(self._sheet, other, self._probes) for other in others)]
        best = max(trials, key=lambda trial: (trial.score, not trial.on_defaults))
        whose = f'the id "{best.ids_used[0]}"' if best.ids_used[0] else "the default numbers"
        sentence = f"The set-up cell is missing or broken, so the work was marked with {whose}."
        return replace(best, flags=[*best.flags, Flag(Kind.RECOVERED_ID, sentence)])


def _main_id(heard: Heard) -> str:
    return next(iter(heard.ids.values()), heard.student or "")


def _first_line(source: str) -> str:
    return printable(source.strip().partition("\n")[0][:70])


def _choose(sheet: Sheet, student: _Student) -> Work:
    """The notebook with most answers. The best mark would reward handing in several guesses."""
    works = [student.works[place] for place in sorted(student.works)]
    fitting = [work for work in works if work.outcome is Outcome.GRADED]
    best = max(fitting or works, key=lambda work: len(work.answers))
    flags = [Flag(Kind.NOTE, refusal) for refusal in student.refusals[:3]]
    if others := [work.file for work in fitting if work.digest != best.digest]:
        sentence = f"{best.file} was marked, as no other has more answers. Not marked: "
        flags.append(Flag(Kind.SEVERAL_NOTEBOOKS, f"{sentence}{some(others)}."))
    elsewhere = {
        part: Uncounted(f"in {work.file}", answer.echo[:200], answer, work.ids[name], givens)
        for work in fitting
        for name, givens in work.givens.items()
        for part, answer in work.answers.items()
        if part not in best.answers and part.partition(".")[0] == name
    }
    return offered(sheet, replace(best, flags=[*best.flags, *flags]), elsewhere)
