"""Values made by other libraries are converted or refused, and their units are never dropped."""

import math

import astropy.units as astro
import numpy as np
import pandas as pd
import pint
import pytest
import sympy
import sympy.physics.units as symbolic
from astropy.table import Column
from uncertainties import ufloat
from unyt import unyt_array, unyt_quantity

from pipelab import flow
from pipelab.errors import InputError
from pipelab.units import dimension, quantity, read, to_si, unit

D = quantity("50 mm")

CONVERTED = {
    "unyt": (unyt_quantity(684.5, "kPa"), 684500, "Pa"),
    "unyt compound": (unyt_quantity(2, "g/cm/s"), 0.2, "Pa*s"),
    "unyt Fahrenheit": (unyt_quantity(77, "degF"), 298.15, "K"),
    "unyt rpm": (unyt_quantity(60, "rpm"), 2 * math.pi, "1/s"),
    "unyt percent": (unyt_quantity(5, "%"), 0.05, ""),
    "unyt array": (unyt_array([3], "km"), 3000, "m"),
    "astropy": (2 * astro.g / astro.cm**3, 2000, "kg/m^3"),
    "astropy Celsius": (25 * astro.deg_C, 298.15, "K"),
    "astropy angle": (30 * astro.deg, math.pi / 6, ""),
    "astropy ratio": (5 * astro.mm / astro.m, 0.005, ""),
    "astropy column": (Column([2.0], unit="km"), 2000, "m"),
    "sympy": (3 * symbolic.km / symbolic.hour, 3 / 3.6, "m/s"),
    "sympy with pi": (sympy.pi * symbolic.cm**2, math.pi * 1e-4, "m^2"),
    "uncertain quantity": (ufloat(2, 0.1) * D, 0.1, "m"),
    "pint measurement": (D.plus_minus(1), 0.05, "m"),
    "quantity in a series": (pd.Series([D], dtype=object), 0.05, "m"),
    "quantity in an array": (np.array([D], dtype=object), 0.05, "m"),
}


@pytest.mark.parametrize("case", CONVERTED)
def test_a_unit_is_converted(case):
    value, si, si_unit = CONVERTED[case]
    reading = read(value)
    assert reading.has_unit
    assert to_si(reading.quantity) == pytest.approx(si)
    assert dimension(reading.quantity) == dimension(unit(si_unit))


@pytest.mark.parametrize(
    "value",
    [ufloat(2.5, 0.1), pd.Series([2.5], index=["unit"]), pd.DataFrame({"units": [2.5]})],
    ids=lambda value: type(value).__name__,
)
def test_one_number_is_taken_out_of_its_wrapper(value):
    assert (read(value).quantity, read(value).has_unit) == (2.5, False)


class Measured(float):
    """A number from a library that names its dimension but offers no unit to read."""

    dimensions = "length"


REFUSED = {
    "millikelvin, not metre kelvin": (unyt_quantity(3, "mK"), "one SI unit"),
    "per millisecond, not a viscosity": (unyt_quantity(3, "kg/ms"), "one SI unit"),
    "unknown symbol": (unyt_quantity(3, "gal_US"), "one SI unit"),
    "sum of units": (3 * symbolic.m + 2 * symbolic.cm, "one SI unit"),
    "unknown library": (Measured(3), "one SI unit"),
    "pint around unyt": (D * unyt_quantity(2, "m"), "two libraries"),
    "pint around astropy": (D * (2 * astro.m), "two libraries"),
    "pint around sympy": (D * symbolic.m, "two libraries"),
    "long series": (pd.Series([1.0, 2.0]), "2 values"),
    "long array": (unyt_array([1, 2], "m"), "2 values"),
    "duration": (pd.Timedelta(seconds=5), "Timedelta"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_what_cannot_be_converted_is_refused(case):
    value, advice = REFUSED[case]
    with pytest.raises(InputError, match=advice):
        read(value)


def test_the_physics_converts_their_units_too():
    def pipe(diameter, viscosity=0.1):
        return flow.Pipe(diameter=diameter, viscosity=viscosity, pressure_gradient=-100)

    for diameter in (50 * astro.mm, unyt_quantity(5, "cm"), [50 * astro.mm]):
        assert pipe(diameter).diameter == pytest.approx(0.05)
    assert pipe(0.05, unyt_quantity(100, "mPa*s")).viscosity == pytest.approx(0.1)
    with pytest.raises(InputError, match="diameter"):
        pipe(50 * astro.kg)


def test_sympys_numbers_mix_with_quantities():
    area = sympy.pi * D**2 / 4
    assert f"{area.to('cm^2'):.4g~P}" == "19.63 cm²"
    assert (sympy.Rational(1, 2) * D).m_as("mm") == 25
    assert (sympy.sqrt(2) / D).m_as("1/m") == pytest.approx(28.28427)
    assert np.sqrt(D * sympy.pi * D).m_as("mm") == pytest.approx(88.62269)


def test_sympys_functions_take_a_ratio_and_explain_why_not_a_length():
    ratio = D / quantity("1 m")
    assert sympy.log(ratio) == pytest.approx(math.log(0.05))
    assert sympy.solve(sympy.Symbol("x") * ratio - 1) == [pytest.approx(20)]
    with pytest.raises(TypeError, match=r"x\*\*0.5"):
        sympy.sqrt(D * D)


def test_the_registry_that_the_guide_recommends_mixes_with_givens():
    ureg = pint.get_application_registry()
    assert (2 * ureg.m / D).m_as("") == (pint.Quantity(2, "m") / D).m_as("") == 40
