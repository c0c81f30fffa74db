"""`open_sheet`, and the object that a student's notebook talks to."""

import sys
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipelab.answering import cards, recording
from pipelab.answering.data_files import find_data_file, unpack_data_files
from pipelab.answering.graded import Graded
from pipelab.answering.names import Givens, key_of, known_name, variable_receiving
from pipelab.answering.reading import read_answer
from pipelab.answering.readings import as_quantities, stand_in
from pipelab.answering.sitting import MOST_FRESH, Sitting, problem_of
from pipelab.errors import InputError
from pipelab.marking import Mark, Status
from pipelab.problems.draw import normalise_id
from pipelab.problems.given import as_quantity, show
from pipelab.problems.handout import PACKED, Handout, unpack
from pipelab.problems.sheet import load_sheet

# These are imported only when used, because a graded stand-alone hand-out does not carry them.
if TYPE_CHECKING:
    from pipelab.answering.practice import Practice
    from pipelab.answering.working import WorkingReader

_NUMERIC = ("number", "numbers", "plot")

# The id that each sheet was last opened with in this kernel.
_last_ids: dict[str, str] = {}


def open_sheet(
    sheet: str | Path, /, *, student: str | int = "", remember: bool = True
) -> "OpenSheet":
    """Open a hand-out's packed text, a course sheet's number or the path of a sheet.

    An empty `student` gives the default numbers, and any other id gives numbers of its own. In a
    notebook, a practice sheet keeps its answers in a file beside it, unless `remember` is false.
    """
    if not isinstance(student, str | int):
        raise InputError(f'Type your id between quotes, as in student="ab123", not {student!r}.')
    if isinstance(sheet, str) and (PACKED.match(sheet) or len(sheet) > 250):
        handout = unpack(sheet)
        for problem in handout.outline.problems.values():
            unpack_data_files(problem)
    else:
        solutions = load_sheet(sheet if isinstance(sheet, Path) else str(sheet))
        handout = Handout(solutions.outline, solutions)
    return OpenSheet(handout, normalise_id(student), _notebook_folder() if remember else None)


def _notebook_folder() -> Path | None:
    """The folder of the live notebook that is running. A script and the grader have none."""
    ipython = sys.modules.get("IPython")
    if recording.listener is None and ipython and hasattr(ipython.get_ipython(), "kernel"):
        with suppress(OSError):  # the folder may have been deleted
            return Path.cwd()
    return None


