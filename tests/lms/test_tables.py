import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.lms import table_bytes, zip_bytes

from pipelab.errors import InputError
from pipelab.tables import csv_bytes, parse_number, read_table, restore_text

ROWS = [["student", "mark", "comment"], ["007", "7,5", 'Zoë said "no";\r\nthen yes'], ["8", "", ""]]
CELLS = st.text(st.sampled_from("aé7 ,;\t\"\r\n=+-@'"), max_size=6)


def read(tmp_path, data, **options):
    (tmp_path / "t.csv").write_bytes(data)
    return read_table(tmp_path / "t.csv", **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
@pytest.mark.parametrize("above", [[], [["Marks for HW 3"], [], ["", "", ""]]])
def test_reads_and_edits_however_it_was_saved(tmp_path, encoding, separator, ending, above):
    style = {"encoding": encoding, "delimiter": separator, "lineterminator": ending}
    table = read(tmp_path, table_bytes([*above, *ROWS, []], **style))
    assert [list(table.header), *(list(row.cells) for row in table.rows)] == ROWS
    assert [row.line - len(above) for row in table.rows] == [2, 4]
    assert table.number(table.rows[0], 1) == 7.5
    assert bool(table.notes) == (encoding == "cp1252")
    edited = table.with_cells({(table.rows[1], 1): "2,5"})
    assert edited == table_bytes([*above, *ROWS[:2], ["8", "2,5", ""], []], **style)


def test_an_edit_keeps_odd_quoting_spaces_line_ends_and_unknown_bytes(tmp_path):
    table = read(tmp_path, b'sep=;\r\nid;a;b\n="01"; "x" ;"1"\r\n\n\x81\r3;;')
    first, short, last = table.rows
    assert first.cells == ("01", "x", "1")
    changes = {(last, 2): "9", (first, 2): "2", (short, 2): "b", (short, 1): "a"}
    assert table.with_cells(changes) == b'sep=;\r\nid;a;b\n="01"; "x" ;"2"\r\n\n\x81;a;b\r3;;9'


def test_expected_headings_tell_the_header_from_a_title_as_wide(tmp_path):
    table = read(tmp_path, b"Course,Fluids\n Student_ID ,due\n1,2\n", headings=["student id"])
    assert (table.column("Student ID"), len(table.rows)) == (0, 1)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zip_bytes({"xl/workbook.xml": b""}), "workbook that cannot be read"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "workbook that cannot be read"),
        (b" \r\n,,\n", "is empty"),
        (b'a,b\n1,2\n3,"cut sho', "line 3: a quotation mark"),
        (b"a,b\n1,2\n1,2,3\n", "line 3 has more cells"),
        (b"student,due\nsomeone\0,2026-03-18\n", "not a text file"),
        (b"a,b,B\n1,2,3\n", 'two columns headed "b"'),
        (b"a,c\n1,2\n", 'needs a column headed "b"'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used_says_why(tmp_path, data, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, data).column("b")


@pytest.mark.parametrize(
    ("text", "number"),
    [("7,50", 7.5), ("−1", -1), (".5", 0.5), ("0,125", 0.125), ("1.125", 1.125), ("1 250", 1250)],
)
def test_numbers(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["1,250", "nan", "inf", "1e999", "7/10", "50%", "1,2,3", "1_0"])
def test_what_is_not_plainly_a_number_is_refused(text):
    with pytest.raises(InputError, match=text):
        parse_number(text)


def test_three_decimals_follow_the_rest_of_the_table(tmp_path):
    table = read(tmp_path, b"a;b\n1,125;1.125\n")
    assert table.number(table.rows[0], 0) == 1.125
    with pytest.raises(InputError, match=r"line 2.*thousands"):
        table.number(table.rows[0], 1)


@settings(derandomize=True, deadline=None)
@given(st.lists(CELLS, min_size=1, max_size=4))
def test_written_text_is_never_a_formula_and_comes_back(cells):
    data = csv_bytes([[-1.5, None, *cells]])
    assert data.startswith(b"\xef\xbb\xbf-1.5,,")
    ((_, _, *written),) = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))
    assert not any(cell.strip().startswith(tuple("=+-@")) for cell in written)
    assert [restore_text(cell) for cell in written] == cells


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=4), st.sampled_from(",;\t"), CELLS)
def test_agrees_with_the_csv_module(tmp_path_factory, pairs, separator, new):
    rows = [["id", "a", "b"], *([str(n), *pair] for n, pair in enumerate(pairs))]
    data = table_bytes(rows, delimiter=separator)
    table = read(tmp_path_factory.getbasetemp(), data, headings=["id"])
    assert [list(row.cells) for row in table.rows] == [[c.strip() for c in r] for r in rows[1:]]
    edited = table.with_cells({(table.rows[0], 1): new}).decode()
    rows[1][1] = new
    assert list(csv.reader(io.StringIO(edited, newline=""), delimiter=separator)) == rows
