"""Sheet 07: Slopes, head loss and pumping power

Every pipe here is round and full of liquid, and its flow is steady and fully developed. Ignore
losses at inlets, bends and valves. Take g = 9.81 m/s², and a pipe flow to be laminar below Re =
2300.
"""

from math import cos, pi, sin, sqrt

from pipelab import Given, Problem, slips

g = 9.81

gauges = Problem(
    """
    Two gauges are {L} apart along a sloping pipe with a diameter of {D}, with no pump between them.
    Gauge A reads {p_A}. Gauge B is {dz} higher and reads {p_B}. The pipe is full of oil of density
    {rho}. Measure heights from A, and use the pressures as the gauges show them.

    ![Gauge B is higher than gauge A on a sloping pipe.](figures/07_gauges.svg)
    """,
    title="Which way does it flow?",
    L=Given("25 m", low=20, high=40, step=5),
    D=Given("40 mm", choices=[32, 40, 50]),
    p_A=Given("250 kPa", low=240, high=280, step=5),
    p_B=Given("210 kPa", low=160, high=220, step=5),
    dz=Given("8 m", low=6, high=11, step=0.5),
    rho=Given("900 kg/m^3", low=860, high=940, step=10),
)


@gauges.number(
    "m",
    hints="How high would the oil stand in an open tube fitted in place of the gauge?",
    steps=r"""
    $p/(\rho g) + z$ = {p_A:Pa} / ({rho} × 9.81 m/s²) + 0 = {head_A}.

    *Check:* 100 kPa holds up about 10 m of water, and a little more of oil.
    """,
)
def head_A(p_A, rho):
    """The height of the hydraulic grade line is called the piezometric head. What is it at A?"""
    return p_A / (rho * g)


@gauges.number(
    "m",
    hints="Both heads must be measured from the same level.",
    steps=r"""
    $p/(\rho g) + z$ = {p_B:Pa} / ({rho} × 9.81 m/s²) + {dz} = {head_B}.

    *Check:* it exceeds {dz}, as it must where the gauge reads above zero.
    """,
)
def head_B(p_B, rho, dz):
    """What is the piezometric head at B?"""
    return p_B / (rho * g) + dz


@gauges.slip("head_B")
def height_left_out(p_B, rho):
    """The height of the gauge was left out, so only the pressure head was counted."""
    return p_B / (rho * g)


@gauges.choice(
    {"a": "uphill, from A to B", "b": "downhill, from B to A", "c": "neither: it is at rest"},
    why={
        "a": "A has the higher pressure, but some of the difference only holds the oil up.",
        "b": "B is higher, but a large enough pressure difference can push oil up a slope.",
        "c": "In a liquid at rest the piezometric head is the same everywhere.",
    },
    hints="Friction can only reduce the head in the direction of flow.",
    steps=r"""
    The diameter does not change, so the velocity head is the same at both gauges. The oil flows
    from the higher piezometric head to the lower: compare {head_A} at A with {head_B} at B.

    *Check:* the gauges differ by {dp}, and oil at rest would make them differ by
    $\rho g\,\Delta z$ = {static}. The oil climbs only if the first is the larger.
    """,
)
def direction(head_A, head_B):
    """Which way is the oil flowing?"""
    return "a" if head_A > head_B else "b"


@gauges.intermediate("kPa")
def dp(p_A, p_B):
    return p_A - p_B


@gauges.intermediate("kPa")
def static(rho, dz):
    return rho * g * dz


@gauges.number(
    "m",
    hints="Write the energy equation from the upstream gauge to the downstream one.",
    steps=r"""
    The velocity heads cancel, so $h_L$ = |{head_A} − {head_B}| = {loss}.

    *Check:* $\rho g h_L$ is the difference between {dp} and {static}.
    """,
)
def loss(head_A, head_B):
    """How much head is lost between the gauges? Give a positive number."""
    return abs(head_A - head_B)


