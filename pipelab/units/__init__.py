"""Numbers with units: reading them as people type them, converting them and printing them.

pint does the arithmetic but never sees typed text, because its parser reads `1,74` as 174 and
`kg/m.s` as kg·s/m. It is slow to load, so it is imported on first use.
"""

from pipelab.units.dimensions import describe_dimension, dimension
from pipelab.units.formatting import format_number, format_quantity, format_unit
from pipelab.units.reading import Reading, from_si, quantity, read, scale, to_si, unit
from pipelab.units.si import registry

__all__ = [
    "Reading",
    "describe_dimension",
    "dimension",
    "format_number",
    "format_quantity",
    "format_unit",
    "from_si",
    "quantity",
    "read",
    "registry",
    "scale",
    "to_si",
    "unit",
]
