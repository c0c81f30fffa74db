import random

import numpy as np
import pytest
from support.homework import MASS_FLOWS, homework
from support.sheets import marks, sheet_from

from pipelab import quantity

KEY = "rig.mass_flow"
SHEET = sheet_from("""
    import numpy as np
    p = Problem("{Q} {D}", Q=Given("1 L/s"), D=Given("50 mm"))

    @p.number("m/s")
    def speed(Q, D):
        "?"
        return Q / (pi * D**2 / 4)

    @p.numbers("m/s", points=3)
    def speeds(speed):
        "?"
        return speed * np.array([1, 2, 3])

    @p.numbers("m", points=3)
    def heads(speeds):
        "?"
        return speeds**2 / (2 * 9.81)
""")


def mark(typed):
    return marks(homework(), {KEY: typed})[KEY]


@pytest.mark.parametrize(
    "typed",
    [
        MASS_FLOWS,
        np.array(MASS_FLOWS)[:, None],
        np.array(MASS_FLOWS) / 1000 * quantity("1 kg/s"),
        [f"{value * 60} g/min" for value in MASS_FLOWS],
        map(float, MASS_FLOWS),
        "0.003888, 0.007615, 0.01181, 0.01632, 0.02174 kg/s",
        "[3.888,7.615,11.81,16.32,21.74] g/s",
        "3,89; 7,61; 11,81; 16,32; 21,74",
        "3.888 7.615 11.81 16.32 21.74",
    ],
    ids=range(9),
)
def test_the_ways_to_give_a_list(typed):
    assert mark(typed).status == "right"


def test_each_entry_earns_its_share():
    chance = random.Random(7)
    for _ in range(20):
        factors = [chance.choice([1, 1, 1.1, 0.5]) for _ in MASS_FLOWS]
        typed = [value * factor for value, factor in zip(MASS_FLOWS, factors, strict=True)]
        assert mark(typed).score == pytest.approx(0.5 * factors.count(1))


def test_the_card_says_which_entries_are_wrong():
    result = mark([3.888, 9, ..., 20, 2])
    assert (result.status, result.score) == ("partly right", 0.5)
    assert "Entries 2 and 4 are too high. Entry 3 is blank. Entry 5 is too low." in result.note


def test_a_list_of_the_wrong_length_earns_what_it_holds():
    assert mark(MASS_FLOWS[:4]).score == 2
    assert mark(MASS_FLOWS * 2).score == 1.25
    assert "You gave 4, but the question asks for 5" in mark(MASS_FLOWS[:4]).note


@pytest.mark.parametrize(
    ("typed", "status", "said"),
    [
        ([...], "blank", ""),
        ([1, "two"], "unreadable", "Entry 2"),
        (np.ones((5, 2)), "unreadable", "table"),
        ({1, 2}, "unreadable", "set"),
        (["1 kg/s", "2 Pa"], "unreadable", "mixes"),
        (range(10**9), "unreadable", "over 100"),
        ("1, 2 L/s", "wrong", "volume flow rate"),
        ([value / 1000 for value in MASS_FLOWS], "wrong", "look like SI"),
        (MASS_FLOWS[::-1], "partly right", "reverse order"),
    ],
)
def test_a_faulty_list_is_explained(typed, status, said):
    result = mark(typed)
    assert result.status == status and said in result.note + str(result.slips)


def test_errors_are_carried_into_and_out_of_a_list():
    # The true speed is 0.5093 m/s. The second speed is a new error, and its head follows from it.
    typed = {"p.speed": 2, "p.speeds": [2, 5, 6], "p.heads": [0.2039, 1.274, 1.835]}
    result = marks(SHEET, typed)
    assert [each.score for each in result.values()] == [0, 2, 3]
    assert result["p.heads"].status == "carried"
    typed = {KEY: [*MASS_FLOWS[:4], 43.48], "rig.speed": 0.4}
    assert marks(homework(), typed)["rig.speed"].status == "carried"


def test_zeros_carry_nothing():
    assert marks(SHEET, {"p.speeds": [0, 0, 0], "p.heads": [0, 0, 0]})["p.heads"].score == 0


def test_a_slip_that_explains_every_entry_is_named():
    result = marks(SHEET, {"p.speeds": [2.037, 4.074, 6.112]})["p.speeds"]
    assert "radius_for_diameter" in result.slips