class OpenSheet:
    """One student's sheet. Each method shows a card."""

    def __init__(self, handout: Handout, student: str, folder: Path | None = None) -> None:
        self._handout, self._student = handout, student
        self._problems, self._questions = handout.outline.problems, handout.outline.questions
        self._sitting = Sitting(handout, student)
        self._cards: Graded | Practice = Graded(self._sitting)
        if handout.solutions:
            from pipelab.answering import practice

            self._cards = practice.Practice(self._sitting, handout.solutions, folder)
        self._variables: dict[str, str] = {}  # where each problem's givens were last put
        self._held: dict[str, tuple[str, int]] = {}  # each variable's problem and set of numbers
        self._hints_shown: Counter[str] = Counter()
        self._show(self._welcome_card, event="open", parts=list(self._questions))
        _last_ids[handout.outline.name] = student

    def __repr__(self) -> str:
        return f"<{self._handout.outline.title}, for {self._student or 'the default numbers'}>"

    def given(self, problem: str, *, fresh: int = 0) -> Givens:
        """Show a problem's statement, and return its givens. Numbers are pint quantities.

        On a practice sheet, `fresh=1`, `fresh=2` and so on each set it with other numbers.
        """
        outline = self._problems[known_name(problem, self._problems, "problem")]
        if not isinstance(fresh, int) or not 0 <= fresh <= MOST_FRESH:
            raise InputError(
                f"Write fresh=1 for fresh numbers, fresh=2 for more, and so on up to {MOST_FRESH}."
            )
        self._sitting.fresh[problem] = int(fresh) if self._handout.solutions else 0
        variable = variable_receiving(sys._getframe(1))
        if variable or problem not in self._variables:
            self._variables[problem] = variable or "given"
            self._held[self._variables[problem]] = (problem, self._sitting.fresh[problem])
        variable = self._variables[problem]
        numbers = self._sitting.numbers(problem)
        stated = {name: (value, outline.givens[name].unit) for name, value in numbers.items()}
        labels = {name: outline.label(name, outline.in_si(numbers)) for name in outline.rows}
        files = {name: find_data_file(outline, name) for name in outline.data_files}

        def card() -> cards.Card:
            shown = labels | {key: show(*value) for key, value in stated.items()}
            shown |= {key: f"the path of `{path.name}`" for key, path in files.items()}
            names = " · ".join(f"`{variable}.{key}` = {value}" for key, value in shown.items())
            blocks = [self._sitting.filled(problem, outline.statement), names]
            blocks += [self._about_fresh(problem)] if fresh else []
            whole = cards.prose_card(
                outline.title, self._sitting.subject(problem), "\n\n".join(blocks)
            )
            return cards.with_figures_folded(whole) if self._handout.has_text_cells else whole

        self._show(card)
        quantities = {name: as_quantity(*value) for name, value in stated.items()}
        return Givens(problem, {**labels, **quantities, **files})

    def check(self, part: str, answer: Any = ..., *surplus: Any) -> None:
        """Record an answer and show the verdict. The last real answer to a part counts."""
        part = known_name(key_of(part, self._sitting.labels), self._questions, "part")
        question, problem = self._questions[part], problem_of(part)
        if surplus and question.kind == "numbers":
            answer = [answer, *surplus]
        elif surplus:
            raise InputError(
                "Nothing was recorded: check takes one answer, and the comma makes two. Write a "
                'number as 1.78 or 12500, a value with its unit as "1.78 m/s", and several '
                'choices as "a, c".'
            )
        if recording.listener and part in recording.listener.probes:
            question = replace(question, probes=recording.listener.probes[part])
        simulate = partial(self._handout.simulated, problem, self._sitting.id_for(problem))
        read = stand_in(question, part, answer, simulate) or read_answer(question, answer)
        if read is None:
            self._show(lambda: self._blank_card(part, answer))
            return
        with_working = read
        if not read.fault and (recording.listener or self._handout.solutions):
            working = self._reader.read(sys._getframe(1), question, answer, read)
            with_working = replace(read, working=working)
        self._sitting.record(part, with_working)
        self._show(
            lambda: self._cards.verdict(part, self._stale_given(part)),
            event="answer",
            part=part,
            givens=self._problems[problem].in_si(self._sitting.numbers(problem)),
            # The grader needs the working, but a saved notebook already has it in its cells.
            answer=(with_working if recording.listener else read).to_json(),
        )

    def readings(self, problem: str) -> Givens:
        """Return the readings that you recorded for a lab, as pint quantities."""
        name = problem_of(self._known(problem, "problem"))
        if not (lab := self._problems[name].lab):
            raise InputError(f'{name} takes no readings. Its numbers are in sheet.given("{name}").')
        answer = self._sitting.answers.get(f"{name}.{lab.name}")
        if answer is None or answer.fault:
            advice = f'Record your readings with sheet.check("{name}.{lab.name}", ...) first.'
            return Givens(name, {}, advice)
        return Givens(name, as_quantities(lab, answer), f"It has: {', '.join(lab.measured)}.")

    def step(self, problem: str, value: Any) -> None:
        """On a practice sheet, say whether a value lies on the way to an answer, and what it is."""
        name = problem_of(self._known(problem, "problem"))
        self._show(lambda: self._cards.step(name, value))

    def hint(self, name: str = "") -> None:
        """Show the next hint for a part or a problem, below those already seen."""
        name = self._known(name, "part")
        hints = self._sitting.hints(name)
        shown = self._hints_shown[name] = min(self._hints_shown[name] + 1, len(hints))
        lines = [f"**{number}.** {hint}" for number, hint in enumerate(hints[:shown], 1)]
        if shown < len(hints):
            lines.append("*Run this again for the next hint.*")
        elif self._handout.solutions:
            lines.append(f'Still stuck? `sheet.solution("{name}")` works it through.')
        heading = f"Hint {shown} of {len(hints)}" if hints else "No hints here"
        text = self._sitting.filled(problem_of(name), "\n\n".join(lines))
        self._show(lambda: cards.prose_card(heading, self._sitting.subject(name), text))

    def solution(self, name: str = "") -> None:
        """On a practice sheet, work a part or a whole problem with your own numbers."""
        name = self._known(name, "part")
        self._show(lambda: self._cards.solution(name))

    def progress(self) -> None:
        """Show what is right, wrong and left."""
        self._show(self._cards.progress)

    def course(self) -> None:
        """Show every practice sheet in this folder, your recurring slips, and what to try next."""
        self._show(self._cards.course)

    @cached_property
    def _reader(self) -> "WorkingReader":
        from pipelab.answering import working

        return working.WorkingReader()

    def _known(self, name: str, noun: str) -> str:
        """The key of a part or a problem. `noun` says which of them is more likely meant."""
        parts, problems = [*self._questions], [*self._problems]
        names = parts + problems if noun == "part" else problems + parts
        return known_name(key_of(name, self._sitting.labels), names, noun)

    def _show(self, card: Callable[[], cards.Card], **details: Any) -> None:
        sheet = {"sheet": self._handout.outline.name, "student": self._student}
        event = {"format": recording.FORMAT, **sheet, **details} if details else None
        if recording.listener is None:
            card().show(event)
        elif event:
            recording.listener.emit(event)

    def _about_fresh(self, problem: str) -> str:
        if not self._handout.solutions:
            return "**A graded sheet has no fresh numbers,** so these are still your own."
        if self._sitting.numbers(problem) == self._sitting.numbers(problem, 0):
            return "**This problem has few sets of numbers,** so these are the same as your own."
        return "**These numbers are fresh.** Work the parts again. Take out `fresh` to go back."

    def _stale_given(self, part: str) -> str:
        """A warning if a variable that the student may have used holds other numbers.

        An older notebook has one variable for all problems, and fresh numbers can leave one behind.
        """
        problem = problem_of(part)
        if self._questions[part].kind not in _NUMERIC:
            return ""
        fresh, usual = self._sitting.fresh[problem], self._variables.get(problem, "given")
        arguments = f'"{problem}", fresh={fresh}' if fresh else f'"{problem}"'
        for variable, (held, held_fresh) in self._held.items():
            if (variable == usual or held == problem) and (held, held_fresh) != (problem, fresh):
                which = "another set of numbers" if held == problem else f"the numbers of `{held}`"
                return (
                    f"`{variable}` last took {which}. If you used it here, run "
                    f"`{variable} = sheet.given({arguments})` first."
                )
        return ""

    def _welcome_card(self) -> cards.Card:
        text = self._cards.welcome()
        if _last_ids.get(self._handout.outline.name, self._student) != self._student:
            text += (
                "\n\n**A new id brings new numbers.** Run the cells below again, and rework any "
                "answer that you typed as a number."
            )
        whose = f"numbers for {self._student}" if self._student else "default numbers"
        colour = cards.NEUTRAL if self._handout.solutions or self._student else cards.CAUTION
        return cards.prose_card(self._handout.outline.title, whose, text, colour)

    def _blank_card(self, part: str, answer: Any) -> cards.Card:
        blank, subject = (
            Mark(Status.BLANK, self._questions[part].points),
            self._sitting.subject(part),
        )
        if earlier := self._sitting.answers.get(part):
            note = f"Nothing new here, so your earlier answer stands: {earlier.echo}"
            return cards.mark_card(subject, replace(blank, note=note), heading="○ No new answer")
        note = "This is None. Is a return or an assignment missing?" if answer is None else ""
        return cards.mark_card(subject, replace(blank, note=note))
