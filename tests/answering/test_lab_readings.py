"""A student's readings, as they are typed or saved, and the cards that answer them."""

import random

import pytest
from support.lab import ANSWERS, GERMAN_EXCEL, IN_SI, PATH, TYPED, lab

from pipelab import open_sheet, quantity
from pipelab.answering.reading import read_answer
from pipelab.problems.handout import pack_graded

HEAD = "D (mm),head (mm),volume (mL),time (s)\n"
FILES = {
    "plain": HEAD + "4,200,50,125\n,400,50,62.5\n,600,100,80\n",
    "constant repeated": HEAD + "4,200,50,125\n4,400,50,62.5\n4,600,100,80\n",
    "two tables": "Group,Diameter (mm)\n7,4\n\nhead (mm),volume (mL),time (s)\n200,50,125\n"
    "400,50,62.5\n600,100,80\n",
    "capitals": HEAD.upper() + "4,200,50,125\n,400,50,62.5\n,600,100,80\n",
    "German Excel": GERMAN_EXCEL,
    "units in a row": "D = 4 mm\nhead\tvolume\ttime\ncm\tml\tmin\n20\t50\t2.0833333333\n"
    "40\t50\t1.0416666667\n60\t100\t1.3333333333\n",
    "units in cells": "Time taken;Volume collected;Head\n125 s;50 mL;0,2 m\n62,5 s;50 mL;0,4 m\n"
    "80 s;0,1 L;0,6 m\nInside diameter:;0,4;cm\n",
    "other spellings": "d/mm,head_m,V / mL,t in s,Notes\n4,0.2,50,125,drips\n,0.4,50,62.5,\n"
    ",0.6,100,80,\n",
    "a mean below": "run," + HEAD + "1,4,200,50,125\n2,,400,50,62.5\n3,,600,100,80\n"
    "Mean,,400,66.7,89.2\nThe tube leaked a little.\n",
    "single beside": "head (mm),volume (mL),time (s),,,\n200,50,125,,D (mm),4\n400,50,62.5,,,\n"
    "600,100,80,,,\n",
}


def read(value):
    return read_answer(lab().outline.questions["tube.runs"], value)


def assert_is_the_table(answer):
    assert not answer.fault
    assert answer.readings == {name: pytest.approx(values) for name, values in IN_SI.items()}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_is_read_as_a_spreadsheet_saves_it(tmp_path, name, encoding):
    (tmp_path / "r.csv").write_bytes(FILES[name].encode(encoding))
    answer = read(tmp_path / "r.csv")
    assert_is_the_table(answer)
    assert "assumed" not in answer.assumed


def test_a_workbook_is_read_from_the_sheet_that_holds_the_table(tmp_path):
    from openpyxl import Workbook

    book = Workbook()
    book.active.append(["Safety notes"])
    page = book.create_sheet("Data")
    for row in [["D", 4, "mm"], [], list(TYPED)[1:], *zip(*list(TYPED.values())[1:], strict=True)]:
        page.append(row)
    book.save(tmp_path / "r.xlsx")
    assert_is_the_table(read(str(tmp_path / "r.xlsx")))


@pytest.mark.parametrize(
    "typed",
    [
        TYPED,
        {
            "D": "0.4 cm",
            "head": "0.2, 0.4, 0.6 m",
            "volume": "50 50 100 mL",
            "time": "125; 62,5; 80 s",
        },
        TYPED | {"D (mm)": quantity("0.004 m")},
        "\n D = 4 mm\n head (mm)  volume (mL)  time (s)\n 200 50 125\n 400 50 62,5\n 600 100 80",
        "D: 4 mm\n| head (mm) | volume (mL) | time (s) |\n|---|---|---|\n| 200 | 50 | 125 |\n"
        "| 400 | 50 | 62.5 |\n| 600 | 100 | 80 |",
        FILES["plain"],
    ],
)
def test_readings_can_be_typed(typed):
    assert_is_the_table(read(typed))


def test_a_data_frame_is_read(tmp_path):
    import pandas as pd

    (tmp_path / "r.csv").write_text(FILES["plain"])
    assert_is_the_table(read(pd.read_csv(tmp_path / "r.csv")))