@gauges.slip("loss")
def pressure_difference_for_loss(dp, rho):
    """The pressure difference was taken as the loss. On a slope, the oil's weight also changes the
    pressure."""
    return dp / (rho * g)


@gauges.require
def loss_is_large_and_unlike_the_pressure_difference(loss, dp, rho):
    return loss > 2.5 and abs(loss - dp / (rho * g)) > 0.5


@gauges.number(
    "Pa",
    hints="The wall's drag is what causes the head loss. You do not need the viscosity.",
    steps=r"""
    $h_L = 4\tau_w L/(\rho gD)$, so $\tau_w = \rho g h_L D/(4L)$
    = {rho} × 9.81 m/s² × {loss} × {D:m} / (4 × {L}) = {wall_stress}.

    *Check:* kg/m³ × m/s² × m is Pa. This is a force balance, so it holds in both laminar and
    turbulent flow.
    """,
)
def wall_stress(rho, loss, D, L):
    """How large is the shear stress at the wall?"""
    return rho * g * loss * D / (4 * L)


slope = Problem(
    """
    Cold engine oil of density {rho} and viscosity {mu} flows through {L} of straight pipe with a
    diameter of {D}. The pressure is {p_in} at the inlet and {p_out} at the outlet in every case.
    The pipe can lie level, or climb or fall at {theta} to the horizontal.

    ![The pipe climbs at θ, lies level, or falls at θ.](figures/07_slope.svg)
    """,
    title="One pipe, three slopes",
    rho=Given("888 kg/m^3", choices=[876, 882, 888, 894]),
    mu=Given("0.8 Pa*s", low=0.6, high=1, step=0.05),
    L=Given("40 m", low=30, high=50, step=5),
    D=Given("50 mm", low=40, high=60, step=5),
    p_in=Given("745 kPa", low=600, high=800, step=5),
    p_out=Given("97 kPa", low=95, high=105, step=1),
    theta=Given("15 deg", choices=[10, 12, 15, 18, 20, 25]),
)


@slope.intermediate("kPa")
def dp(p_in, p_out):
    return p_in - p_out


@slope.slip("dp")
def inlet_pressure_for_drop(p_in):
    """The inlet pressure was used where the difference between the two ends belongs."""
    return p_in


@slope.number(
    "m^3/s",
    hints="Assume laminar flow for now. A level pipe is the case of lecture 06.",
    steps=r"""
    $\Delta p$ = {p_in} − {p_out} = {dp}.

    $Q = \pi\,\Delta p\,D^4/(128\mu L)$ = π × {dp:Pa} × ({D:m})⁴ / (128 × {mu} × {L})
    = {level_flow}.

    *Check:* Pa × m⁴ / (Pa·s × m) is m³/s.
    """,
)
def level_flow(dp, D, mu, L):
    """What is the flow rate when the pipe is level?"""
    return pi * dp * D**4 / (128 * mu * L)


@slope.number(
    hints="Find the mean velocity, or write Re with the flow rate.",
    steps=r"""
    $\mathrm{Re} = 4\rho Q/(\pi D\mu)$ = 4 × {rho} × {level_flow} / (π × {D:m} × {mu}) = {level_Re}.

    *Check:* Re is far below 2300, so the flow is laminar as assumed.
    """,
)
def level_Re(rho, level_flow, D, mu):
    """What is its Reynolds number then?"""
    return 4 * rho * level_flow / (pi * D * mu)


@slope.intermediate("kPa")
def lift(rho, L, theta):
    return rho * g * L * sin(theta)


@slope.slip("lift")
def cosine_for_sine(rho, L, theta):
    """The horizontal distance along the pipe was used in place of its change of height."""
    return rho * g * L * cos(theta)


@slope.slip("lift")
def gravity_reversed(lift):
    """The gravity term was given the wrong sign. Check whether gravity helps this flow or opposes
    it."""
    return -lift


