from math import pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq
from support.sheets import (
    FRICTION_METHODS,
    STUDENTS,
    accepts,
    accepts_four_figures,
    four_figures,
    names_slips,
    not_right,
    numbers,
)

from pipelab import flow

g = 9.81
WATER = {"density": 1000, "viscosity": 1e-3}


def speed(Q, D):
    return flow.mean_velocity(flow_rate=Q, diameter=D)


def through_fittings(head, D, K):
    return flow.solve_flow_rate(head_loss=head, diameter=D, length=0, loss_coefficient=K, **WATER)


def steps(student):
    up, down = numbers("13", "step_up", student), numbers("13", "step_down", student)
    fast, slow = speed(up.Q, up.D_1), speed(up.Q, up.D_2)
    ratios = np.linspace(1, 3, 20001)
    before, after = (
        flow.total_head(pressure=p, density=down.rho, velocity=speed(down.Q, D))
        for p, D in ((down.dp, down.D_1), (0, down.D_2))
    )
    V = speed(down.Q, down.D_2)
    return {
        "step_up.K": (1 - slow / fast) ** 2,
        "step_up.loss": (fast - slow) ** 2 / (2 * g),
        "step_up.rise": up.rho * up.Q * (fast - slow) / (pi * up.D_2**2 / 4) / 1000,
        "step_up.best_ratio": ratios[np.argmax(1 - ratios**-4 - (1 - ratios**-2) ** 2)],
        "step_down.loss": before - after,
        "step_down.K": (before - after) * 2 * g / V**2,
        "step_down.contraction": brentq(
            lambda C: (V / C - V) ** 2 / (2 * g) - (before - after), 0.3, 1
        ),
    }


def tanks(student):
    line, cone = numbers("13", "short_line", student), numbers("13", "diffuser", student)
    K = line.K_valve + 3

    def after_the_throat(Q):
        return (cone.K_cone * speed(Q, cone.D_1) ** 2 + speed(Q, cone.D_2) ** 2) / (2 * g)

    def throat(Q):
        return speed(Q, cone.D_1) ** 2 / (2 * g)

    Q = brentq(lambda Q: cone.K_in * throat(Q) + after_the_throat(Q) - cone.dz, 0, 1)
    length = flow.equivalent_length(loss_coefficient=K, diameter=line.D, friction_factor=line.f)
    return {
        "short_line.K_total": K,
        "short_line.equivalent_length": length,
        "short_line.flow": 1e3
        * through_fittings(line.dz, line.D, line.f * (line.L + length) / line.D),
        "diffuser.plain_flow": 1e3 * through_fittings(cone.dz, cone.D_1, cone.K_in + 1),
        "diffuser.flow": 1e3 * Q,
        # The reference starts from the upper tank. This works back from the lower one.
        "diffuser.throat_pressure": cone.rho
        * g
        * (cone.depth + after_the_throat(Q) - throat(Q))
        / 1000,
    }


def ducts(student):
    air, oil = numbers("13", "air_duct", student), numbers("13", "oil_cooler", student)
    perimeter, q = 2 * (air.a + air.b), oil.Q / oil.n
    return {
        "air_duct.D_h": 2000 / (1 / air.a + 1 / air.b),
        "air_duct.Re": 4 * air.Q / (perimeter * air.nu),
        "air_duct.round_over_flat": 2 * sqrt(pi * air.a * air.b) / perimeter,
        "oil_cooler.D_h": 1000 * oil.s / sqrt(3),
        "oil_cooler.Re": 4 * oil.rho * q / (3 * oil.s * oil.mu),
        # The exact solution for a triangle, which needs no friction factor.
        "oil_cooler.drop": 320 * oil.mu * oil.L * q / (sqrt(3) * oil.s**4) / 1000,
    }


test_the_steps = accepts_four_figures("13", steps)
test_the_tanks = accepts_four_figures("13", tanks)
test_the_ducts = accepts_four_figures("13", ducts)


@pytest.mark.parametrize("student", STUDENTS[:5])
@pytest.mark.parametrize("law", FRICTION_METHODS.values(), ids=FRICTION_METHODS)
def test_the_air_duct_by_a_balance_of_wall_stress(law, student):
    air = numbers("13", "air_duct", student)
    area, perimeter = air.a * air.b, 2 * (air.a + air.b)
    f = law(4 * air.Q / (perimeter * air.nu), air.eps * perimeter / (4 * area))
    drop = f / 8 * air.rho * (air.Q / area) ** 2 * perimeter * air.L / area
    assert not not_right("13", four_figures({"air_duct.drop": drop}), student)


def laminar_drop(q, area, perimeter, C, mu, L):
    duct = {"area": area, "wetted_perimeter": perimeter, "friction_constant": C}
    return g * flow.duct_head_loss(flow_rate=q, length=L, density=1, viscosity=mu, **duct)


test_formulas_and_choices = accepts(
    "13",
    {
        "step_up.rise_formula": "rho*(V_1^2 - V_2^2)/2 - rho*(V_1 - V_2)^2/2",
        "step_down.K_formula": "(1 - C_c)^2/C_c^2",
        "short_line.best_change": "c",
        "oil_cooler.laminar_drop": laminar_drop,
        "oil_cooler.best_shape": "c",
    },
)

test_slips = names_slips(
    "13",
    [
        ("step_up.K", "0.1357", "diameter_ratio_for_area_ratio"),
        ("step_up.rise", "7.558 kPa", "loss_left_out"),
        ("step_down.loss", "1.062 m", "velocity_heads_left_out"),
        ("short_line.K_total", "8.5", "exit_left_out"),
        ("diffuser.flow", "8.521 L/s", "exit_at_the_tube_velocity"),
        ("air_duct.Re", "220700", "area_from_hydraulic_diameter"),
        ("oil_cooler.drop", "86.6 kPa", "constant_of_a_circle"),
    ],
)
