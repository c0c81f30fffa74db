"""A course workbook on viscous internal flow, with an autograder."""

from importlib import import_module
from types import ModuleType

from pipelab import slips
from pipelab.answering import open_sheet
from pipelab.problems import DataFile, Given, Measured, OneOf, Problem
from pipelab.teaching import ask, working
from pipelab.units import quantity

__all__ = [
    "DataFile",
    "Given",
    "Measured",
    "OneOf",
    "Problem",
    "ask",
    "explore",
    "flow",
    "open_sheet",
    "quantity",
    "slips",
    "working",
]


def __getattr__(name: str) -> ModuleType:
    # Loaded on first use, so that a sheet's first cell does not wait for matplotlib.
    if name in ("explore", "flow"):
        return import_module(f"pipelab.{name}")
    raise AttributeError(f"module 'pipelab' has no attribute {name!r}")
