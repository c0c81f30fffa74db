"""What every public name promises: units, arrays, plain results and clear refusals."""

import dataclasses
import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pint
import pytest
from pytest import approx

from pipelab import flow
from pipelab.errors import InputError

Q = pint.UnitRegistry().Quantity

# One sensible value for every argument, in a unit that is not SI wherever there is one.
SAMPLES = {
    name: Q(*sample)
    for sample, names in [
        ((100, "mm"), "diameter outer_diameter gap reference_diameter"),
        ((40, "mm"), "inner_diameter width"),
        ((3, "cm"), "r y x distance"),
        ((2, "mm"), "thickness corrosion_allowance depth"),
        ((45, "um"), "roughness"),
        ((30, "ft"), "length height head head_loss static_head wetted_perimeter"),
        ((130, "ft"), "shutoff_head"),
        ((50, "cm**2"), "area"),
        ((3, "ft/s"), "velocity mean_velocity upper_speed lower_speed speed friction_velocity"),
        ((20, "L/s"), "flow_rate"),
        ((90, "L/s"), "max_flow_rate"),
        ((2, "cSt"), "kinematic_viscosity"),
        ((0.9, "g/cm**3"), "density"),
        ((2, "cP"), "viscosity"),
        ((2, "bar"), "pressure pressure_drop wall_shear_stress"),
        ((100, "MPa"), "allowable_stress"),
        ((-2, "kPa/m"), "pressure_gradient"),
        ((60, "1/min"), "shear_rate"),
        ((60, "rpm"), "angular_speed"),
        ((15, "degree"), "angle cone_angle"),
        ((40, "degC"), "temperature"),
        ((2, "kJ/(kg*K)"), "specific_heat"),
        ((150, "mW/(m*K)"), "conductivity"),
        ((14, "1/ft"), "pipe_price"),
        ((300, "mPa*s**0.6"), "consistency"),
        ((60, "percent"), "index efficiency capital_charge area_ratio"),
        ((3, "percent"), "friction_factor rounding_ratio"),
        ((57, ""), "friction_constant bend_ratio"),
        ((1, "mm/m"), "relative_roughness"),
        ((4, ""), "n energy_factor nominal_size loss_coefficient y_plus"),
        ((1.3, ""), "cost_exponent price_per_kwh"),
        ((2100, ""), "laminar_below"),
        ((8000, ""), "reynolds turbulent_above hours_per_year"),
    ]
    for name in names.split()
}
RESULTS = [flow.Fluid, flow.Network, flow.OperatingPoint, flow.PowerLawFit, flow.StandardPipe]
NEED_READINGS = [flow.fit_power_law, flow.fit_power_law_to_pipe]
NEED_NAMES = [flow.FlowMeter, flow.fitting_loss_coefficient, flow.solve_network]
ONE_AT_A_TIME = [flow.standard_pipe, flow.next_schedule]
PUBLIC = [getattr(flow, name) for name in flow.__all__]
CALLABLES = [
    item
    for item in PUBLIC
    if (inspect.isfunction(item) or dataclasses.is_dataclass(item)) and item not in RESULTS
]
SAMPLED = [
    item for item in CALLABLES if item not in [*NEED_READINGS, *NEED_NAMES, flow.oregon_smooth_pipe]
]

pytestmark = pytest.mark.filterwarnings("error", "ignore::pipelab.flow.RangeWarning")


def arguments(function, convert=lambda quantity: quantity.to_base_units().magnitude):
    names = set(inspect.signature(function).parameters) - {"schedule", "schedules"}
    if function is flow.reynolds:
        names.remove("kinematic_viscosity")
    return {name: convert(SAMPLES[name]) for name in sorted(names)}


def outputs(result):
    """Everything that can be read from a result, following its properties and methods."""
    if isinstance(result, tuple):
        return list(result)
    if not dataclasses.is_dataclass(result):
        return [result]
    members = [getattr(result, name) for name in dir(result) if not re.match("_|from_", name)]
    values = [member(**arguments(member)) if callable(member) else member for member in members]
    return [output for value in values for output in outputs(value)]


@pytest.mark.parametrize("function", SAMPLED)
def test_quantities_and_si_numbers_give_the_same_plain_floats(function):
    expected = outputs(function(**arguments(function)))
    found = outputs(function(**arguments(function, lambda quantity: quantity)))
    assert found == approx(expected)
    assert {type(value) for value in found + expected} <= {float, str}


@pytest.mark.parametrize("function", [item for item in SAMPLED if item not in ONE_AT_A_TIME])
def test_any_argument_may_be_an_array(function):
    usual = arguments(function)
    for name, value in usual.items():
        together = outputs(function(**{**usual, name: [value, 1.05 * value]}))
        alone = outputs(function(**{**usual, name: 1.05 * value}))
        assert [np.ravel(values)[-1].item() for values in together] == approx(alone), name


@pytest.mark.parametrize("function", SAMPLED)
@pytest.mark.parametrize(
    ("bad", "shown"),
    [
        (float("nan"), "nan"),
        ([float("inf")], "inf"),
        (Q(3, "ampere"), "3 ampere"),
        ("50 mm", "50 mm"),
        (..., "Ellipsis"),
        (2j, "2j"),
    ],
)
def test_a_bad_value_is_named_with_its_argument(function, bad, shown):
    usual = arguments(function)
    for name in usual:
        with pytest.raises(InputError, match=f"^{name} must .*{shown}"):
            function(**{**usual, name: bad})


