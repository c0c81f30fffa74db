"""How often the tutor finds the cause of a mistake, and the line that holds it.

python benchmarks/tutor.py [SET] [--unjudged FILE]

SET is a file in tutor_cases/, `fresh` by default. Each row is a right working, with mistakes to
put into it. Every case is run in IPython, and the card is read as a notebook would save it.
Whether an offered cause is the true one is looked up in SET.verdicts.json. A cause that has no
verdict counts as false, and --unjudged writes those out to be judged.
"""

import argparse
import json
import math
import random
from collections import Counter
from functools import cache
from pathlib import Path

from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

import pipelab
from pipelab.answering import opened
from pipelab.marking import Answer, mark_problem
from pipelab.problems import sheet as sheets
from pipelab.problems.graph import Solution

# Loading a sheet for each of several hundred cases would take most of the time.
load_sheet = opened.load_sheet = cache(sheets.load_sheet)
CASES = Path(__file__).parent / "tutor_cases"
SETUP = """\
import math, numpy as np, pipelab
from math import *
sheet = pipelab.open_sheet({sheet!r}, student={student!r})
given = sheet.given({problem!r})"""
# Each measure, with its least and its greatest share.
TARGETS = {
    "One mistake, number only (four figures): true cause": (0.70, 1),
    "One mistake, number only (three figures): true cause": (0, 1),
    "One mistake, number only: only false causes": (0, 1),
    "One mistake, with working: faulty line": (0.75, 1),
    "One mistake, with working: true cause or faulty line": (0.90, 1),
    "Two mistakes, with working: a faulty line": (0.50, 1),
    "A sound line blamed, in a wrong answer": (0, 0.04),
    "A line blamed, in a right answer": (0, 0),
    "A random wrong number (four figures): a cause": (0, 0.05),
    "A random wrong number (three figures): a cause": (0, 0.05),
}


def cards(working, mistakes=(), until=None):
    """Run a working, with some lines made wrong, and return the saved event of each part's card."""
    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.user_ns.clear()
    shell.history_manager.reset(new_session=False)
    shell.init_user_ns()
    wrong = {mistake["right"].strip(): mistake["wrong"].strip() for mistake in mistakes}
    with capture_output() as shown:
        for cell in [SETUP.format(**working), *working["cells"]]:
            lines = [
                line.replace(line.strip(), wrong.get(line.strip(), line.strip()))
                for line in cell.split("\n")
            ]
            ends = [n for n, line in enumerate(lines, 1) if f'"{until}"' in line]
            shell.run_cell("\n".join(lines[: min(ends, default=None)]), store_history=True)
            if ends:
                break
    events = [(output.metadata.get("pipelab", {}), output.data) for output in shown.outputs]
    return {e["part"]: e | {"text": data["text/plain"]} for e, data in events if "part" in e}


def typed(graph, student, events, part, figures):
    """The mark of a student on paper, who types each of the same answers to a few figures."""
    answers = {}
    for key, event in events.items():
        unit = graph.outline.questions[key.partition(".")[2]].unit
        if "value" in event["answer"]:
            answers[key] = on_paper(event["answer"]["value"], unit, figures)
    return mark_problem(graph, student, answers, explain=[part])[part]


def on_paper(value, unit, figures):
    shown = float(f"{pipelab.units.from_si(value, unit):.{figures}g}")
    size, zero = pipelab.units.scale(unit)
    powers = pipelab.units.dimension(pipelab.units.unit(unit))
    return Answer(value=shown * size + zero, dimension=powers, figures=[figures, figures])


