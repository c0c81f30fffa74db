"""One student's numbers and answers on one sheet."""

from collections import defaultdict
from functools import lru_cache

from pipelab.answering.names import part_labels
from pipelab.marking import Answer
from pipelab.problems.graph import Graph
from pipelab.problems.handout import Handout
from pipelab.problems.prose import with_givens

MOST_FRESH = 99
_TRIES = 30  # to find numbers that the student has not had yet


def problem_of(name: str) -> str:
    return name.partition(".")[0]


class Sitting:
    """A problem has the student's own numbers, which are set 0, or else a fresh set of them.

    Each set keeps its own answers, so a student can go back to an earlier one.
    """

    def __init__(self, handout: Handout, student: str) -> None:
        self.handout, self.student = handout, student
        self.problems, self.questions = handout.outline.problems, handout.outline.questions
        self.labels = part_labels(handout.outline)
        self.fresh = dict.fromkeys(self.problems, 0)
        self._answers: dict[tuple[str, int], dict[str, Answer]] = defaultdict(dict)

    @property
    def answers(self) -> dict[str, Answer]:
        """The last answer to each part, for the numbers that its problem has now."""
        sets = (self._answers[in_use] for in_use in self.fresh.items())
        return {part: answer for answers in sets for part, answer in answers.items()}

    def record(self, part: str, answer: Answer) -> None:
        problem = problem_of(part)
        self._answers[problem, self.fresh[problem]][part] = answer

    def id_for(self, problem: str, fresh: int | None = None) -> str:
        """The id that draws a set of a problem's numbers, by default the set that it has now."""
        fresh = self.fresh[problem] if fresh is None else fresh
        if fresh and self.handout.solutions:
            return _fresh_ids(self.handout.solutions.problems[problem], self.student, fresh)[-1]
        return self.student

    def numbers(self, problem: str, fresh: int | None = None) -> dict[str, float]:
        return self.handout.numbers(problem, self.id_for(problem, fresh))

    def filled(self, problem: str, text: str) -> str:
        return with_givens(text, self.problems[problem], self.numbers(problem))

    def hints(self, name: str) -> list[str]:
        problem = self.problems[problem_of(name)]
        if name in self.questions:
            return problem.hints + self.questions[name].hints
        return problem.hints + [hint for part in problem.questions.values() for hint in part.hints]

    def subject(self, name: str) -> str:
        """A part or a problem as the sheet numbers it and as code names it."""
        fresh = self.fresh[problem_of(name)]
        named = f"{self.labels[name]} {name}" if name in self.labels else name
        return f"{named} · fresh numbers {fresh}" if fresh else named

    def waiting(self) -> tuple[list[str], str]:
        """The parts whose answers are in text cells, and a phrase for all that is left to do."""
        answers = self.answers
        waiting = [part for part in self.questions if part not in answers]
        in_cells = [
            part
            for part in waiting
            if self.handout.has_text_cells and self.questions[part].kind == "text"
        ]
        in_words = f", {len(in_cells)} to write in words" * bool(in_cells)
        return in_cells, f"{len(waiting) - len(in_cells)} left{in_words}"


@lru_cache(maxsize=1024)
def _fresh_ids(graph: Graph, student: str, fresh: int) -> tuple[str, ...]:
    """The ids that draw a student's sets of numbers, from set 0 to set `fresh`.

    A fresh set is the numbers of a made-up id, so it meets the problem's conditions and moves
    nobody's own. It repeats an earlier set only when the problem seems to have no other.
    """
    if not fresh:
        return (student,)
    earlier = _fresh_ids(graph, student, fresh - 1)
    had = [graph.numbers(each) for each in earlier]
    candidates = [f"{student}#{fresh}.{attempt}" for attempt in range(_TRIES)]
    unlike = (
        each for avoid in (had, had[-1:]) for each in candidates if graph.numbers(each) not in avoid
    )
    return (*earlier, next(unlike, candidates[0]))
