"""Gather the evidence for and against each line of a student's working.

Each line in turn is supposed to be the only faulty one, and is given the value that would make
the answer right. That is likely if the lines then meet landmarks which they missed before, and if
a small edit gives the value. `blame` says what each piece of evidence means, and weighs it.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pipelab.arithmetic.lines import as_written
from pipelab.marking.tutor.causes import Cause
from pipelab.marking.tutor.landmarks import closeness, plain_name
from pipelab.marking.tutor.repairs import Repair, best_repair, nearby_values, needed_values
from pipelab.marking.tutor.trust import DOUBTFUL, TRUSTED, Trust, passes_on

MOST_SUSPECTS = 30
MOST_TO_HAND = 24
# These would mend a line wherever it stood in a product, so they say little about which one.
_FIT_ANYWHERE = ("factor_added", "conversion_missed", "sign_flipped", "wrong_value")


@dataclass(frozen=True)
class Suspect:
    """`text` is empty for a value that no one line can be shown for, such as a solver's."""

    text: str
    evidence: dict[str, float]
    repair: Repair | None


def suspects_in(trust: Trust, cause: Cause | None) -> list[Suspect]:
    """`cause` is the likeliest mistake in the sheet's own solution that gives the same answer."""
    lines, written = trust.lines, as_written(trust.lines)
    unseen = [[i] for i, line in enumerate(lines) if not line.text and trust.now[i] < DOUBTFUL]
    ends = [rounds[-1] for rounds in written]
    candidates = [rounds for rounds in [*unseen, *written] if _could_matter(trust, rounds[-1])]
    return [_suspect(trust, rounds, ends, cause) for rounds in candidates[-MOST_SUSPECTS:]]


def _could_matter(trust: Trust, index: int) -> bool:
    """False for a faithful copy of a given, and for a first guess that a loop leaves behind."""
    line = trust.lines[index]
    if not _is_copy(trust, index):
        return True
    if plain_name(line.name) in trust.landmarks.names and trust.now[index] == 1:
        return False
    texts = [x.text for x in trust.lines if x.name == line.name and x.text != line.text]
    return len(texts) == len(set(texts))


def _is_copy(trust: Trust, index: int) -> bool:
    line = trust.lines[index]
    return not line.inputs or (passes_on(line) and not trust.lines[min(line.inputs.values())].text)


def _suspect(trust: Trust, rounds: list[int], ends: list[int], cause: Cause | None) -> Suspect:
    lines, index = trust.lines, rounds[-1]
    named = [x.value for x in trust.landmarks.in_si if x.name and x.value != trust.answer]
    earlier = [lines[i].value for i in ends if i < rounds[0]]
    to_hand = dict.fromkeys(named[:MOST_TO_HAND] + earlier[-MOST_TO_HAND // 2 :])
    needed = needed_values(lines, rounds, trust.wanted)
    repair = best_repair(lines, rounds, trust.wanted, needed[index] if needed else None, to_hand)
    if repair and (needed is None or len(rounds) > 1):
        needed = repair.values
    evidence = dict(_as_it_stands(trust, rounds, cause))
    if needed:
        evidence |= _if_mended(trust, index, ends, needed, repair, evidence)
        if cause and not cause.spoilt and closeness(needed[index], trust.answer) > 0.5:
            evidence["last_as_cause"] = not passes_on(lines[index])
    is_first_doubt = evidence["is_right"] < DOUBTFUL and evidence["doubtful_inputs"] < 0.2
    if is_first_doubt and not evidence["is_last"]:
        nearby = nearby_values(lines[index], [line.value for line in lines])
        evidence["nearly_right"] = any(trust.of(index, value) >= 0.8 for value in nearby)
    changed = {i for i in ends if needed and needed[i] != lines[i].value}
    others = [i for i in ends if i != index and i not in changed and not passes_on(lines[i])]
    evidence["other_doubts"] = min(2, sum(trust.now[i] < DOUBTFUL for i in others))
    return Suspect(lines[index].text, evidence, repair)


def _as_it_stands(
    trust: Trust, rounds: list[int], cause: Cause | None
) -> Iterator[tuple[str, float]]:
    index = rounds[-1]
    line, inputs = trust.lines[index], set(trust.lines[rounds[0]].inputs.values())
    is_last, is_copy = index == len(trust.lines) - 1, _is_copy(trust, index)
    is_assigned = re.search(rf"\b{re.escape(line.name)}\b.*=|^return", line.text)
    yield "is_right", trust.now[index]
    yield "doubtful_inputs", min(1.5, sum(1 - min(1, trust.now[i] / TRUSTED) for i in inputs))
    yield "is_copy", is_copy
    is_stated = line.name in trust.landmarks.route.known
    yield "miscopied", is_stated and type(line.term) is float and trust.now[index] < DOUBTFUL
    yield "only_renames", passes_on(line) and not (is_copy or is_last)
    yield "is_argument", bool(line.text) and not (is_last or is_assigned)
    yield "is_last", is_last
    yield "is_unseen", not line.text
    if cause and not is_last:
        yield "spoilt_as_cause", any(closeness(line.value, x) > 0.5 for x in cause.spoilt)


def _if_mended(
    trust: Trust,
    index: int,
    ends: list[int],
    needed: list[float],
    repair: Repair | None,
    stands: dict[str, float],
) -> Iterator[tuple[str, float]]:
    lines, now, value = trust.lines, trust.now[index], needed[index]
    line, fit = lines[index], repair.fit if repair else 0.0
    # The call to `check` could always be given the right answer, so that shows nothing.
    only_checks = bool(stands["is_last"]) and len(line.inputs) == 1 and _is_short(line.term)
    would = trust.of(index, value)
    later = [i for i in ends if i > index and needed[i] != lines[i].value]
    trusts = {i: trust.of(i, needed[i]) for i in later if not passes_on(lines[i])}
    gains = [new - trust.now[i] for i, new in trusts.items()]
    yield "would_be_right", would * (not only_checks)
    yield "rights_later", min(6.0, sum(gain for gain in gains if gain > 0))
    yield "spoils_later", min(2.0, -sum(gain for gain in gains if gain < 0))
    yield "unexplained_later", min(3, sum(new < DOUBTFUL for new in trusts.values()))
    yield "no_edit_or_landmark", not fit and would < DOUBTFUL
    yield "good_copy", stands["is_copy"] and now > DOUBTFUL and would <= now
    yield "gives_answer", closeness(abs(value), abs(trust.answer)) > 0 and not stands["is_last"]
    if not passes_on(line):
        others = (x.value for x in lines if x is not line)
        yield "would_repeat", any(closeness(value, other) == 1 for other in others)
    if repair:
        yield "edit_in_doubtful", fit * (now < DOUBTFUL)
        yield "edit_of_form", fit * (repair.kind not in _FIT_ANYWHERE)
        if repair.kind == "wrong_value" and not only_checks:
            yield "swaps_right_input", fit * (stands["doubtful_inputs"] < 0.2)


def _is_short(term: object) -> bool:
    return type(term) is not tuple or not any(type(piece) is tuple for piece in term)
