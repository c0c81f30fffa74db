"""Fit the weights in marking/tutor/blame.py to the tuning cases, and print them.

python benchmarks/fit_tutor.py

The chance that a line is the faulty one is its odds over the sum of all the lines' odds. The
weights make the true lines as likely as they can, with a small penalty on their size.
"""

import json
from unittest.mock import patch

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax
from tutor import CASES, cards

from pipelab.marking.tutor import blame, numbers

PENALTY = 0.15


def examples():
    """For each case, the evidence about each line, and which lines are faulty."""
    for working in map(json.loads, (CASES / "tuning.jsonl").read_text("utf-8").splitlines()):
        for case in working["cases"]:
            with patch.object(numbers, "blamed", wraps=blame.blamed) as spy:
                events = cards(working, case["mistakes"], until=case["part"])
            if spy.called and events[case["part"]]["text"].startswith("✗"):
                suspects = spy.call_args.args[0]
                wrong = [mistake["wrong"].strip() for mistake in case["mistakes"]]
                faulty = [any(line in suspect.text for line in wrong) for suspect in suspects]
                evidence = [[x.evidence.get(key, 0) for key in blame.WEIGHTS] for x in suspects]
                if any(faulty):
                    yield np.array(evidence, float), np.array(faulty)


def loss_and_slope(weights, cases):
    loss, slope = PENALTY * weights @ weights, 2 * PENALTY * weights
    for evidence, faulty in cases:
        chances = softmax(evidence @ weights)
        found = chances * faulty
        loss -= np.log(found.sum())
        slope = slope - (found / found.sum() - chances) @ evidence
    return loss, slope


if __name__ == "__main__":
    start = np.zeros(len(blame.WEIGHTS))
    fitted = minimize(loss_and_slope, start, args=(list(examples()),), jac=True).x
    for key, weight in zip(blame.WEIGHTS, fitted, strict=True):
        print(f'"{key}": {weight:.1f},')
