"""The example lab, and one set of readings for it whose answers are worked by hand."""

from functools import cache
from pathlib import Path

from pipelab.problems import load_sheet

PATH = Path(__file__).parents[2] / "examples" / "lab.py"
TYPED = {
    "D (mm)": 4,
    "head (mm)": [200, 400, 600],
    "volume (mL)": [50, 50, 100],
    "time (s)": [125, 62.5, 80],
}
IN_SI = {
    "D": [0.004],
    "head": [0.2, 0.4, 0.6],
    "volume": [5e-5, 5e-5, 1e-4],
    "time": [125, 62.5, 80],
}
# π × 870 × 9.81 × 0.2 × 0.004⁴ / (128 × 0.4e-6 × 0.6) = 0.04469 Pa·s
ANSWERS = {
    "tube.Q": 0.4,
    "tube.mu": 44.69,
    "tube.flows": [0.4, 0.8, 1.25],
    "tube.viscosities": [44.69, 44.69, 42.9],
}
GERMAN_EXCEL = (
    "\ufeffRohrversuch, Gruppe 4;;;\r\nD (mm);4,0;;\r\n;;;\r\n"
    "Nr.;Head [cm];Volumen (L);Zeit (s)\r\n1;20;0,05;125\r\n2;40;0,05;62,5\r\n3;60;0,1;80\r\n"
)


@cache
def lab():
    return load_sheet(PATH)
