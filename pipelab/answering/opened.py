"""`open_sheet`, and the object that a student's notebook talks to."""

import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from pipelab.answering import cards, recording
from pipelab.answering.data_files import find_data_file, unpack_data_files
from pipelab.answering.names import Givens, known_name, variable_receiving
from pipelab.answering.reading import read_answer
from pipelab.answering.readings import as_quantities, readings_card, stand_in
from pipelab.answering.steps import step_card
from pipelab.answering.working import WorkingReader
from pipelab.errors import InputError
from pipelab.marking import Answer, Mark, Status, mark_problem, mark_sheet
from pipelab.marking.numbers import dimension_mismatch, figures_mismatch
from pipelab.marking.plotted import plot_flaws
from pipelab.marking.readings import readings_in, with_readings
from pipelab.marking.sampled import sampling_failure
from pipelab.marking.verdict import HEADINGS
from pipelab.problems import load_sheet
from pipelab.problems.draw import normalise_id
from pipelab.problems.given import as_quantity, show
from pipelab.problems.graph import Graph
from pipelab.problems.handout import PACKED, Handout, unpack
from pipelab.problems.prose import with_givens
from pipelab.problems.readings import outside_limits
from pipelab.problems.worked import right_answer, worked_steps

RECORDED, NEEDS_MENDING = "✎ Recorded", "! Needs another look"

IN_ITS_CELL = "✎ Read from its text cell when it is marked"
_NUMERIC = ("number", "numbers", "plot")

# The id that each sheet was last opened with in this kernel.
_last_ids: dict[str, str] = {}