@slope.number(
    "m^3/s",
    points=2,
    hints=[
        "How much higher is the outlet than the inlet?",
        "Only the pressure that is left after lifting the oil works against friction.",
    ],
    steps=r"""
    Lifting the oil takes $\rho gL\sin\theta$ = {rho} × 9.81 m/s² × {L} × sin {theta} = {lift}.

    $Q = \pi(\Delta p - \rho gL\sin\theta)D^4/(128\mu L)$, which is the level flow scaled by what
    is left: {level_flow} × (1 − {lift} / {dp}) = {up_flow}.

    *Check:* this is less than the level flow, and it is laminar, with Re = {up_Re}.
    """,
)
def up_flow(level_flow, lift, dp):
    """What is the flow rate when the pipe climbs?"""
    return level_flow * (1 - lift / dp)


@slope.intermediate()
def up_Re(rho, up_flow, D, mu):
    return 4 * rho * up_flow / (pi * D * mu)


@slope.number(
    "m^3/s",
    hints="The same formula holds, with a negative angle.",
    steps=r"""
    Now $\sin\theta$ is negative, so $Q$ = {level_flow} × (1 + {lift} / {dp}) = {down_flow}.

    *Check:* the level flow lies exactly midway between the uphill and downhill flows.
    """,
)
def down_flow(level_flow, lift, dp):
    """What is the flow rate when the pipe falls?"""
    return level_flow * (1 + lift / dp)


@slope.number(
    hints="Which slope gave the most flow?",
    steps=r"""
    The downhill flow is the fastest: $\mathrm{Re} = 4\rho Q/(\pi D\mu)$
    = 4 × {rho} × {down_flow} / (π × {D:m} × {mu}) = {largest_Re}.

    *Check:* even this is far below 2300, so all three flow rates are valid.
    """,
)
def largest_Re(rho, down_flow, D, mu):
    """What is the largest Reynolds number of the three cases?"""
    return 4 * rho * down_flow / (pi * D * mu)


@slope.function(
    "m^3/s",
    ranges={"dp": (6e5, 9e5), "theta": (-1.2, 1.2), "rho": (800, 1000), "L": (20, 40)},
    tolerance=0.005,
    points=2,
    hints=["Find the drop in $p + \\rho gz$ first.", "`math.sin` takes radians."],
    steps=r"""
    The drop in modified pressure is $\Delta p - \rho gL\sin\theta$, and it takes the place of
    $\Delta p$ in Hagen–Poiseuille.

    *Check:* $\theta = 0$ gives the level pipe, and $\Delta p = \rho gL\sin\theta$ gives no flow.
    """,
)
def flow_rate(dp, theta, rho, mu, D, L):
    """Write a function for the laminar flow rate at any slope. `dp` is the inlet pressure minus
    the outlet pressure, and `theta` is in radians, positive uphill."""
    driving = dp - rho * g * L * sin(theta)
    return pi * driving * D**4 / (128 * mu * L)


@slope.slip("flow_rate")
def uphill_negative(dp, theta, rho, mu, D, L):
    """The gravity term was given the wrong sign, so that a climb increases the flow."""
    return pi * (dp + rho * g * L * sin(theta)) * D**4 / (128 * mu * L)


riser = Problem(
    "Glycerine of density {rho} and viscosity {mu} is pumped up a vertical tube {L} long with a "
    "diameter of {D}. The pressure at the bottom is {dp} above that at the top.",
    title="A vertical tube",
    rho=Given("1260 kg/m^3"),
    mu=Given("1.2 Pa*s", low=0.9, high=1.4, step=0.1),
    L=Given("3 m", low=2, high=4, step=0.5),
    D=Given("25 mm", low=15, high=35, step=5),
    dp=Given("60 kPa", low=50, high=100, step=5),
)


@riser.require
def clearly_flows_upwards(dp, rho, L):
    return dp > 1.4 * rho * g * L


