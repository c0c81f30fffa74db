"""A right value keeps its marks in any unit, and a wrong one gains none by its unit."""

import math
import random
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Context, Decimal
from functools import cache

import pytest
from support.sheets import marks, sheet_from, verdict
from unyt import unyt_quantity

from pipelab import open_sheet, quantity
from pipelab.errors import InputError
from pipelab.marking import Answer, Status, mark_sheet
from pipelab.units import scale, unit
from pipelab.units.dimensions import dimension
from pipelab.units.vocabulary import SYMBOLS

TURN = 2 * math.pi


@cache
def sheet(options, true):
    return sheet_from(f'p = Problem("")\n@p.number({options})\ndef x():\n "?"\n return {true!r}')


def mark(options, true, answer):
    return marks(sheet(options, true), {"p.x": answer})["p.x"]


@pytest.mark.parametrize(
    ("options", "inside", "outside"),
    [
        ('"degC", absolute="0.5 K"', "25.5 degC", "250 degC"),
        ('"degC", absolute="0.5 K"', "297.65 K", "25.6 degC"),
        ('"degC", absolute="0.9 degF"', 24.5, 24.4),
        ('"K", tolerance=0, absolute="0.5 degC"', 298.6, 298.7),
        ('"degF", absolute="1 degC"', 78.8, 78.9),
        ('"degF", absolute="1 K"', "24 °C", "23.9 °C"),
        ('"degF", tolerance=0, absolute=0.01', 77.01, 77.02),
        ('"degF"', 77.7, 77.9),
    ],
)
def test_a_tolerance_is_a_difference(options, inside, outside):
    assert mark(options, 298.15, inside).is_earned
    assert not mark(options, 298.15, outside).is_earned


def test_a_margin_in_turns_is_not_taken_for_radians():
    assert mark('"Hz", absolute="60 rpm"', 25, 26).is_earned
    assert not mark('"Hz", absolute="60 rpm"', 25, 26.1).is_earned
    with pytest.raises(InputError, match="rev/s or rad/s"):
        sheet('"rpm", absolute="1 Hz"', 25)


def test_a_rise_asked_in_celsius_is_not_allowed_one_percent_of_273_degrees():
    assert mark('"degC"', 0.25, "0.25 °C").is_earned
    assert not mark('"degC"', 0.25, "2.5 °C").is_earned


@pytest.mark.parametrize("answer", [-162, "-162 °C", "-260 °F", "111 K"])
def test_a_very_cold_temperature_is_not_taken_for_a_rise(answer):
    assert mark('"degC"', 111.15, answer).is_earned


@pytest.mark.parametrize(
    ("options", "true", "neighbours", "others"),
    [
        ('"m", figures=2', 0.125, ["0.12 m", "0.13 m", "13 cm", 0.13], ["0.11 m", "0.14 m"]),
        ('"m", figures=2', -0.125, ["-0.12 m", "-0.13 m"], ["0.13 m"]),
        ('"m", figures=1', 0.1 + 0.05, ["0.1 m", "0.2 m"], ["0.3 m"]),
        ('"m", figures=1', 0.95, ["0.9 m", "1 m"], ["2 m"]),
        ('"°C", figures=2', 273.15 + 1.15, ["1.1 °C", "1.2 °C"], ["1.3 °C"]),
        ('"m", figures=2', 1.05 * 0.3048, ["1.0 ft", "1.1 ft"], ["1.2 ft"]),
        ('"m", figures=2', 0.1249, ["0.12 m"], ["0.13 m"]),
    ],
)
def test_a_tie_may_be_rounded_either_way(options, true, neighbours, others):
    assert all(mark(options, true, answer).is_earned for answer in neighbours)
    assert not any(mark(options, true, answer).is_earned for answer in others)


def test_rounding_in_kelvin_is_excused_only_as_far_as_the_tolerance_suggests():
    assert mark('"°C"', 278.15, "278 K").is_earned
    assert not mark('"°C"', 278.15, "280 K").is_earned
    assert not mark('"°C", tolerance=0.001', 278.15, "278 K").is_earned
    assert not mark('"°C", absolute=0.1', 278.15, "278 K").is_earned


