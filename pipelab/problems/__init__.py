"""A sheet as its author writes it: givens, parts, and the numbers each student draws."""

from pipelab.problems.attached import DataFile
from pipelab.problems.given import Given
from pipelab.problems.one_of import OneOf
from pipelab.problems.problem import Problem
from pipelab.problems.readings import Measured
from pipelab.problems.sheet import Sheet, load_sheet

__all__ = ["DataFile", "Given", "Measured", "OneOf", "Problem", "Sheet", "load_sheet"]
