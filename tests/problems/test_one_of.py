from collections import Counter

import pytest
from support.homework import homework
from support.sheets import marks, sheet_from

import pipelab
from pipelab import Given, OneOf, Problem
from pipelab.errors import InputError
from pipelab.problems.handout import pack_graded

OILS = {"Castor oil": (961, 0.99), "Glycerine": (1260, 1.41), "Olive oil": (911, 0.084)}


def test_a_graded_handout_draws_whole_rows_as_its_sheet_does(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    packed, seen = pack_graded(homework()), Counter()
    for student in ["", *(f"s{number}" for number in range(40))]:
        given = pipelab.open_sheet(packed, student=student).given("rig")
        drawn = homework().problems["rig"].givens(student)
        assert (given.rho.magnitude, given.mu.magnitude) == OILS[given.oil]
        assert (drawn["rho"], drawn["mu"]) == OILS[given.oil]
        assert f"{given.oil}, with a density" in capsys.readouterr().out
        assert student or given.oil == "Castor oil"
        seen[given.oil] += 1
    assert min(seen[oil] for oil in OILS) > 5


def test_a_notebook_cannot_claim_half_of_one_row_and_half_of_another():
    graph = homework().problems["rig"]
    assert graph.holding("", {"rho": 1260.0, "mu": 1.41}).numbers("")["rho"] == 1260
    assert graph.holding("", {"rho": 1260.0, "mu": 0.084}).numbers("") == graph.numbers("")


def test_a_solution_may_take_the_label_and_rows_may_mix_units():
    sheet = sheet_from("""
        from pipelab import OneOf
        p = Problem("{pipe}", pipe=OneOf({"Steel": dict(e="0.045 mm"), "Glass": dict(e="1.5 um")}))

        @p.number("um")
        def aged(pipe, e):
            "?"
            return 2 * e if pipe == "Steel" else e
    """)
    right = {
        value
        for student in "abcdefgh"
        for value in (90, 45, 3, 1.5)
        if marks(sheet, {"p.aged": value}, student)["p.aged"].is_earned
    }
    assert right == {90, 1.5}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["Water", "Oil"], "takes named rows"),
        ({"Water": "998 kg/m^3"}, "'Water' needs a name and values"),
        ({"A": {"rho": 1, "mu": 2}, "B": {"rho": 1}}, "only one of 'A' and 'B' has mu"),
        ({"A": {"rho": "1 kg/m^3"}, "B": {"rho": "1 Pa"}}, "rho of 'B'"),
        ({"A": {"D": "1 m"}}, "hold D, which is a given already"),
    ],
)
def test_a_faulty_table_is_named(rows, message):
    with pytest.raises(InputError, match=message):
        Problem("", fluid=OneOf(rows), D=Given("1 m"))