@riser.formula(
    ranges={"g": [9.81], "dp": (6e4, 1e5), "rho": (800, 1300), "L": (1, 4)},
    tolerance=0.01,
    points=2,
    hints=[
        "Take all the liquid in the tube as your free body. It does not accelerate.",
        "Three things act on it: the pressure on its ends, the wall, and one more.",
    ],
    steps=r"""
    The pressure pushes up, while the weight and the wall pull down:

    $$\Delta p\,\frac{\pi D^2}{4} = \rho gL\,\frac{\pi D^2}{4} + \tau_w\,\pi DL,$$

    so $\tau_w = (\Delta p - \rho gL)D/(4L)$.

    *Check:* the stress is zero at $\Delta p = \rho gL$, when the liquid is at rest in the tube.
    """,
)
def wall_stress(dp, rho, g, D, L):
    """Use a force balance to find the size of the wall shear stress in any such upward flow.
    `dp` is the pressure at the bottom minus that at the top."""
    return (dp - rho * g * L) * D / (4 * L)


@riser.slip("wall_stress")
def level_balance(dp, D, L):
    """The balance for a level pipe was used. In a vertical tube, another force acts along the
    flow."""
    return dp * D / (4 * L)


@riser.intermediate("N")
def weight(rho, D, L):
    return rho * g * L * pi * D**2 / 4


@riser.number(
    "N",
    hints="The stress acts over the whole wetted wall.",
    steps=r"""
    The glycerine weighs $W = \rho gL\,\pi D^2/4$ = {rho} × 9.81 m/s² × {L} × π × ({D:m})² / 4
    = {weight}.

    $F = \tau_w\pi DL = \Delta p\,\pi D^2/4 - W$ = {dp:Pa} × π × ({D:m})² / 4 − {weight} = {drag}.

    *Check:* the force is positive, so the glycerine drags the tube upwards, in the direction of
    flow.
    """,
)
def drag(dp, D, weight):
    """How large is the drag force of the glycerine on the tube?"""
    return dp * pi * D**2 / 4 - weight


@riser.slip("drag")
def weight_left_out(dp, D):
    """The whole pressure force was given to the wall. Part of it holds up the glycerine."""
    return dp * pi * D**2 / 4


@riser.number(
    "m/s",
    hints="With no pressure difference, what fraction of the height is lost as head?",
    steps=r"""
    The wall now carries the whole weight, so $32\mu LV/D^2 = \rho gL$.

    $V = \rho gD^2/(32\mu)$ = {rho} × 9.81 m/s² × ({D:m})² / (32 × {mu}) = {drain_speed}.

    *Check:* Re = {drain_Re}, which is laminar.
    """,
)
def drain_speed(rho, D, mu):
    """The pump is taken away and the glycerine flows down instead. The tube is kept full, with both
    ends at atmospheric pressure. What is the mean velocity?"""
    return rho * g * D**2 / (32 * mu)


riser.watch_for(slips.peak_for_mean("drain_speed"))


@riser.intermediate()
def drain_Re(rho, drain_speed, D, mu):
    return rho * drain_speed * D / mu


@riser.choice(
    {"a": "it halves", "b": "it doubles", "c": "it rises by √2", "d": "it is unchanged"},
    why={
        "a": "There is twice as much wall, but think about what drives this flow.",
        "b": "There is twice as much weight, but think about what resists it.",
        "c": "That is the rule for free fall, in which nothing holds the liquid back.",
    },
    hints="What happens to the weight, and what happens to the wetted area?",
    steps=r"""
    The weight and the wall's area both double, so the wall stress and the speed stay as they were.

    *Check:* $L$ cancelled from $V = \rho gD^2/(32\mu)$.
    """,
)
def longer_tube():
    """What happens to that speed if the tube is twice as long?"""
    return "d"


