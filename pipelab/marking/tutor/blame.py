"""Weigh the evidence, and blame a line only if it is far likelier than all the others together."""

import math

from pipelab.marking.tutor.evidence import Suspect

# What each piece of evidence adds to the logarithm of the odds that a line is the faulty one.
# benchmarks/fit_tutor.py fits these to the tuning cases. "miscopied" is set by hand: it was never
# wrong there, but the other evidence was enough, so the fit cannot tell how much it is worth.
WEIGHTS = {
    # The line as it stands.
    "is_right": -2.8,  # its value meets a landmark
    "doubtful_inputs": -1.1,  # it uses values that meet none
    "spoilt_as_cause": 1.0,  # its value is the one that the likeliest cause gives
    "nearly_right": 0.9,  # its inputs are right, and a common edit takes it to a landmark
    "is_copy": 2.4,  # it copies a number, which is easy to get wrong
    "miscopied": 2.0,  # it has the name of a given, and another number
    "only_renames": 2.6,  # it is like `width = D`, where a step may have been skipped
    "is_argument": -2.2,  # it only passes a value to a function
    "is_last": -3.0,  # it is the call to `check`
    "is_unseen": -2.2,  # it could not be followed
    # The line with the value that would make the answer right.
    "would_be_right": 3.3,  # that value meets a landmark
    "rights_later": 1.8,  # later lines then meet landmarks
    "spoils_later": -1.9,  # later lines then miss those that they met
    "unexplained_later": -1.2,  # later lines still meet none
    "other_doubts": -0.7,  # lines that it does not reach still meet none
    "good_copy": -1.3,  # it is a copy, and was at least as good before
    "would_repeat": -2.3,  # another line has that value already
    "gives_answer": -1.0,  # that value is the answer, which the last step could always be given
    "last_as_cause": 1.2,  # and the likeliest cause is in the last step too
    # A small edit that gives that value.
    "edit_in_doubtful": 1.0,  # in a line that meets no landmark
    "edit_of_form": 1.7,  # of its brackets, powers or terms
    "swaps_right_input": 1.7,  # that takes another value, where all its inputs are right
    "no_edit_or_landmark": -0.9,  # there is no such edit, and the value is no landmark
}
# The least chance at which one line is blamed, and at which two are named.
SURE = (0.77, 0.9)


def blamed(suspects: list[Suspect]) -> list[Suspect]:
    """The one line that is very likely at fault, or else two of which one is, or else none."""
    total = sum(map(_odds, suspects))
    by_text: dict[str, tuple[float, Suspect]] = {}
    for suspect in sorted(suspects, key=_odds):
        share = by_text[suspect.text][0] if suspect.text in by_text else 0.0
        by_text[suspect.text] = (share + _odds(suspect) / total, suspect)
    ranked = sorted(by_text.values(), key=lambda pair: -pair[0])
    for count, least in enumerate(SURE, 1):
        chosen = [suspect for _, suspect in ranked[:count]]
        if sum(share for share, _ in ranked[:count]) >= least:
            return chosen if all(suspect.text for suspect in chosen) else []
    return []


def _odds(suspect: Suspect) -> float:
    return math.exp(sum(WEIGHTS[key] * amount for key, amount in suspect.evidence.items()))