class Tally:
    def __init__(self, verdicts):
        self.verdicts, self.unjudged = verdicts, {}
        self.hits, self.totals, self.left_out = Counter(), Counter(), Counter()

    def count(self, measure, is_hit):
        (name,) = (name for name in TARGETS if measure in name)
        self.hits[name] += bool(is_hit)
        self.totals[name] += 1

    def is_true(self, working, case, mark):
        (mistake,) = case["mistakes"]
        key = f"{working['sheet']} {case['part']}: {mistake['wrong'].strip()}"
        known = self.verdicts.get(key, {})
        for code in set(mark.causes) - known.keys():
            self.unjudged.setdefault(key, mistake | {"offered": {}})["offered"][code] = mark.slips[
                code
            ]
        return any(map(known.get, mark.causes))

    def add_working(self, working):
        graph = load_sheet(working["sheet"]).problems[working["problem"]]
        right = cards(working)
        for event in right.values():
            if event["text"].startswith("✓"):
                self.count("in a right answer", "line" in event)
        for case in working["cases"]:
            part, upto = case["part"], list(right)[: list(right).index(case["part"]) + 1]
            events = cards(working, case["mistakes"], until=part)
            if not all(right[key]["text"].startswith("✓ Correct") for key in upto):
                self.left_out["the working without the mistake is not right"] += 1
            elif not events.get(part, {"text": ""})["text"].startswith("✗"):
                self.left_out["the mistake does not make this answer wrong"] += 1
            else:
                self.add_case(graph, working, case, {k: events[k] for k in upto if k in events})

    def add_case(self, graph, working, case, events):
        part, line = case["part"], events[case["part"]].get("line")
        is_found = line and any(mistake["wrong"].strip() in line for mistake in case["mistakes"])
        self.count("A sound line", line and not is_found)
        if len(case["mistakes"]) > 1:
            self.count("Two mistakes", is_found)
            return
        self.count("working: faulty line", is_found)
        # The same marker gives the sentence for each of the card's codes.
        answers = InteractiveShell.instance().user_ns["sheet"]._sitting.answers
        mark = mark_problem(graph, working["student"], answers, explain=[part])[part]
        assert mark.causes == events[part]["causes"]
        self.count("cause or faulty line", is_found or self.is_true(working, case, mark))
        for figures, word in ((3, "three"), (4, "four")):
            mark = typed(graph, working["student"], events, part, figures)
            is_true = self.is_true(working, case, mark)
            self.count(f"({word} figures): true cause", is_true)
        self.count("only false causes", mark.causes and not is_true)

    def add_random_numbers(self, sheets, student):
        """Numbers from a tenth to ten times the answer, evenly spread in their logarithm."""
        generator = random.Random(student)
        for graph in (graph for sheet in sheets for graph in load_sheet(sheet).problems.values()):
            truth = Solution(graph, graph.givens(student))
            for name, question in graph.outline.questions.items():
                for figures, word in [(3, "three"), (4, "four")] * 4 * (question.kind == "number"):
                    value = truth[name] * math.pow(10, generator.uniform(-1, 1))
                    key = f"{graph.name}.{name}"
                    answers = {key: on_paper(value, question.unit, figures)}
                    mark = mark_problem(graph, student, answers)[key]
                    if not mark.is_earned:
                        self.count(f"wrong number ({word}", mark.causes)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("set", nargs="?", default="fresh")
    parser.add_argument("--unjudged", type=Path)
    options = parser.parse_args()
    rows = (CASES / f"{options.set}.jsonl").read_text("utf-8").splitlines()
    workings, verdicts = list(map(json.loads, rows)), CASES / f"{options.set}.verdicts.json"
    tally = Tally(json.loads(verdicts.read_text("utf-8")) if verdicts.exists() else {})
    for working in workings:
        tally.add_working(working)
    tally.add_random_numbers(sorted({w["sheet"] for w in workings}), workings[0]["student"])
    missed = False
    for name, (least, most) in TARGETS.items():
        share = tally.hits[name] / tally.totals[name]
        missed |= not least <= share <= most
        verdict = "" if least <= share <= most else "  MISSED"
        print(f"{name}: {tally.hits[name]} of {tally.totals[name]}, {share:.1%}{verdict}")
    for reason, count in tally.left_out.items():
        print(f"Left out, since {reason}: {count}")
    print(f"Cases with a cause that has no verdict: {len(tally.unjudged)}")
    if options.unjudged:
        text = json.dumps(tally.unjudged, indent=1, ensure_ascii=False)
        options.unjudged.write_text(text, "utf-8")
    raise SystemExit(missed)


if __name__ == "__main__":
    main()