def test_any_order_separator_and_decimal_mark_gives_the_same_readings():
    chance = random.Random(15)
    for _ in range(30):
        separator, mark = chance.choice([",.", ";,", ";.", "\t,", "\t."])
        columns = {key: [chance.randint(100, 9999) / 100 for _ in range(4)] for key in TYPED}
        columns["D (mm)"] = [4.25] * 4
        order = chance.sample(list(columns), 4)
        rows = [[str(columns[key][n]).replace(".", mark) for key in order] for n in range(4)]
        answer = read("\n".join(separator.join(row) for row in [order, *rows]))
        assert answer.readings["time"] == columns["time (s)"]
        assert answer.readings["head"] == pytest.approx([x / 1000 for x in columns["head (mm)"]])


def test_a_heading_that_is_known_only_by_its_unit_is_named():
    assert "`Zeit (s)` was taken to be `time`" in read(GERMAN_EXCEL).assumed


def test_a_unit_that_is_assumed_is_named():
    answer = read({key.split()[0]: value for key, value in TYPED.items()})
    assert_is_the_table(answer)
    assert "head in mm, volume in mL" in answer.assumed


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ("nowhere.csv", "no file nowhere.csv"),
        ([1, 2, 3], "Give the name of a file"),
        (TYPED | {"time (s)": [125, 62.5]}, "time has 2"),
        (TYPED | {"D (mm)": [4, 5, 6]}, "D is measured once"),
        (TYPED | {"D (mm)": ...}, "no value for D"),
        (TYPED | {"D (mm)": "4 kg"}, "cannot be put in mm"),
        (TYPED | {"time (min)": [1, 2, 3]}, "could be time"),
        (HEAD + "4,200,50,125\n,400,50,62.5\n", "from 3 to 100 rows"),
        (HEAD + "4,200,50,125\n,400,,62.5\n,600,100,80", "volume, line 3: There is no value"),
        (HEAD + "4,200,50,2:05\n,400,50,62.5\n,600,100,80", '"2:05" is not a number'),
        (HEAD + "4,200,50,125\n,400,50,62,5\n,600,100,80", "line 3 has more cells"),
        (HEAD + '4,200,50,"1,250"\n,400,50,62.5\n,600,100,80', "thousands or a decimal"),
        (FILES["plain"].replace("(mL)", "(g)"), 'No heading fits "volume (mL)"'),
    ],
)
def test_a_table_that_cannot_be_read_says_why(typed, fault):
    assert fault in read(typed).fault


def test_the_untouched_stub_is_no_answer():
    assert read({key: ... if key == "D (mm)" else [...] for key in TYPED}) is None


def test_the_readings_come_back_as_quantities_and_the_analysis_is_checked(capsys):
    sheet = open_sheet(PATH, student="ab1")
    with pytest.raises(AttributeError, match="Record your readings"):
        _ = sheet.readings("tube").volume
    sheet.check("tube.runs", TYPED)
    data = sheet.readings("tube")
    sheet.check("tube.flows", data.volume / data.time)
    sheet.step("tube", "0.4 mL/s")
    sheet.solution("tube.mu")
    shown = capsys.readouterr().out
    assert "| 2 | 400 | 50 | 62.5 |" in shown and "✓ Correct · 1(d) tube.flows" in shown
    assert "✓ On the way" in shown and f"{ANSWERS['tube.mu']} mPa·s" in shown
    assert "simulated" not in shown


def test_a_graded_sheet_simulates_the_same_readings_and_remarks_on_limits(capsys):
    sheets = [open_sheet(x, student="ab1") for x in (PATH, pack_graded(lab(), only_for="ab1"))]
    sheets.append(open_sheet(PATH, student="ab2"))
    for sheet in sheets:
        sheet.check("tube.runs", "simulated")
    practice, graded, other = (list(sheet.readings("tube").time.m) for sheet in sheets)
    assert practice == graded != other
    assert capsys.readouterr().out.count("These readings are simulated") == 3
    sheets[1].check("tube.runs", TYPED | {"time (s)": [125, -62.5, 80]})
    assert "Check time in row 2 (−62.5 s)" in capsys.readouterr().out
