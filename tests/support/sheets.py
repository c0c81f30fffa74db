"""Short ways to load a sheet and mark answers to it."""

import textwrap
from functools import cache
from types import SimpleNamespace

import pytest

from pipelab import flow
from pipelab.answering.reading import read_answer
from pipelab.course import course_root
from pipelab.marking import mark_sheet
from pipelab.problems import load_sheet
from pipelab.problems.graph import Solution
from pipelab.problems.sheet import run_source

IMPORTS = "from math import *\nfrom pipelab import Given, Problem, slips\n"

SHEET_NUMBERS = sorted(path.name[:2] for path in course_root().glob("solutions/[0-9][0-9]_*.py"))

STUDENTS = ["", "ab1234", "s2048", "k.7", "90210", *(f"s{number}" for number in range(12))]

# The ways to a turbulent Darcy factor that earn full marks wherever a sheet allows the chart.
FRICTION_EQUATIONS = {"Colebrook": flow.colebrook, "Haaland": flow.haaland_darcy}
FRICTION_METHODS = FRICTION_EQUATIONS | {
    "chart read high": lambda *point: 1.03 * flow.colebrook(*point),
    "chart read low": lambda *point: 0.97 * flow.colebrook(*point),
}

course_sheet = cache(load_sheet)


def sheet_from(*sources):
    """A sheet from pieces of source text, with math and pipelab's names imported."""
    return run_source("test", IMPORTS + "\n".join(map(textwrap.dedent, sources)))


def marks(sheet, typed, student=""):
    """Every part's mark, for answers as a student would pass them to `check`."""
    questions = sheet.outline.questions
    answers = {key: read_answer(questions[key], value) for key, value in typed.items()}
    return mark_sheet(sheet, student, {key: read for key, read in answers.items() if read})


def verdict(number, key, typed, student=""):
    return marks(course_sheet(number), {key: typed}, student)[key]


def givens(number, problem, student=""):
    return course_sheet(number).problems[problem].givens(student)


def truth(number, key, student=""):
    problem, part = key.split(".")
    return Solution(course_sheet(number).problems[problem], givens(number, problem, student))[part]


def numbers(number, problem, student=""):
    """A problem's givens as attributes, in SI."""
    return SimpleNamespace(**givens(number, problem, student))


def truths(number, keys, student=""):
    return {key: truth(number, key, student) for key in keys}


def four_figures(answers):
    """Numbers and (number, unit) pairs, rounded as a student would type them. Text is kept."""

    def typed(answer):
        if isinstance(answer, tuple):
            value, unit = answer
            return f"{value:.4g} {unit}"
        return answer if isinstance(answer, str) else float(f"{answer:.4g}")

    return {key: typed(answer) for key, answer in answers.items()}


def not_right(number, typed, student=""):
    """The marks of the answers that lose points, or keep them only by a carried error."""
    result = marks(course_sheet(number), typed, student)
    return {key: result[key] for key in typed if result[key].status != "right"}


def accepts(number, answers):
    """A test that each typed answer, by part, is right for the default numbers."""

    @pytest.mark.parametrize(("key", "typed"), answers.items())
    def test(key, typed):
        mark = verdict(number, key, typed)
        assert mark.status == "right", mark

    return test


def accepts_four_figures(number, answers_for):
    """A test that `answers_for(student)`, once rounded, is right for each of STUDENTS."""

    @pytest.mark.parametrize("student", STUDENTS)
    def test(student):
        missed = not_right(number, four_figures(answers_for(student)), student)
        assert not missed, missed

    return test


def names_slips(number, cases):
    """A test that each (part, typed answer, slip) is marked wrong, with that slip named."""

    @pytest.mark.parametrize(("key", "typed", "slip"), cases)
    def test(key, typed, slip):
        mark = verdict(number, key, typed)
        assert mark.status == "wrong" and slip in mark.slips, mark

    return test


# The default numbers are the syllabus's: V = 1.783 m/s, Re = 802, Δp = 684.5 kPa, τ_w = 28.5 Pa.
OIL_LINE = '''
line = Problem(
    "Oil of viscosity {mu} and density {rho} flows at {Q} through {L} of pipe with a bore of {D}.",
    mu=Given("0.1 Pa*s", low=0.08, high=0.2, step=0.01),
    rho=Given("900 kg/m^3"),
    Q=Given("3.5 L/s", low=2, high=4, step=0.1),
    L=Given("300 m"),
    D=Given("50 mm", low=40, high=65, step=5),
    hints="Sketch the pipe.",
)

@line.number("m/s", hints=["Use continuity.", "The bore is {D}."], steps="{Q} gives {speed}.")
def speed(Q, D):
    """What is the mean velocity?"""
    return Q / (pi * D**2 / 4)

@line.number()
def Re(rho, speed, D, mu):
    """What is the Reynolds number?"""
    return rho * speed * D / mu

@line.number("kPa", points=2)
def drop(mu, L, D, speed):
    """How far does the pressure fall?"""
    return 32 * mu * L * speed / D**2

@line.number("Pa")
def stress(drop, D, L):
    """What is the wall stress?"""
    return drop * D / (4 * L)
'''

OTHER_KINDS = '''
@line.formula(ranges={"R": (0.01, 0.1)})
def flow(dp, R, mu, L):
    """Give the flow rate."""
    conductance = pi * R**4 / (8 * mu * L)
    return conductance * dp

@line.function("m/s", ranges={"r": (0, "R"), "R": (0.01, 0.05)}, profile="r")
def velocity(r, R, V):
    """Write the profile."""
    return 2 * V * (1 - r**2 / R**2)

@line.choice({"a": "laminar", "b": "turbulent"}, why={"a": "Re is high.", "b": "Re is low."})
def regime(Re):
    """Which regime?"""
    return "a" if Re < 2300 else "b"

@line.choice(
    {"a": "viscosity", "b": "density", "c": "length", "d": "roughness"},
    why={"b": "Nothing accelerates.", "d": "Laminar flow glides over it."},
    several=True,
)
def matters():
    """What does the drop depend on?"""
    return ["a", "c"]

@line.text(points=2)
def winter():
    """What happens in winter?"""
    return "The oil thickens."
'''
