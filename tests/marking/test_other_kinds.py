import math

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support.sheets import OIL_LINE, OTHER_KINDS, marks, sheet_from

from pipelab import quantity
from pipelab.marking import Status
from pipelab.marking.verdict import explanation_html

LINE = sheet_from(OIL_LINE, OTHER_KINDS)
dp, R, mu, L, D = sympy.symbols("dp R mu L D")


def mark(part, typed):
    return marks(LINE, {f"line.{part}": typed})[f"line.{part}"]


@pytest.mark.parametrize(
    "typed",
    [
        "pi*dp*R**4/(8*mu*L)",
        "Q = π Δp R⁴/(8 μ L)",
        "πΔpR^4/(8µL)",
        "⅛π∆p R⁴/(μL)",
        "(dp/L) × (2R)^4 × pi / [128 mu]",
        "np.pi/8 * delta_p * exp(4 ln(R)) / mu / L",
        "0.3927*dp*√(R^8)/(mu*L)",
        sympy.pi * dp * R**4 / (8 * mu * L),
        sympy.Eq(D, sympy.pi * sympy.Symbol(r"\Delta p") * R**4 / (8 * sympy.Symbol("μ") * L)),
        sympy.Integral(2 * sympy.pi * D * dp * (R**2 - D**2) / (4 * mu * L), (D, 0, R)),
    ],
    ids=str,
)
def test_equal_formulas_are_right(typed):
    assert mark("flow", typed).status is Status.RIGHT


@pytest.mark.parametrize(
    ("typed", "slips"),
    [
        ("pi dp R^4/(128 mu L)", {"constant_factor"}),
        ("-pi dp R^4/(8 mu L)", {"wrong_sign"}),
        ("pi dp R^3/(8 mu L)", {"wrong_dimension"}),
        ("0", set()),
        ("sqrt(-R)", {"wrong_dimension"}),
        ("9**9**9", set()),
    ],
)
def test_unequal_formulas_are_wrong(typed, slips):
    assert mark("flow", typed).status is Status.WRONG
    assert {code for code in mark("flow", typed).slips if ":" not in code} == slips


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("pi dp D^4/(128 mu L)", "symbol D is not known"),
        (sympy.pi * D**4, "symbol D is not known"),
        ("Re", "symbol Re is not known"),
        ("pi dp R^4/8 mu L", "below the line"),
        ("0,39 dp", "decimals"),
        ("√2RL", "How far does the root"),
        ("1½R", "as a decimal"),
        ("R_L", "symbol R_L is not known"),
        ("R 4", "operator is missing"),
        ("sqrt R", "brackets after sqrt"),
        ("(R", "not a whole formula"),
        ("__import__('os')", "not known"),
        ("R.real", "cannot hold '.'"),
        ("(" * 30 + "R" + ")" * 30, "nest"),
        ("R+" * 300 + "R", "400 characters"),
        (quantity("1 m"), "Give a formula in dp, R, mu, L"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_unreadable_formula_names_the_cause(typed, cause):
    assert mark("flow", typed).status is Status.UNREADABLE
    assert cause in mark("flow", typed).note


@settings(derandomize=True, deadline=None, max_examples=300)
@given(
    st.lists(
        st.sampled_from(
            [
                *[
                    "R",
                    "L",
                    "2",
                    ".5",
                    "+",
                    "-",
                    "*",
                    "/",
                    "^",
                    "(",
                    ")",
                    "sqrt",
                    "pi",
                    "²",
                    "√",
                    "e",
                ],
                " ",
            ]
        ),
        max_size=12,
    )
)
def test_a_formula_means_what_its_echo_says(pieces):
    first = mark("flow", "".join(pieces))
    if first.status is Status.WRONG:
        assert mark("flow", first.echo).note == first.note


def scalar_only(r, R, V):
    return 0.0 if r >= R else 2 * V * (1 - math.pow(r / R, 2))


def arrays_only(r, R, V):
    u = np.empty(len(r))
    u[:] = 2 * V * (1 - (r / R) ** 2)
    return u


@pytest.mark.parametrize(
    "function",
    [
        scalar_only,
        arrays_only,
        lambda V, R, r: 2 * V * (1 - (r / R) ** 2),
        lambda x, radius, mean, n=2: 2 * mean * (1 - (x / radius) ** n),
        lambda r, R, V: 200 * V * (1 - (r / R) ** 2) * quantity("1 cm/s"),
    ],
)
def test_right_functions(function):
    assert mark("velocity", function).status is Status.RIGHT


def test_a_wrong_profile_shows_an_input_and_is_plotted():
    result = mark("velocity", lambda r, R, V: 2 * V * (1 - r / R))
    assert result.note.startswith("At r = ")
    assert result.note.endswith("too low.")
    assert result.profile.yours[10] / result.profile.reference[10] == pytest.approx(2 / 3, 1e-3)
    assert '<img alt="Your velocity (m/s)' in explanation_html(result)


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda r, R, V: 2 * V * (R**2 / r**2 - 1) * r**2 / R**2, "At r = 0, R"),
        (lambda r, R, V: None, "return missing"),
        (lambda r, R, V: math.nan, "returns nan"),
        (lambda r, R, V: undefined, "NameError"),  # noqa: F821
        (lambda r: r, "write it as velocity(r, R, V)"),
        (3.2, "no brackets"),
    ],
)
def test_a_function_that_fails_says_how(function, cause):
    assert mark("velocity", function).score == 0
    assert cause in mark("velocity", function).note


def test_the_untouched_stub_is_not_an_answer():
    assert mark("velocity", lambda r, R, V: ...).status is Status.BLANK


@pytest.mark.parametrize("typed", ["a", " A ", "(a)", "Laminar", ["a"]])
def test_one_choice(typed):
    assert mark("regime", typed).status is Status.RIGHT


@pytest.mark.parametrize("typed", ["a, c", "c and a", ["A", "c"], {"a", "c"}])
def test_several_choices(typed):
    assert mark("matters", typed).status is Status.RIGHT


def test_each_wrong_option_has_its_own_explanation():
    slips = mark("matters", "a b d").slips
    assert "Nothing accelerates." in slips["chose_b"]
    assert "glides" in slips["chose_d"]
    assert "option_missing" in slips


@pytest.mark.parametrize(("part", "typed"), [("regime", "a b"), ("matters", "a b c d")])
def test_choosing_everything_scores_nothing(part, typed):
    assert mark(part, typed).score == 0


def test_text_waits_for_a_person():
    result = mark("winter", "It thickens.")
    assert (result.status, result.score, result.echo) == (Status.BY_HAND, 0, "It thickens.")


def test_a_gradient_may_be_typed_as_it_is_printed():
    sheet = sheet_from(
        'p = Problem("")\n@p.formula()\ndef x(dpdx, a):\n    "?"\n    return a / dpdx'
    )
    assert marks(sheet, {"p.x": "a/(dp/dx)"})["p.x"].is_earned


def test_one_renamed_argument_does_not_scramble_the_others():
    verdict = mark("velocity", lambda V, radius, R: 2 * V * (1 - radius**2 / R**2))
    assert (verdict.status, verdict.echo) == (Status.RIGHT, "a function of V, r, R")


def test_greek_and_subscripted_names_may_run_together():
    source = 'p = Problem("")\n@p.formula()\ndef x(eps, g, h_L):\n "?"\n return eps * g * h_L'
    assert marks(sheet_from(source), {"p.x": "εgh_L"})["p.x"].is_earned
