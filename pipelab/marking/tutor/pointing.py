"""Sentences about a student's own working. They are plain text, with code between backticks."""

from pipelab.arithmetic.lines import as_written, leading_to
from pipelab.arithmetic.terms import subterms
from pipelab.marking.tutor.evidence import Suspect
from pipelab.marking.tutor.trust import DOUBTFUL, Trust, passes_on
from pipelab.marking.tutor.wording import listed

# A value is called right only if it meets a landmark this well.
CERTAIN = 0.8
MOST_NAMED = 3


def right_values(trust: Trust, suspects: list[Suspect]) -> str:
    """Name the last few values that the student worked out and need not check again."""
    lines, doubted = trust.lines, {suspect.text for suspect in suspects}
    spoilt = {index for index, line in enumerate(lines) if line.text in doubted}
    # Two mistakes can cancel, so a value is not called right if it rests on a doubtful one.
    spoilt |= {rounds[-1] for rounds in as_written(lines) if trust.now[rounds[-1]] < DOUBTFUL}
    names = {
        lines[index].name: None
        for *_, index in as_written(lines[:-1])
        if trust.now[index] >= CERTAIN and not spoilt & leading_to(lines, [index])
        if lines[index].inputs and not passes_on(lines[index])
        if lines[index].text.startswith(lines[index].name)
    }
    # A name that the student has used for two values would be no help.
    named = [name for name in names if len({x.text for x in lines if x.name == name}) == 1]
    if not named:
        return ""
    return f"{listed(named[-MOST_NAMED:])} {'is' if len(named) == 1 else 'are'} right."


def two_lines(suspects: list[Suspect]) -> str:
    if len(suspects) != 2:
        return ""
    first, second = (" ".join(suspect.text.replace("`", "'").split()) for suspect in suspects)
    return f"The mistake is probably in `{first}` or in `{second}`."


def unused_givens(trust: Trust, part: str) -> str:
    """The givens that the answer depends on, and that no number in the working comes from."""
    lines, graph = trust.lines, trust.landmarks.route.graph
    if any(line.term is None and line.inputs for line in lines):
        return ""  # A solver or an array may have used anything.
    typed = [piece for line in lines for _, piece in subterms(line.term) if type(piece) is float]
    numbers = [*typed, *(line.value for line in lines if not line.inputs)]
    met = (mark for x in numbers for mark in trust.landmarks.near(x, 0.003))
    used = {name for mark in met for name in mark.sources}
    used.update(*(graph.ancestors(name) for name in list(used)))
    unused = [x for x in graph.ancestors(part) if x in graph.outline.givens and x not in used]
    if not 0 < len(unused) <= 2:
        return ""
    return f"The answer depends on {listed(unused)}, which this working does not seem to use."
