"""The typeset formula and the comparison plot, which show a student how an answer was read."""

import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support.grading import grade, work, write_sheet
from support.sheets import OIL_LINE, OTHER_KINDS

from pipelab.answering.cards import mark_card
from pipelab.answering.formulas import read_sympy, read_text
from pipelab.errors import InputError
from pipelab.marking import Mark, Status
from pipelab.marking.mark import Profile
from pipelab.marking.plot import BOTTOM, LEFT, RIGHT, TOP, plot_svg
from pipelab.marking.typeset import formula_latex
from pipelab.marking.verdict import formula_html

SVG = "{http://www.w3.org/2000/svg}"
VALUES = {"K": 2.0, "S": 3.0, "n": 4.0, "R": 5.0, "R_i": 6.0, "a": 7.0}


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("K Sⁿ", 162),
        ("KSⁿ⁻¹", 54),
        ("S⁽ⁿ⁺¹⁾", 243),
        ("S¹ᐟⁿ", 3**0.25),
        ("n⁰·⁵", 2),
        ("S²·K", 18),
        ("2ᵃ + Rᵢ²", 164),
        ("S²ⁿ", 3**8),
        ("K log₁₀(100)", 4),
    ],
)
def test_raised_letters_are_powers(typed, value):
    assert read_text(typed, list(VALUES))[1](VALUES) == pytest.approx(value)


@pytest.mark.parametrize(("typed", "advice"), [("Rₐ", "R_a is not known"), ("S^1/n", r"\^\(1/n\)")])
def test_a_subscript_is_no_factor_and_a_bare_root_is_queried(typed, advice):
    with pytest.raises(InputError, match=advice):
        read_text(typed, list(VALUES))


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        ("x^3/2", r"\frac{{x}^{3}}{2}"),
        ("x^(3/2)", r"{x}^{\frac{3}{2}}"),
        ("(x^2)^mu", r"{\left({x}^{2}\right)}^{\mu}"),
        ("(-x)^2", r"{\left(-x\right)}^{2}"),
        ("-x^2", r"-{x}^{2}"),
        ("x-(mu-1)", r"x - \left(\mu - 1\right)"),
        ("x*-mu", r"x \, \left(-\mu\right)"),
        ("2*(1/2)*3", r"2 \cdot \frac{1}{2} \cdot 3"),
        ("sqrt(tau_w)*log(x)", r"\sqrt{\tau_{w}} \, \ln\left(x\right)"),
        ("1e-7^x", r"{\left(1\times 10^{-7}\right)}^{x}"),
    ],
)
def test_a_formula_is_typeset_as_it_was_read(typed, latex):
    assert formula_latex(read_text(typed, ["x", "mu", "tau_w"])[0]) == latex


def test_a_sympy_formula_is_typeset_in_the_sheets_symbols():
    echo, _ = read_sympy(sympy.Symbol(r"\mu") ** 3 / 2, ["mu"])
    assert formula_latex(echo) == r"\frac{{\mu}^{3}}{2}"


def test_only_a_formula_that_was_read_is_typeset_on_its_card():
    assert "<mfrac>" in mark_card("p.x", Mark(Status.WRONG, 1, "x^3 / 2"), kind="formula").html
    assert "<math" not in mark_card("p.x", Mark(Status.UNREADABLE, 1, "x/2"), kind="formula").html
    assert "<math" not in mark_card("p.x", Mark(Status.BY_HAND, 1, "and/or"), kind="text").html


@pytest.mark.parametrize(
    "echo", [r"\text{<img src=x>}", r"\href{javascript:x}{a}", "'<b>'", "a.b", "-" * 1999 + "x"]
)
def test_an_echo_that_is_not_arithmetic_is_not_typeset(echo):
    assert formula_html(echo) == ""


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"x2_()^/*-$<{\\ μ", "text", "href", "sqrt", "1e999"]), max_size=7)
)
def test_no_echo_makes_anything_but_maths(pieces):
    html = formula_html("".join(pieces))
    assert all(re.fullmatch("div|p|m[a-z]+", tag) for tag in re.findall(r"<(\w+)", html))
    assert "href=" not in html


def dots(profile):
    circles = ElementTree.fromstring(plot_svg(profile)).iter(f"{SVG}circle")
    return [(float(dot.get("cx")), float(dot.get("cy"))) for dot in circles][:-1]  # not the key's


def test_the_plot_puts_each_value_in_its_place():
    profile = Profile("r <m>", "u & v", [0, 0.5, 1], [10, 5, 0], [10, 7.5, 0])
    assert dots(profile) == [(LEFT, TOP), ((LEFT + RIGHT) / 2, (TOP + BOTTOM) / 2), (RIGHT, BOTTOM)]


@pytest.mark.parametrize(
    ("yours", "reference", "drawn"),
    [
        ([None, 1e300, -2], [0, 1, 2], 1),
        ([None] * 3, [0, 0, 0], 0),
        ([7, 7, 7 + 1e-15], [7, 7, 7], 3),
        ([5e-324, 0, 0], [0, 0, 0], 3),
        ([-9e99, 9e99, 0], [1, 2, 3], 3),
    ],
)
def test_awkward_values_stay_inside_the_plot(yours, reference, drawn):
    found = dots(Profile("r", "u", [0, 1e-5, 2e-5], yours, reference))
    assert len(found) == drawn
    assert all(LEFT <= x <= RIGHT and TOP <= y <= BOTTOM for x, y in found)


def test_checking_answers_asks_for_no_compiled_library(tmp_path):
    sheet = tmp_path / "line.py"
    imports = "from math import pi\nfrom pipelab import Given, Problem\n"
    sheet.write_text(imports + OIL_LINE + OTHER_KINDS, "utf-8")
    script = """
import json, sys
asked = set()
class Absent:
    def find_spec(self, name, *_):
        if name in ("numpy", "matplotlib", "sympy", "scipy"):
            asked.add(name)
            raise ModuleNotFoundError(name)
sys.meta_path.insert(0, Absent())
import pint
asked.clear()  # pint looks for numpy, and does without it
from pipelab.answering.reading import read_answer
from pipelab.marking import mark_sheet
from pipelab.problems import load_sheet
from pipelab.answering.cards import mark_card
sheet = load_sheet(sys.argv[1])
def card(part, answer):
    question = sheet.outline.questions[part]
    mark = mark_sheet(sheet, "", {part: read_answer(question, answer)})[part]
    return mark_card(part, mark, kind=question.kind).html
cards = [
    card("line.velocity", lambda r, R, V: 2 * V * (1 - r / R)),
    card("line.velocity", lambda r, R, V: r[0]),
    card("line.flow", "R^3/2"),
]
print(json.dumps([sorted(asked), *cards]))
"""
    output = subprocess.check_output([sys.executable, "-c", script, sheet])
    asked, wrong, failing, formula = json.loads(output)
    assert asked == []
    assert "data:image/svg+xml" in wrong
    assert "not subscriptable" in failing
    assert "<mfrac>" in formula


def test_the_feedback_page_typesets_a_formula(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "s001.ipynb").write_bytes(work(""))
    grade(write_sheet(tmp_path), tmp_path / "in", tmp_path / "out")
    (page,) = (tmp_path / "out").rglob("s001.html")
    assert formula_html("p * pi * D^2 / 4") in page.read_text("utf-8")
    assert "<mfrac>" in page.read_text("utf-8")
