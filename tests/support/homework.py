"""The example homework, and short ways to release sheets that have files beside them."""

import io
from functools import cache
from pathlib import Path

from click.testing import CliRunner
from PIL import Image

from pipelab.cli import main
from pipelab.problems import load_sheet
from pipelab.problems.handout import PACKED

HOMEWORK = Path(__file__).parents[2] / "examples/homework/homework.py"
# Castor oil, from readings.csv by calculator: 961 kg/m³ × volume / time, in g/s.
MASS_FLOWS = [3.888, 7.615, 11.81, 16.32, 21.74]


@cache
def homework():
    return load_sheet(HOMEWORK)


def command(*words):
    return CliRunner().invoke(main, list(map(str, words)))


def packed_in(handout):
    return PACKED.search(handout.read_text("utf-8"))[0]


def picture(form="png", colour="red", size=(40, 30)):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, form)
    return file.getvalue()