def open_sheet(sheet: str | Path, /, *, student: str | int = "") -> "OpenSheet":
    """Open a hand-out's packed text, a course sheet's number or the path of a sheet.

    An empty `student` gives the default numbers, and any other id gives numbers of its own.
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
    return OpenSheet(handout, normalise_id(student))


class OpenSheet:
    """One student's sheet. Each method shows a card."""

    def __init__(self, handout: Handout, student: str) -> None:
        self._handout = handout
        self._problems = handout.outline.problems
        self._questions = handout.outline.questions
        self._student = student
        self._answers: dict[str, Answer] = {}
        self._reader = WorkingReader()
        self._variables: dict[str, str] = {}  # where each problem's givens were last put
        self._held: dict[str, str] = {}  # whose givens each of those variables now holds
        self._hints_shown: Counter[str] = Counter()
        self._show(self._welcome_card, event="open", parts=list(self._questions))
        _last_ids[handout.outline.name] = student

    def __repr__(self) -> str:
        return f"<{self._handout.outline.title}, for {self._student or 'the default numbers'}>"

    def given(self, problem: str) -> Givens:
        """Show a problem's statement, and return its givens. Numbers are pint quantities."""
        outline = self._problems[known_name(problem, self._problems, "problem")]
        variable = self._variables[problem] = variable_receiving(sys._getframe(1))
        self._held[variable] = problem
        stated = {
            name: (value, outline.givens[name].unit)
            for name, value in self._numbers(problem).items()
        }
        in_si = outline.in_si(self._numbers(problem))
        labels = {name: outline.label(name, in_si) for name in outline.rows}
        files = {name: find_data_file(outline, name) for name in outline.data_files}

        def card() -> cards.Card:
            shown = labels | {key: show(*value) for key, value in stated.items()}
            shown |= {key: f"the path of `{path.name}`" for key, path in files.items()}
            names = " · ".join(f"`{variable}.{key}` = {value}" for key, value in shown.items())
            text = f"{self._filled(problem, outline.statement)}\n\n{names}"
            return cards.prose_card(outline.title, problem, text)

        self._show(card)
        quantities = {name: as_quantity(*value) for name, value in stated.items()}
        return Givens(problem, {**labels, **quantities, **files})

    def check(self, part: str, answer: Any = ..., *surplus: Any) -> None:
        """Record an answer and show the verdict. The last real answer to a part counts."""
        question = self._questions[known_name(part, self._questions, "part")]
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
        problem = part.partition(".")[0]
        simulate = partial(self._handout.simulated, problem, self._student)
        read = stand_in(question, part, answer, simulate) or read_answer(question, answer)
        if read is None:
            self._show(lambda: self._blank_card(part, answer))
            return
        self._answers[part] = saved = read
        if not read.fault and (recording.listener or self._handout.solutions):
            working = self._reader.read(sys._getframe(1), question, answer, read)
            self._answers[part] = replace(read, working=working)
            # The grader needs the working, but a saved notebook already has it in its cells.
            saved = self._answers[part] if recording.listener else read
        self._show(
            lambda: self._verdict_card(part),
            event="answer",
            part=part,
            givens=self._problems[problem].in_si(self._numbers(problem)),
            answer=saved.to_json(),
        )

    def readings(self, problem: str) -> Givens:
        """Return the readings that you recorded for a lab, as pint quantities."""
        name = known_name(problem, [*self._problems, *self._questions], "problem").partition(".")[0]
        if not (lab := self._problems[name].lab):
            raise InputError(f'{name} takes no readings. Its numbers are in sheet.given("{name}").')
        answer = self._answers.get(f"{name}.{lab.name}")
        if answer is None or answer.fault:
            advice = f'Record your readings with sheet.check("{name}.{lab.name}", ...) first.'
            return Givens(name, {}, advice)
        return Givens(name, as_quantities(lab, answer), f"It has: {', '.join(lab.measured)}.")

    def step(self, problem: str, value: Any) -> None:
        """On a practice sheet, say whether a value lies on the way to an answer, and what it is."""
        name = known_name(problem, [*self._problems, *self._questions], "problem").partition(".")[0]
        self._show(lambda: step_card(self._graph(name), name, self._student, value))

    def hint(self, name: str = "") -> None:
        """Show the next hint for a part or a problem, below those already seen."""
        known_name(name, [*self._questions, *self._problems], "part")
        problem, hints = name.partition(".")[0], self._hints(name)
        shown = self._hints_shown[name] = min(self._hints_shown[name] + 1, len(hints))
        lines = [f"**{number}.** {hint}" for number, hint in enumerate(hints[:shown], 1)]
        if shown < len(hints):
            lines.append("*Run this again for the next hint.*")
        elif self._handout.solutions:
            lines.append(f'Still stuck? `sheet.solution("{name}")` works it through.')
        heading = f"Hint {shown} of {len(hints)}" if hints else "No hints here"
        text = self._filled(problem, "\n\n".join(lines))
        self._show(lambda: cards.prose_card(heading, name, text))

    def solution(self, name: str = "") -> None:
        """On a practice sheet, work a part or a whole problem with your own numbers."""
        known_name(name, [*self._questions, *self._problems], "part")
        self._show(lambda: self._solution_card(name))

    def progress(self) -> None:
        """Show what is right, wrong and left."""
        self._show(self._progress_card)

    def _show(self, card: Callable[[], cards.Card], **details: Any) -> None:
        sheet = {"sheet": self._handout.outline.name, "student": self._student}
        event = {"format": recording.FORMAT, **sheet, **details} if details else None
        if recording.listener is None:
            card().show(event)
        elif event:
            recording.listener.emit(event)

    def _numbers(self, problem: str) -> dict[str, float]:
        return self._handout.numbers(problem, self._student)

    def _graph(self, problem: str) -> Graph | None:
        """A problem's solution, with this student's readings. A graded sheet has none."""
        solutions = self._handout.solutions
        return solutions and with_readings(
            solutions.problems[problem], self._student, self._answers
        )

    def _filled(self, problem: str, text: str) -> str:
        return with_givens(text, self._problems[problem], self._numbers(problem))

    def _hints(self, name: str) -> list[str]:
        problem = self._problems[name.partition(".")[0]]
        if name in self._questions:
            return problem.hints + self._questions[name].hints
        return problem.hints + [hint for part in problem.questions.values() for hint in part.hints]

    def _concern(self, part: str) -> str:
        """What can be seen to be wrong with a readable answer without knowing the solution."""
        question, answer = self._questions[part], self._answers[part]
        if question.kind == "number":
            return dimension_mismatch(question, answer) or figures_mismatch(question, answer)
        if question.kind == "numbers":
            return dimension_mismatch(question, answer)
        if question.measured:
            return " ".join(outside_limits(question.measured, readings_in(question, answer)))
        if question.axes:
            return plot_flaws(question, answer)
        return sampling_failure(question, answer)

    def _stale_given(self, part: str) -> str:
        """An older notebook has one variable for all problems, which trips whoever scrolls back."""
        problem = part.partition(".")[0]
        variable = self._variables.get(problem, "given")
        held = self._held.get(variable, problem)
        if held == problem or self._questions[part].kind not in _NUMERIC:
            return ""
        return (
            f"`{variable}` last took the numbers of `{held}`. If you used it here, run "
            f'`{variable} = sheet.given("{problem}")` again first.'
        )

    def _welcome_card(self) -> cards.Card:
        is_practice = self._handout.solutions is not None
        text = (
            "Practice sheet: each check tells you at once whether you are right, and why not."
            if is_practice
            else "Graded sheet: a check records your answer; the marks come with your feedback."
        )
        if not self._student:
            text += (
                "\n\nType your id in the cell above and run it again to get numbers of your own."
                if is_practice
                else "\n\n**Type your id in the cell above and run it again before you start.**"
            )
        if _last_ids.get(self._handout.outline.name, self._student) != self._student:
            text += (
                "\n\n**A new id brings new numbers.** Run the cells below again, and rework any "
                "answer that you typed as a number."
            )
        whose = f"numbers for {self._student}" if self._student else "default numbers"
        colour = cards.NEUTRAL if is_practice or self._student else cards.CAUTION
        return cards.prose_card(self._handout.outline.title, whose, text, colour)

    def _blank_card(self, part: str, answer: Any) -> cards.Card:
        blank = Mark(Status.BLANK, self._questions[part].points)
        if part in self._answers:
            note = f"Nothing new here, so your earlier answer stands: {self._answers[part].echo}"
            return cards.mark_card(part, replace(blank, note=note), heading="○ No new answer")
        note = "This is None. Is a return or an assignment missing?" if answer is None else ""
        return cards.mark_card(part, replace(blank, note=note))

    def _verdict_card(self, part: str) -> cards.Card:
        answer, points = self._answers[part], self._questions[part].points
        if answer.fault:
            return cards.mark_card(part, Mark(Status.UNREADABLE, points, answer.echo, answer.fault))
        if self._questions[part].measured:
            graph = self._graph(part.partition(".")[0])
            marks = graph and mark_problem(graph, self._student, {part: answer})
            remarks = marks[part].note if marks else self._concern(part)
            return readings_card(part, self._questions[part], answer, remarks)
        card = partial(cards.mark_card, part, kind=self._questions[part].kind)
        if self._handout.solutions is None:
            concern = self._concern(part)
            mark = Mark(Status.BY_HAND, points, answer.echo, concern)
            if concern:
                return card(mark, heading=NEEDS_MENDING, colour=cards.CAUTION)
            return card(mark, heading=RECORDED, advice=self._stale_given(part))
        graph = self._handout.solutions.problems[part.partition(".")[0]]
        mark = mark_problem(graph, self._student, self._answers, explain=[part])[part]
        advice = self._stale_given(part) if mark.status is Status.WRONG else ""
        if mark.status is Status.BY_HAND:
            advice = f'Compare it with `sheet.solution("{part}")`.'
        elif mark.status is Status.WRONG and not (mark.causes or advice or answer.failure):
            helper = "hint" if self._hints(part) else "solution"
            advice = f'For help, try `sheet.{helper}("{part}")`.'
            if self._questions[part].kind == "number" and not (mark.line or mark.slips):
                step = f'`sheet.step("{graph.name}", value)`'
                advice = f"Check each value on your way with {step}. {advice}"
        findings = {"causes": mark.causes} | ({"line": mark.line} if mark.line else {})
        return replace(card(mark, advice=advice), findings=findings)

    def _solution_card(self, name: str) -> cards.Card:
        problem, _, only = name.partition(".")
        if (graph := self._graph(problem)) is None:
            return cards.prose_card("No solution here", name, "A graded sheet holds no answers.")
        blocks = []
        for part in [only] if only else graph.outline.questions:
            answer = right_answer(graph, part, self._student) or "No model answer is given."
            blocks += [
                f"**{part}.** {self._filled(problem, graph.parts[part].question.prompt)}",
                worked_steps(graph, part, self._student),
                f"**Answer:**\n{answer}",
            ]
        return cards.prose_card("Worked solution", name, "\n\n".join(filter(None, blocks)))

    def _progress_card(self) -> cards.Card:
        waiting = [part for part in self._questions if part not in self._answers]
        in_cells = {
            part: (IN_ITS_CELL, "")
            for part in waiting
            if self._handout.has_text_cells and self._questions[part].kind == "text"
        }
        left = f"{len(waiting) - len(in_cells)} left"
        left += f", {len(in_cells)} to write in words" * bool(in_cells)
        if self._handout.solutions is None:
            rows = dict.fromkeys(self._questions, (HEADINGS[Status.BLANK], "")) | in_cells
            for part, answer in self._answers.items():
                is_sound = not (answer.fault or self._concern(part))
                rows[part] = (RECORDED if is_sound else NEEDS_MENDING, answer.echo)
            counts = Counter(verdict for verdict, _ in rows.values())
            again = f"{counts[NEEDS_MENDING]} to look at again, " * bool(counts[NEEDS_MENDING])
            return cards.progress_card(f"{counts[RECORDED]} recorded, {again}{left}", rows)
        marks = mark_sheet(self._handout.solutions, self._student, self._answers, explain=())
        rows = {part: (HEADINGS[mark.status], mark.echo) for part, mark in marks.items()} | in_cells
        right = sum(mark.is_earned for mark in marks.values())
        to_mend = (Status.PARTLY, Status.WRONG, Status.UNREADABLE)
        wrong = sum(mark.status in to_mend for mark in marks.values())
        score = round(sum(mark.score for mark in marks.values()), 2)
        automatic = sum(part.points for part in self._questions.values() if not part.by_hand)
        summary = f"{right} right, {wrong} wrong, {left} · {score:g} of {automatic:g} points"
        return cards.progress_card(summary, rows)