@pytest.mark.parametrize("own_unit", ["1", "ft", "°F", "no such unit", "km^12", "dB", "m" * 500])
def test_a_record_gains_nothing_by_naming_a_false_unit(own_unit):
    answer = Answer(value=684.5, dimension=dimension(unit("Pa")), unit=own_unit, rise=684500.0)
    assert mark_sheet(sheet('"kPa"', 684500), "", {"p.x": answer})["p.x"].status is Status.WRONG


@pytest.mark.parametrize(
    ("asked", "true", "answer"),
    [
        ("rpm", 25 * TURN, "1500 min^-1"),
        ("rpm", 25 * TURN, "1500 per minute"),
        ("rpm", 25 * TURN, "1500 r.p.m."),
        ("rpm", 25 * TURN, "157 rad/s"),
        ("rad/s", 25 * TURN, "1500 1/min"),
        ("rad/s", 25 * TURN, "157 1/s"),
        ("rad/s", 25 * TURN, "9000 deg/s"),
        ("Hz", 25, "25 rev/s"),
        ("Hz", 25, "25 cycles per second"),
        ("Hz", 25, "1500 rpm"),
        ("Hz", 25, "157 rad/s"),
        ("Hz", 25, "1500 min^-1"),
        ("kHz", 25, quantity("1500 rpm")),
        ("1/s", 250 * TURN, quantity("1500 rpm") * quantity("1 cm") / quantity("1 mm")),
        ("W", 50 * TURN, "3000 N·m·rpm"),
        ("deg", TURN / 4, "0.25 rev"),
    ],
    ids=str,
)
def test_turns_and_radians_are_converted(asked, true, answer):
    assert mark(repr(asked), true, answer).is_earned
    assert not mark(repr(asked), true * TURN, answer).is_earned
    assert not mark(repr(asked), true / TURN, answer).is_earned


@pytest.mark.parametrize(
    ("asked", "answer"),
    [
        ("rpm", "25 s^-1"),
        ("rev/s", "25 Hz"),
        ("rpm", quantity("2 m/s") / quantity("1 m")),
        ("Hz", quantity("157 rad/s") / TURN),
        ("1/s", "25 rev/s"),
        ("1/min", "1500 rpm"),
        ("", "25 rev"),
        ("deg", "5 %"),
    ],
    ids=str,
)
def test_what_could_be_turns_or_radians_is_refused(asked, answer):
    result = mark(repr(asked), 25, answer)
    assert result.status is Status.UNREADABLE
    assert "Give a plain number" in result.note


def test_the_echo_shows_where_turns_became_radians():
    assert mark('"1/s"', 25, quantity("60 rpm")).echo == "60 rpm = 6.28319 s⁻¹"
    assert mark('"Hz"', 25, "25 rev/s").echo == "25 rev/s = 25 Hz"


def test_a_computed_percentage_is_right_with_or_without_its_hundred():
    ratio = quantity("5 mm") / quantity("0.05 m")
    for right in (ratio**2, 100 * ratio**2, (ratio**2).to("%")):
        assert mark('"%"', 0.01, right).is_earned
    for wrong in (ratio, 100 * ratio, 1e4 * ratio**2, 100 * (ratio**2).to("%"), "1000 mm/m"):
        assert not mark('"%"', 0.01, wrong).is_earned
    assert mark('"deg"', 0.1, ratio * 180 / math.pi).is_earned
    assert not mark('""', 0.01, 100 * ratio**2).is_earned


def test_the_wire_blocks_a_percentage_computed_from_the_givens():
    given = open_sheet("08").given("wire")
    assert verdict("08", "wire.blocked", 100 * (given.d / given.D) ** 2).status is Status.RIGHT


@pytest.mark.parametrize("typed", ["22578 pounds", "£22,578", "22578GBP", "22578 €", "$22578"])
def test_money_with_a_currency_is_told_how_to_be_written(typed):
    result = verdict("12", "capstone.least_cost", typed)
    assert result.status is Status.UNREADABLE
    assert "write the number alone" in result.note


