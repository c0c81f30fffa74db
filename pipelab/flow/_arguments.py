"""What each argument name means: its SI unit and the values that make physical sense."""

import sys
from math import pi, ulp
from typing import NamedTuple


class Limits(NamedTuple):
    """A closed interval, and how to say it. NaN and infinity lie outside every one."""

    low: float
    high: float
    wording: str


_LARGEST = sys.float_info.max
FINITE = Limits(-_LARGEST, _LARGEST, "a finite number")
POSITIVE = Limits(ulp(0), _LARGEST, "finite and greater than zero")
NOT_NEGATIVE = Limits(0, _LARGEST, "finite and not negative")
ROUGHNESS_RATIO = Limits(0, 0.5, "from 0 to 0.5 (it is ε/D, with both in the same unit)")
_FRACTION = Limits(ulp(0), 1, "above 0 and at most 1 (write 70% as 0.7)")
_SLOPE = Limits(-pi / 2, pi / 2, "from −π/2 to π/2 (a plain number is in radians, not degrees)")
_AREA_RATIO = Limits(0, 1, "from 0 to 1 (it is the smaller area over the larger)")
_CONE = Limits(ulp(0), pi, "above 0 and at most π (a plain number is in radians, not degrees)")
_HOURS = Limits(ulp(0), 366 * 24, "above 0 and at most 8784")

NUMBER = "dimensionless"

ARGUMENTS: dict[str, tuple[str, Limits]] = {
    name: (unit, limits)
    for unit, limits, names in [
        ("m", POSITIVE, "diameter inner_diameter outer_diameter reference_diameter gap"),
        ("m", POSITIVE, "wetted_perimeter shutoff_head thickness width depth throat_diameter"),
        ("m", NOT_NEGATIVE, "length roughness corrosion_allowance x distance"),
        ("m", FINITE, "r y height head head_loss static_head"),
        ("m**2", POSITIVE, "area"),
        ("m/s", FINITE, "velocity mean_velocity upper_speed lower_speed speed"),
        ("m/s", POSITIVE, "friction_velocity"),
        ("m**3/s", FINITE, "flow_rate"),
        ("m**3/s", POSITIVE, "max_flow_rate"),
        ("m**2/s", POSITIVE, "kinematic_viscosity"),
        ("kg/m**3", POSITIVE, "density"),
        ("Pa*s", POSITIVE, "viscosity"),
        ("Pa", FINITE, "pressure pressure_drop wall_shear_stress"),
        ("Pa", POSITIVE, "allowable_stress shear_stress"),
        ("Pa/m", FINITE, "pressure_gradient"),
        ("1/s", POSITIVE, "shear_rate"),
        ("rad/s", FINITE, "angular_speed"),
        ("rad", _SLOPE, "angle"),
        ("rad", _CONE, "cone_angle"),
        ("K", FINITE, "temperature"),
        ("J/(kg*K)", POSITIVE, "specific_heat"),
        ("W/(m*K)", POSITIVE, "conductivity"),
        ("1/m", POSITIVE, "pipe_price"),
        (NUMBER, POSITIVE, "laminar_below turbulent_above index n energy_factor nominal_size"),
        (NUMBER, POSITIVE, "cost_exponent price_per_kwh"),
        (NUMBER, NOT_NEGATIVE, "reynolds loss_coefficient y_plus"),
        (NUMBER, POSITIVE, "friction_factor friction_constant bend_ratio"),
        (NUMBER, NOT_NEGATIVE, "rounding_ratio"),
        (NUMBER, _AREA_RATIO, "area_ratio"),
        (NUMBER, ROUGHNESS_RATIO, "relative_roughness"),
        (NUMBER, _FRACTION, "efficiency capital_charge"),
        (NUMBER, _HOURS, "hours_per_year"),
    ]
    for name in names.split()
}
