"""`pipelab.working`: what is shown must be what was worked out."""

import ast
import random
import re

import numpy as np
import pytest

from pipelab import quantity
from pipelab.errors import InputError
from pipelab.teaching import latex, worked, working


@pytest.fixture
def shown(monkeypatch):
    lines = []
    monkeypatch.setattr(worked, "show", lambda _, forms, role: lines.append(forms["text/markdown"]))
    return lines


def test_the_oil_line_of_the_syllabus(shown):
    Q, L, mu = quantity("3.5 L/s"), quantity("300 m"), quantity("0.1 Pa*s")
    with working():
        D = quantity("50 mm")
        V = 4 * Q / (np.pi * D**2)  # Mean velocity
        Delta_p = (32 * mu * L * V / D**2).to("kPa")
        tau_w = Delta_p * D / (4 * L)
    assert shown[0] == r"$D = 50\ \mathrm{mm} = 0.05\ \mathrm{m}$"
    assert shown[1] == (
        r"Mean velocity: $\displaystyle V = \frac{4\,Q}{\pi\,D^{2}}$ "
        r"$\displaystyle {} = \frac{4 \times 0.0035\ \mathrm{m^{3}/s}}"
        r"{\pi \times \left(0.05\ \mathrm{m}\right)^{2}}$ "
        r"$\displaystyle {} = 1.783\ \mathrm{m/s}$"
    )
    assert shown[2].endswith(r"= 684.5\ \mathrm{kPa}$")
    assert shown[3].endswith(r"= 28.52\ \mathrm{Pa}$")
    assert tau_w.m_as("Pa") == pytest.approx(28.5, abs=0.05)


def test_an_iteration_puts_in_the_value_from_before_the_line(shown):
    x = 1
    for _ in range(2):
        with working():
            x = x + 10
    assert [re.findall(r"= (\d+) \+ 10.*= (\d+)", line) for line in shown] == [
        [("1", "11")],
        [("11", "21")],
    ]


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (quantity("30 deg"), r"30{}^\circ "),
        (quantity("2 mm") / quantity("1 m"), "0.002"),
        (quantity("12 mL/min"), r"2\times 10^{-7}\ \mathrm{m^{3}/s}"),
        (quantity("3 kPa") * quantity("1 s") ** 0.4, r"3000\ \mathrm{Pa{\cdot}s^{0.4}}"),
        (quantity("2 kPa") * quantity("3 L/s"), r"6\ \mathrm{W}"),
    ],
)
def test_values_are_put_in_as_si(value, written):
    assert latex.number(latex.in_si(value), 4) == written


def random_formula(draw, depth):
    if not depth or draw.random() < 0.2:
        return draw.choice(["a", "b", "c", "2", "3"])
    left, right = random_formula(draw, depth - 1), random_formula(draw, depth - 1)
    forms = [f"({left}) {sign} ({right})" for sign in "+-*/"] + [f"-({left})", f"({left}) ** 2"]
    return draw.choice(forms)


def read_back(text):
    """Turn LaTeX into Python again, by the rules that a reader would follow."""
    for old, new in {r"\left": "", r"\right": "", r"\times": "*", r"\,": "*"}.items():
        text = text.replace(old, new)
    while "{" in text:
        text = re.sub(r"\^\{([^{}]*)\}", r"**(\1)", text)
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    return text


def test_what_is_written_has_the_value_of_the_code():
    draw, values = random.Random(6), {"a": 1.75, "b": -2.5, "c": 7.0}
    writer, checked = latex.Writer(values, 4), 0
    for _ in range(300):
        code = random_formula(draw, 4)
        try:
            expected = eval(code, dict(values))
        except ZeroDivisionError:
            continue
        tree = ast.parse(code, mode="eval").body
        for text in (writer.symbols(tree), writer.numbers(tree)):
            assert eval(read_back(text), dict(values)) == pytest.approx(expected), (code, text)
        checked += 1
    assert checked > 250


def test_what_cannot_be_shown_is_named():
    speeds, D = np.ones(3), quantity("5 mm")
    with pytest.raises(InputError, match="must be `name = formula`"), working():
        print(D)
    with pytest.raises(InputError, match="single numbers"), working():
        _ = 2 * speeds
    with pytest.raises(InputError, match=r"cannot write speeds\[0\]"), working():
        _ = 2 * speeds[0]
    with pytest.raises(InputError, match=r"cannot write D\.m_as"), working():
        _ = 2 * D.m_as("mm")
    with pytest.raises(InputError, match=r"cannot write D\.magnitude"), working():
        _ = 2 * D.magnitude


def test_a_failing_line_raises_its_own_error_and_shows_nothing(shown):
    with pytest.raises(ZeroDivisionError), working():
        _ = 1 / 0
    assert shown == []