def test_money_asked_in_dollars_takes_dollars_only():
    assert all(mark('"USD"', 50, typed).is_earned for typed in ("$50", "50 dollars", "50 USD"))
    assert all("in USD" in mark('"USD"', 50, typed).note for typed in ("£50", "50 pounds"))
    assert mark('"USD/kg"', 2.2046, "1 dollar per pound").is_earned


def test_the_unit_of_another_library_is_never_dropped():
    assert mark('"kPa"', 684500, unyt_quantity(684500, "Pa")).is_earned
    assert not mark('"kPa"', 684500, unyt_quantity(684.5, "Pa")).is_earned


# Each unit's size in SI, and for a temperature its zero, from their definitions.
INCH, POUND, GRAVITY, GALLON = 0.0254, 0.45359237, 9.80665, 231 * 0.0254**3
FOOT, POUND_FORCE = 12 * INCH, POUND * GRAVITY
FAMILIES = [
    {"m": 1, "mm": 1e-3, "µm": 1e-6, "km": 1e3, "in": INCH, "ft": FOOT, "mi": 5280 * FOOT},
    {"kPa": 1e3, "N/m²": 1, "bar": 1e5, "psi": POUND_FORCE / INCH**2, "atm": 101325},
    {"L/s": 1e-3, "m3/h": 1 / 3600, "gpm": GALLON / 60, "cfs": FOOT**3, "mL/min": 1e-6 / 60},
    {"Pa s": 1, "cP": 1e-3, "kg/m.s": 1, "lbf·s/ft²": POUND_FORCE / FOOT**2},
    {"W": 1, "kW": 1e3, "hp": 550 * FOOT * POUND_FORCE},
    {"rad/s": 1, "rpm": TURN / 60, "rev/s": TURN, "deg/s": TURN / 360},
    {"deg": TURN / 360, "rad": 1, "rev": TURN},
    {"%": 0.01, "ppm": 1e-6, "mm/m": 1e-3},
    {"K": 1, "°C": 1, "°F": 5 / 9, "°R": 5 / 9},
]
ZEROS = {"°C": 273.15, "°F": 273.15 - 32 * 5 / 9}


def written(number, figures, rounding):
    exact = Decimal(f"{number:.12g}")
    return f"{Context(prec=figures, rounding=rounding).create_decimal(exact):.{figures - 1}e}"


def assert_fair(chance, asked, own, size, zero, true):
    """Write `true` in the unit `own`, correctly rounded, and then ten times as large."""
    demanded = chance.choice([None, None, 2, 3, 4])
    figures = demanded or chance.randint(3, 6)
    options, number = f"{asked!r}, figures={demanded}", (true - zero) / size
    right = f"{written(number, figures, chance.choice([ROUND_HALF_UP, ROUND_HALF_DOWN]))} {own}"
    wrong = f"{written(10 * number, figures, ROUND_HALF_UP)} {own}"
    assert mark(options, true, right).is_earned, (options, true, right)
    assert not mark(options, true, wrong).is_earned, (options, true, wrong)


@pytest.mark.parametrize("sizes", FAMILIES, ids=lambda sizes: next(iter(sizes)))
def test_a_correctly_rounded_value_is_right_and_ten_times_it_is_wrong(sizes):
    chance = random.Random(10)
    for _ in range(80):
        asked, own = chance.choices(list(sizes), k=2)
        size, zero = sizes[own], ZEROS.get(own, 0)
        # Few digits in the student's unit make ties common.
        number = float(f"{10 ** chance.uniform(-6, 7):.{chance.randint(2, 9)}g}")
        if "K" in sizes:
            number = round((chance.uniform(275, 600) - zero) / size, chance.randint(0, 3))
        assert_fair(chance, asked, own, size, zero, number * size + zero)


def test_the_same_holds_for_every_listed_unit():
    chance, first_of_kind = random.Random(11), {}
    for name, symbol in SYMBOLS.items():
        size, zero = scale(symbol)
        # Rates of rotation and angles share their dimensions with things that they are not.
        is_angular = name in ("radian", "degree", "turn") or "revolution" in name
        kind = (*dimension(unit(symbol)).items(), is_angular)
        asked = first_of_kind.setdefault(kind, symbol)
        assert_fair(chance, asked, symbol, size, zero, chance.uniform(200, 900) * size + zero)
