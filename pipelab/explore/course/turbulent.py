"""Lecture 10: the turbulent profile against the laminar one, and the wall in close-up."""

import numpy as np

from pipelab import flow
from pipelab.explore.controls import Slider
from pipelab.explore.explorer import Explorer
from pipelab.explore.readout import reading
from pipelab.explore.style import BLUE, GREY, INK, ORANGE, panels
from pipelab.flow.turbulent import FULLY_ROUGH_ABOVE

DENSITY, NU = 1000, 1e-6  # water, in kg/m³ and m²/s
VIEW = 0.6  # the height of the close-up, in mm


def laminar_and_turbulent() -> Explorer:
    """Water in a rough pipe: its mean profile, and whether the sublayer covers the bumps."""
    figure, (whole, near) = panels(2)
    whole.set(xlim=(0, 2.1), xlabel="Speed $u/V$", ylabel="Across the pipe, $r/R$")
    whole.set(ylim=(-1.03, 1.03))
    near.set(xlim=(0, 1), xticks=[], xlabel="Along the wall, in close-up")
    near.set(ylim=(0, VIEW), ylabel="Height $y$ (mm)")
    across = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 81))  # crowded where the profile is steep
    parabola = 2 * (1 - across**2)
    (shade,) = whole.fill([0], [0], color=BLUE, alpha=0.12)
    (profile,) = whole.plot([], [], color=BLUE, label="this flow")
    whole.plot(parabola, across, "--", color=GREY, linewidth=1.5, label="if laminar")
    whole.hlines([-1.03, 1.03], 0, 2.1, color=INK, linewidth=4, clip_on=False)
    (layer,) = near.fill([0], [0], color=ORANGE, alpha=0.45, linewidth=0, label="viscous layer")
    (bumps,) = near.fill([0], [0], color=GREY, linewidth=0, label="roughness")
    figure.legend(loc="outside upper center", ncols=4)
    along, teeth = np.linspace(0, 1, 17), np.arange(17) % 4 == 2

    def update(speed: float, diameter: float, roughness: float) -> dict[str, str]:
        reynolds = flow.reynolds(velocity=speed, diameter=diameter, kinematic_viscosity=NU)
        darcy = flow.darcy_factor(reynolds, roughness / diameter)
        stress = darcy * DENSITY * speed**2 / 8
        u, depth, wall_readings = parabola, diameter / 2, {}
        if reynolds >= flow.LAMINAR_BELOW:
            # n = 1/√f is a rule of thumb that serves smooth and rough pipes alike.
            fit = flow.TurbulentProfile(diameter=diameter, mean_velocity=1, n=darcy**-0.5)
            u = fit.velocity(across * diameter / 2)
            u_star = flow.friction_velocity(wall_shear_stress=stress, density=DENSITY)
            depth = flow.sublayer_thickness(friction_velocity=u_star, kinematic_viscosity=NU)
            height = flow.wall_units(roughness, friction_velocity=u_star, kinematic_viscosity=NU)
            wall_readings = {"Sublayer": reading(depth, "mm", figures=2), "ε⁺": reading(height)}
            if height > FULLY_ROUGH_ABOVE:
                depth, wall_readings["Sublayer"] = 0, "broken up"
        profile.set_data(u, across)
        shade.set_xy(np.column_stack([u, across]))
        top = min(1e3 * depth, VIEW)
        layer.set_xy([(0, 0), (1, 0), (1, top), (0, top)])
        bumps.set_xy(np.column_stack([along, 1e3 * roughness * teeth]))
        return {
            "Re": reading(reynolds),
            "V/u_max": reading(1 / u.max(), figures=2),
            "τ_w": reading(stress, "Pa"),
            "τ_w / laminar": reading(darcy * reynolds / 64),
            **wall_readings,
        }

    return Explorer(
        figure,
        update,
        controls={
            "speed": Slider("Mean velocity V", 1, low=0.02, high=5, step=0.02, unit="m/s"),
            "diameter": Slider("Diameter D", 50, low=10, high=200, step=5, unit="mm"),
            "roughness": Slider("Roughness ε", 0.04, low=0, high=0.5, step=0.01, unit="mm"),
        },
        moving=[shade, profile, layer, bumps],
        draw_ahead=True,
        alt="Water in a pipe. A turbulent profile (left) is much fuller than the parabola. "
        "The close-up (right) compares the wall's bumps with the layer in which viscosity rules.",
    )
