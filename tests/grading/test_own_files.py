"""From the download to the marks: a notebook that needs the student's other files earns them."""

import csv
import io
import zipfile

from support.grading import invoke, work, write_sheet
from support.lms import write_folder


def test_a_helper_module_and_a_data_file_earn_their_marks(warm, tmp_path):
    speed = """
from google.colab import files
from mytools import area
given = sheet.given("line")
V = given.Q / area(given.D) * float(open("data/factor.csv").read())
sheet.check("line.speed", V)
"""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("hw/hw3.ipynb", work("s001", speed=speed))
        archive.writestr("hw/mytools.py", "def area(d): return 3.14159265 * d**2 / 4")
        archive.writestr("hw/data/factor.csv", "1")
    files = {"s001.zip": packed.getvalue(), "s002.ipynb": work("s002", speed=speed)}
    write_folder(tmp_path / "in", files)
    invoke("grade", write_sheet(tmp_path), tmp_path / "in", "--out", tmp_path / "out")
    with (tmp_path / "out/grades.csv").open(encoding="utf-8-sig") as grades:
        rows = {row["student"]: row for row in csv.DictReader(grades)}
    assert (rows["s001"]["score"], rows["s002"]["line.speed"]) == ("5", "0")