@pytest.mark.parametrize(
    ("function", "changes", "message"),
    [
        (flow.Pipe, {"viscosity": -0.1}, "viscosity .* greater than zero, but got -0.1"),
        (flow.Pipe, {"diameter": Q(-5, "mm")}, "diameter .* -5 millimeter"),
        (flow.Pipe, {"diameter": [1, 0, 2]}, "diameter .* one of its values is 0"),
        (flow.Pipe, {"diameter": None}, "diameter .* None"),
        (flow.Pipe, {"diameter": [1, 2], "viscosity": [1, 2, 3]}, r"diameter \(2,\).*\(3,\)"),
        (flow.Annulus, {"inner_diameter": 0.2}, r"inner_diameter \(0.2 m\) must be less"),
        (flow.ConcentricCylinders, {"inner_diameter": 0.1}, "inner_diameter"),
        (flow.ConcentricCylinders, {"angular_speed": Q(5, "Hz")}, "rpm or revolution/s"),
        (flow.PowerLawPipe, {"consistency": Q(1, "Pa*s")}, r"consistency .* Pa\*s\*\*0.6"),
        (flow.PowerLawPipe, {"consistency": Q(1, "Pa*s"), "index": [1, 2]}, "plain SI number"),
        (flow.reynolds, {"kinematic_viscosity": 1e-6}, "or kinematic_viscosity alone"),
        (flow.regime, {"laminar_below": 9000}, "must not exceed"),
        (flow.darcy_factor, {"reynolds": 0}, "reynolds .* greater than zero"),
        (flow.colebrook, {"relative_roughness": 45}, "relative_roughness .* 45"),
        (flow.von_karman_fanning, {"relative_roughness": 0}, "relative_roughness"),
        (flow.darcy_from_wall_stress, {"velocity": 0}, "at rest"),
        (flow.modified_pressure_gradient, {"angle": 15}, "radians"),
        (flow.pumping_power, {"efficiency": 70}, "70% as 0.7"),
        (flow.head_loss, {"roughness": 0.26}, "Is it in metres"),
        (flow.solve_flow_rate, {"length": 0, "loss_coefficient": 0}, "lose no head"),
        (flow.solve_diameter, {"head_loss": -1}, "same sign"),
        (flow.solve_diameter, {"flow_rate": 0}, "neither may be zero"),
        (flow.wall_thickness, {"allowable_stress": 100}, "Check their units"),
        (flow.standard_pipe, {"diameter": 3}, "widest bore"),
        (flow.standard_pipe, {"diameter": [0.1, 0.2]}, "one value"),
        (flow.standard_pipe, {"schedule": 41}, "schedule must be one of"),
        (flow.next_schedule, {"nominal_size": 7}, "nominal_size must be one of"),
        (flow.next_schedule, {"thickness": 0.04}, "thickest wall"),
        (flow.water, {"temperature": 20}, "20 °C is 293.15"),
        (flow.water, {"temperature": Q(120, "degC")}, "373.15 K"),
        (flow.air, {"temperature": 20}, "in kelvin"),
        (flow.air, {"pressure": 0}, "absolute"),
    ],
)
def test_a_refusal_says_why(function, changes, message):
    with pytest.raises(InputError, match=message):
        function(**{**arguments(function), **changes})


@pytest.mark.parametrize(
    ("rates", "stresses", "message"),
    [([2, 2], [1, 3], "two or more"), ([1, 2], [3, 1], "must rise"), ([1, 2], [1, 2, 3], "shapes")],
)
def test_readings_that_cannot_be_fitted(rates, stresses, message):
    with pytest.raises(InputError, match=message):
        flow.fit_power_law(shear_rate=rates, shear_stress=stresses)


@pytest.mark.parametrize(
    ("kind", "low", "high"),
    [
        (flow.Pipe, -0.05, 0.05),
        (flow.PowerLawPipe, -0.05, 0.05),
        (flow.TurbulentProfile, -0.05, 0.05),
        (flow.Annulus, 0.02, 0.05),
        (flow.ConcentricCylinders, 0.02, 0.05),
        (flow.Plates, 0, 0.1),
    ],
)
def test_positions_must_be_in_the_fluid_to_within_rounding(kind, low, high):
    duct = kind(**arguments(kind))
    assert (duct.velocity([low - 1e-15, high + 1e-15]) == duct.velocity([low, high])).all()
    for outside in (low - 1e-6, [low, high + 1e-6]):
        with pytest.raises(InputError, match="outside the fluid"):
            duct.velocity(outside)


def test_a_list_of_quantities_is_converted():
    assert flow.water([Q(32, "degF"), Q(100, "degC")]).density == approx([999.84, 958.35], abs=0.01)


def test_air_is_nearly_an_ideal_gas():
    assert flow.air(300, pressure=2e5).density == approx(2e5 / (287.05 * 300), rel=1e-3)


def test_changing_an_array_afterwards_does_not_change_a_duct():
    bores = np.array([0.1, 0.2])
    pipe = flow.Pipe(diameter=bores, viscosity=1, pressure_gradient=-1)
    bores *= -1
    assert pipe.diameter.tolist() == [0.1, 0.2]


def test_importing_loads_nothing_slow():
    slow = {"sympy", "scipy", "matplotlib", "pint", "fluids", "chemicals"}
    code = f"import sys, pipelab.flow; print({slow} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize("function", CALLABLES)
def test_everything_callable_has_an_example(function):
    assert doctest.DocTestParser().get_examples(function.__doc__)


def test_the_reference_lists_exactly_the_public_names():
    page = (Path(__file__).parents[2] / "docs" / "formulas.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"^\| `(\w+)", page, re.MULTILINE)) == sorted(flow.__all__)