fuel_pump = Problem(
    """
    A pump draws {Q} of heavy fuel oil from a large open tank and sends it through {L} of pipe with
    a diameter of {D}. The pipe climbs steadily, and ends in the open air {dz} above the tank's
    surface. The oil has a density of {rho} and a viscosity of {mu}. The pump's efficiency is {eta}.

    ![A pump lifts oil from an open tank to an open outlet.](figures/07_fuel_pump.svg)

    1 gpm (US gallon a minute) is 6.309×10⁻⁵ m³/s, 1 ft is 12 in or 0.3048 m, 1 lbm is 0.4536 kg,
    1 cP is 1 mPa·s and 1 hp is 745.7 W.
    """,
    title="A fuel pump, in US units",
    Q=Given("100 gpm", low=70, high=120, step=5),
    L=Given("100 ft", low=80, high=160, step=10),
    D=Given("2.5 in", choices=[2, 2.5, 3]),
    dz=Given("20 ft", low=10, high=30, step=5),
    rho=Given("59 lbm/ft^3", low=58, high=61, step=1),
    mu=Given("200 cP", low=150, high=300, step=25),
    eta=Given("65 %", low=55, high=75, step=5),
)


@fuel_pump.number(
    "ft/s",
    hints="It is safest to convert everything to SI, and to convert back at the end.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {speed:m/s} = {speed}.

    *Check:* $\mathrm{Re} = \rho VD/\mu$ = {Re}, so the flow is laminar.
    """,
)
def speed(Q, D):
    """What is the mean velocity in the pipe?"""
    return Q / (pi * D**2 / 4)


@fuel_pump.slip("Q")
def imperial_gallon(Q):
    """The imperial gallon was used. It is a fifth larger than the US gallon."""
    return Q * 4.546 / 3.785


@fuel_pump.intermediate()
def Re(rho, speed, D, mu):
    return rho * speed * D / mu


@fuel_pump.require
def stays_laminar(Re):
    return Re < 1200


@fuel_pump.number(
    "ft",
    points=2,
    hints=[
        "First check whether the flow is laminar.",
        "Divide the pressure lost to friction by $\\rho g$.",
    ],
    steps=r"""
    $h_L = 32\mu LV/(\rho gD^2)$
    = 32 × {mu:Pa*s} × {L:m} × {speed:m/s} / ({rho:kg/m^3} × 9.81 m/s² × ({D:m})²)
    = {loss:m} = {loss}.

    *Check:* Pa divided by kg/m³ × m/s² is a length. The loss does not depend on the slope.
    """,
)
def loss(mu, L, speed, rho, D):
    """What is the head loss?"""
    return 32 * mu * L * speed / (rho * g * D**2)


@fuel_pump.number(
    "ft",
    hints=r"The fast oil near the axis carries most of the kinetic energy. Which $\alpha$ fits "
    "this profile?",
    steps=r"""
    The profile is a parabola, so $\alpha = 2$ and $\alpha V^2/(2g)$
    = 2 × ({speed:m/s})² / (2 × 9.81 m/s²) = {velocity_head:m} = {velocity_head}.

    *Check:* this is much smaller than the head loss, as is usual in a long viscous line.
    """,
)
def velocity_head(speed):
    """What velocity head does the oil carry out of the pipe, allowing for its profile?"""
    return 2 * speed**2 / (2 * g)


@fuel_pump.slip("velocity_head")
def flat_profile(speed):
    r"""The energy factor was taken as $\alpha = 1$. That is for a flat profile, and this profile is
    not flat."""
    return speed**2 / (2 * g)


@fuel_pump.slip("velocity_head")
def momentum_factor(speed):
    r"""The momentum factor $\beta$ was used in place of the energy factor $\alpha$."""
    return 4 / 3 * speed**2 / (2 * g)


@fuel_pump.number(
    "ft",
    hints="Write the energy equation from the tank's surface to the outlet.",
    steps=r"""
    Both ends are at atmospheric pressure, and the tank's surface is still.

    $h_\mathrm{pump} = \Delta z + \alpha V^2/(2g) + h_L$
    = {dz} + {velocity_head} + {loss} = {pump_head}.

    *Check:* it exceeds the lift, which is all that a very slow flow would need.
    """,
)
def pump_head(dz, velocity_head, loss):
    """What head must the pump add?"""
    return dz + velocity_head + loss


@fuel_pump.require
def velocity_head_counts(velocity_head, pump_head):
    # Any smaller, and leaving it out could not be told from rounding.
    return velocity_head > 0.022 * pump_head


@fuel_pump.slip("pump_head")
def velocity_head_left_out(dz, loss):
    """The velocity head at the outlet was left out. The oil starts from rest, but it leaves with
    some speed."""
    return dz + loss


@fuel_pump.slip("pump_head")
def lift_left_out(velocity_head, loss):
    """The height of the outlet above the tank's surface was left out."""
    return velocity_head + loss


@fuel_pump.number(
    "hp",
    hints="Find the power that reaches the oil. Does the shaft supply more than that, or less?",
    steps=r"""
    $\dot W = \rho gQh_\mathrm{pump}/\eta$
    = {rho:kg/m^3} × 9.81 m/s² × {Q:m^3/s} × {pump_head:m} / {eta:} = {power:W} = {power}.

    *Check:* kg/m³ × m/s² × m³/s × m is W.
    """,
)
def power(rho, Q, pump_head, eta):
    """What power does the pump take at its shaft?"""
    return rho * g * Q * pump_head / eta


@fuel_pump.slip("power")
def efficiency_left_out(power, eta):
    """The efficiency was left out, so only the power that reaches the oil was counted."""
    return power * eta


@fuel_pump.slip("power")
def efficiency_multiplied(power, eta):
    """The power was multiplied by the efficiency. The shaft must supply more power than the oil
    receives."""
    return power * eta**2


@fuel_pump.choice(
    {
        "a": "both fall, and stay a fixed distance apart",
        "b": "both rise, because the pipe itself is climbing",
        "c": "both fall, and come closer as the oil slows",
        "d": "the energy line is level, and the other one falls",
    },
    why={
        "b": "Climbing changes pressure head into height, and both lines count the sum of the two.",
        "c": "The diameter and the flow rate do not change, so the oil cannot slow down.",
        "d": "A level energy line would mean that there was no friction.",
    },
    hints="What does each line add up, and which term lies between them?",
    steps=r"""
    The energy line falls steadily, by $h_L$ = {loss} in all. The hydraulic line lies one velocity
    head below it, and that is {velocity_head} all the way.

    *Check:* the hydraulic line meets the pipe at the outlet, where the pressure is atmospheric.
    """,
)
def grade_lines():
    """What do the energy and hydraulic grade lines do between the pump and the outlet?"""
    return "a"


hose = Problem(
    """
    In a food factory, an open tank feeds a hose {L} long with a diameter of {D}. The tank's surface
    is kept {dz} above the open end of the hose. By day the tank holds syrup of density {rho} and
    viscosity {mu}. At night it is rinsed with water, of density {rho_water} and viscosity
    {mu_water}. Ignore the velocity head at the outlet.

    ![A hose ends Δz below the surface of an open tank.](figures/07_hose.svg)
    """,
    title="Syrup by day, water by night",
    L=Given("10 m", low=8, high=14, step=1),
    D=Given("15 mm", choices=[12, 15, 16, 19]),
    dz=Given("2 m", low=1.5, high=3, step=0.25),
    rho=Given("1320 kg/m^3", low=1300, high=1340, step=10),
    mu=Given("0.15 Pa*s", low=0.1, high=0.25, step=0.01),
    rho_water=Given("998 kg/m^3"),
    mu_water=Given("1 mPa*s"),
)


@hose.number(
    "L/min",
    hints="Both ends are at atmospheric pressure. Where does the head of the tank go?",
    steps=r"""
    The whole height is lost to friction, so $\rho g\,\Delta z$ takes the place of $\Delta p$:

    $Q = \pi\rho g\,\Delta z\,D^4/(128\mu L)$
    = π × {rho} × 9.81 m/s² × {dz} × ({D:m})⁴ / (128 × {mu} × {L})
    = {syrup_flow:m^3/s} = {syrup_flow}.

    *Check:* Re = {syrup_Re}, which is laminar.
    """,
)
def syrup_flow(rho, dz, D, mu, L):
    """What flow rate does Hagen–Poiseuille give for the syrup?"""
    return pi * rho * g * dz * D**4 / (128 * mu * L)


@hose.slip("syrup_flow")
def length_for_height(syrup_flow, dz, L):
    """The length of the hose was used as the head. The head is the drop in height."""
    return syrup_flow * L / dz


@hose.intermediate()
def syrup_Re(rho, syrup_flow, D, mu):
    return 4 * rho * syrup_flow / (pi * D * mu)


@hose.number(
    "L/min",
    hints="Under a given head, the formula depends on the liquid only through $\\mu/\\rho$.",
    steps=r"""
    $Q \propto \rho/\mu$, so $Q$ = {syrup_flow} × ({rho_water} / {rho}) × ({mu} / {mu_water:Pa*s})
    = {water_flow}.

    *Check:* a laminar result is not finished until its Reynolds number has been found.
    """,
)
def water_flow(syrup_flow, rho, mu, rho_water, mu_water):
    """What flow rate does it give for the water?"""
    return syrup_flow * (rho_water / rho) * (mu / mu_water)


@hose.slip("water_flow")
def density_unchanged(syrup_flow, mu, mu_water):
    """The syrup's density was kept for the water. The density sets the pressure that this height
    provides."""
    return syrup_flow * mu / mu_water


@hose.intermediate()
def water_Re(rho_water, water_flow, D, mu_water):
    return 4 * rho_water * water_flow / (pi * D * mu_water)


@hose.choice(
    {"a": "both of them", "b": "the syrup's only", "c": "the water's only", "d": "neither of them"},
    why={
        "a": "The Hagen–Poiseuille law depends on an assumption. Have you tested it for each "
        "liquid?",
        "c": "A low viscosity does not make this law more accurate. Test its assumption for each.",
        "d": "The law holds on a slope too, given the head. Test its assumption for each liquid.",
    },
    points=2,
    hints="What did you assume when you chose the formula?",
    steps=r"""
    $\mathrm{Re} = 4\rho Q/(\pi D\mu)$ is {syrup_Re} for the syrup and {water_Re} for the water. The
    result for the water contradicts the assumption of laminar flow, so we must reject it.

    *Check:* at Re = 2300 laminar friction would use only {laminar_head} of the {dz} that is
    available. So the water flows faster than that, and becomes turbulent.
    """,
)
def reliable():
    """The factory wants to plan its work with your two flow rates. Which of them can it trust?"""
    return "b"


@hose.intermediate("mm")
def laminar_head(dz, water_Re):
    return dz * 2300 / water_Re


@hose.text(hints="You need to calculate only one number for each liquid.")
def evidence():
    """Give the evidence for your choice in two or three sentences. If you reject a flow rate, say
    whether the true flow is larger or smaller, and why."""
    return """
    The syrup's Reynolds number is far below 2300, so its flow is laminar as assumed. The water's is
    far above 4000, so that flow is turbulent and Hagen–Poiseuille does not hold. Eddies lose more
    head than laminar flow would at the same speed, so the true flow is much smaller.
    """


molasses = Problem(
    "A factory must send {Q} of molasses (a thick sugar syrup) through {L} of pipe, from one "
    "open tank to another whose surface is {dz} higher. The molasses has a density of {rho} and, "
    "in summer, a viscosity of {mu}. In winter the viscosity is {thickening} times as great. The "
    "pump can take up to {P} at its shaft, and its efficiency is {eta} at any flow. Ignore the "
    "velocity head.",
    title="Design a line for the pump that you have",
    Q=Given("2 L/s", low=1.5, high=3, step=0.25),
    L=Given("60 m", low=40, high=90, step=10),
    dz=Given("12 m", low=10, high=20, step=1),
    rho=Given("1400 kg/m^3"),
    mu=Given("5 Pa*s", low=3, high=7, step=0.5),
    P=Given("2.2 kW", choices=[1.5, 2.2, 3]),
    eta=Given("60 %", low=50, high=70, step=5),
    thickening=Given("3", choices=[2.5, 3, 3.5, 4]),
)


@molasses.number(
    "m",
    hints="How much of the shaft power reaches the molasses?",
    steps=r"""
    $h_\mathrm{pump} = \eta\dot W/(\rho gQ)$ = {eta:} × {P:W} / ({rho} × 9.81 m/s² × {Q:m^3/s})
    = {pump_head}.

    *Check:* it exceeds the lift of {dz}. Otherwise even a very wide pipe would not work.
    """,
)
def pump_head(eta, P, rho, Q):
    """What is the greatest head that the pump can add at this flow rate?"""
    return eta * P / (rho * g * Q)


@molasses.slip("pump_head")
def efficiency_left_out(P, rho, Q):
    """The efficiency was left out. Only part of the shaft's power reaches the molasses."""
    return P / (rho * g * Q)


@molasses.require
def lift_and_friction_both_matter(dz, pump_head):
    return 0.2 < dz / pump_head < 0.5


@molasses.intermediate("m")
def loss(pump_head, dz):
    return pump_head - dz


@molasses.slip("loss")
def lift_left_out(pump_head):
    """The pump's whole head was used for friction, and none was left for the climb."""
    return pump_head


@molasses.number(
    "mm",
    points=2,
    hints=[
        "How much of the pump's head is left for friction?",
        "Write $h_L$ with $Q$, and solve for $D$.",
    ],
    steps=r"""
    Friction may take $h_L$ = {pump_head} − {dz} = {loss}.

    $D = (128\mu LQ/(\pi\rho gh_L))^{1/4}$
    = ∜(128 × {mu} × {L} × {Q:m^3/s} / (π × {rho} × 9.81 m/s² × {loss})) = {bore}.

    *Check:* Re = {Re}, which is laminar.
    """,
)
def bore(mu, L, Q, rho, loss):
    """What is the smallest diameter that delivers this flow rate in summer?"""
    return (128 * mu * L * Q / (pi * rho * g * loss)) ** (1 / 4)


@molasses.intermediate()
def Re(rho, Q, bore, mu):
    return 4 * rho * Q / (pi * bore * mu)


@molasses.intermediate("Pa*s/m^3")
def resistance(thickening, mu, L, bore):
    return 128 * thickening * mu * L / (pi * bore**4)


@molasses.intermediate("kPa")
def lift(rho, dz):
    return rho * g * dz


@molasses.number(
    "L/s",
    points=3,
    hints=[
        "The power is fixed, not the head: at a lower flow the pump can add more head.",
        "Write the power for lifting and the power for friction, each in terms of $Q$.",
    ],
    steps=r"""
    Friction takes a pressure $cQ$, where $c = 128\mu L/(\pi D^4)$
    = 128 × {thickening} × {mu} × {L} / (π × ({bore:m})⁴) = {resistance}. The climb takes
    $b = \rho g\,\Delta z$ = {lift:Pa}. So $\eta\dot W = bQ + cQ^2$, whose positive root is

    $$Q = \frac{\sqrt{b^2 + 4c\,\eta\dot W} - b}{2c}.$$

    With $\eta\dot W$ = {eta:} × {P:W} this gives {winter_flow:m^3/s} = {winter_flow}.

    *Check:* it is below the summer's {Q}, but by a factor of less than √{thickening}, because the
    climb is no harder in winter.
    """,
)
def winter_flow(lift, resistance, eta, P):
    """The line is built with exactly that diameter. In winter the pump is slowed until it takes its
    full power and no more. What is the flow rate then?"""
    return (sqrt(lift**2 + 4 * resistance * eta * P) - lift) / (2 * resistance)


@molasses.slip("winter_flow")
def head_held_fixed(Q, thickening):
    """The head was kept at its summer value. It is the power that stays the same."""
    return Q / thickening


@molasses.slip("winter_flow")
def all_power_goes_as_friction(Q, thickening):
    """All of the power was taken to vary with $Q$ as the power for friction does. The power for the
    climb varies differently."""
    return Q / sqrt(thickening)
