r"""Sheet 05: A moving plate with a pressure gradient

Every flow here is steady, laminar and fully developed. The wall at $y = 0$ is fixed, and the wall
at $y = a$ moves at $U$ along $+x$. Velocities and flow rates are positive along $+x$, and $dp/dx$
is positive where the pressure rises along $+x$. Ignore gravity, and the edges and ends of each gap.
"""

from math import pi

from pipelab import Given, Problem

belt = Problem(
    """
    A wide belt runs at {U} over a fixed bed. The gap of {a} between them is full of oil with a
    viscosity of {mu}, and a pump keeps the pressure gradient at $dp/dx$ = {dpdx}.

    ![A belt moves at U above a fixed bed, across a gap a.](figures/05_belt.svg)
    """,
    title="Dragged and pushed",
    U=Given("0.6 m/s", low=0.4, high=0.8, step=0.1),
    a=Given("4 mm", low=3, high=5, step=0.5),
    mu=Given("0.5 Pa*s", low=0.4, high=0.8, step=0.1),
    dpdx=Given("-60 kPa/m", low=-90, high=-30, step=10),
)


@belt.number(
    "m^2/s",
    hints="With no pressure gradient, this is Couette flow. What is its mean velocity?",
    steps="""
    The profile would be straight, so $q = Ua/2$ = {U} × {a:m} / 2 = {dragged}.

    *Check:* m/s × m is m²/s, which is a flow rate per unit width.
    """,
)
def dragged(U, a):
    """What flow rate per unit width would the belt carry with no pressure gradient?"""
    return U * a / 2


@belt.slip("dragged")
def all_at_belt_speed(U, a):
    """All the oil was given the belt's speed, but the oil on the bed is at rest."""
    return U * a


@belt.intermediate("m^2/s")
def pushed(a, dpdx, mu):
    return -(a**3) * dpdx / (12 * mu)


@belt.number(
    "m^2/s",
    hints=[
        "The momentum equation is linear, so two flows that you know can be added.",
        "Does this gradient push the oil with the belt or against it?",
    ],
    steps=r"""
    Between fixed plates the gradient would drive

    $-a^3(dp/dx)/(12\mu)$ = −({a:m})³ × ({dpdx:Pa/m}) / (12 × {mu}) = {pushed}.

    The two flows add: $q$ = {dragged} + {pushed} = {total}.

    *Check:* the pressure falls along the belt's motion, so it adds to the flow.
    """,
)
def total(dragged, pushed):
    """What is the flow rate per unit width with the pump running?"""
    return dragged + pushed


@belt.function(
    "m/s",
    ranges={"y": (0, "a"), "dpdx": (-9e4, 9e4)},
    profile="y",
    points=2,
    hints=[
        "Add the profiles of lectures 03 and 04.",
        "Whatever `dpdx` is, you must get 0 on the bed and `U` on the belt.",
    ],
    steps=r"""
    $u = Uy/a + (a^2/2\mu)(dp/dx)[(y/a)^2 - y/a]$.

    *Check:* the second term is zero at both walls, so the first alone satisfies the no-slip
    conditions.
    """,
)
def velocity(y, a, U, mu, dpdx):
    """Write a function for the velocity at height `y`, where `dpdx` is the pressure gradient with
    its sign."""
    return U * y / a + a**2 / (2 * mu) * dpdx * ((y / a) ** 2 - y / a)


@belt.slip("velocity")
def lower_wall_moving(y, a, U, mu, dpdx):
    """The wall at $y = 0$ was made to move. Here it is the upper wall that moves."""
    return U * (1 - y / a) + a**2 / (2 * mu) * dpdx * ((y / a) ** 2 - y / a)


@belt.number(
    "Pa",
    hints=["Differentiate the profile.", "Which way does each of its two parts slope at the belt?"],
    steps=r"""
    $\tau = \mu U/a + (dp/dx)(y - a/2)$. At $y = a$ this is

    {mu} × {U} / {a:m} + ({dpdx:Pa/m}) × {a:m} / 2 = {belt_stress}.

    *Check:* on the bed the second term changes sign, and the two stresses differ by $a\,dp/dx$, as
    the force balance requires.
    """,
)
def belt_stress(mu, U, a, dpdx):
    r"""What is the shear stress $\tau = \mu\,du/dy$ at the belt, with its sign?"""
    return mu * U / a + dpdx * a / 2


@belt.slip("belt_stress")
def stress_on_the_bed(mu, U, a, dpdx):
    """The stress was found at the bed, not at the belt. With a pressure gradient, it changes across
    the gap."""
    return mu * U / a - dpdx * a / 2


@belt.slip("belt_stress")
def couette_stress_only(mu, U, a):
    """Only the Couette stress was counted. The pressure gradient also changes the slope at the
    wall."""
    return mu * U / a


@belt.require
def stress_is_no_small_difference(belt_stress, mu, U, a):
    return abs(belt_stress) > 0.25 * mu * U / a


@belt.choice(
    {"a": "It pulls the belt forwards.", "b": "It holds the belt back.", "c": "It does neither."},
    why={
        "a": "Then the oil just under the belt would be faster than the belt. Look at your slope "
        "there.",
        "b": "Then the oil just under the belt would be slower than the belt. Look at your slope "
        "there.",
        "c": "That needs the profile to meet the belt with no slope at all.",
    },
    hints="Is the oil just below the belt faster than the belt, or slower?",
    steps=r"""
    At the belt $\mu\,du/dy$ = {belt_stress}. A positive slope means that the oil below is slower
    than the belt and holds it back. A negative one means that it is faster and pulls the belt
    forwards.

    *Check:* with the pump off, the slope is positive and the belt has to be driven.
    """,
)
def on_belt(belt_stress):
    """What does the oil do to the belt?"""
    return "a" if belt_stress < 0 else "b"


coater = Problem(
    "In a coating machine, paper moves at {U} past a fixed plate. Lacquer with a viscosity of {mu} "
    "fills the gap of {a} between them. The feed pressure has two settings: *high* gives "
    "$dp/dx$ = {high}, and *low* gives {low}.",
    title="Where is it fastest?",
    U=Given("1.2 m/s", low=0.8, high=1.5, step=0.1),
    mu=Given("0.3 Pa*s", low=0.2, high=0.4, step=0.05),
    a=Given("1.5 mm", choices=[1.2, 1.5, 1.8]),
    high=Given("-900 kPa/m", low=-1400, high=-700, step=100),
    low=Given("-120 kPa/m", low=-160, high=-80, step=20),
)


@coater.require
def settings_lie_well_to_either_side(U, mu, a, high, low):
    peak_at_paper = -2 * mu * U / a**2
    return 2.2 < high / peak_at_paper < 6 and 0.2 < low / peak_at_paper < 0.6


@coater.formula(
    ranges={"dpdx": (-2e6, -5e5)},
    hints="Differentiate your profile from problem 1, and set the slope to zero.",
    steps=r"""
    $du/dy = U/a + (dp/dx)(y - a/2)/\mu = 0$ gives $y = a/2 - \mu U/(a\,dp/dx)$.

    *Check:* with $U = 0$ it is the middle of the gap, as between fixed plates.
    """,
)
def turning_point(a, mu, U, dpdx):
    """At what height $y$ is $du/dy$ zero? Write `dpdx` for the pressure gradient with its sign."""
    return a / 2 - mu * U / (a * dpdx)


@coater.number(
    "mm",
    hints="Keep the sign of the gradient when you substitute.",
    steps=r"""
    $y = a/2 - \mu U/(a\,dp/dx)$ = {a:m} / 2 − {mu} × {U} / ({a:m} × ({high:Pa/m})) = {height}.

    *Check:* it is inside the gap, and it is nearer to the moving paper than to the plate.
    """,
)
def height(a, mu, U, high):
    """On the high setting, how far from the fixed plate is the fastest lacquer?"""
    return a / 2 - mu * U / (a * high)


@coater.number(
    "m/s",
    hints="Put that height into the profile.",
    steps=r"""
    $u = Uy/a + (dp/dx)\,y(y - a)/(2\mu)$

    = {U} × {height} / {a} + ({high:Pa/m}) × {height:m} × ({height:m} − {a:m}) / (2 × {mu})
    = {high_peak}.

    *Check:* it is faster than the paper's {U}, as a peak inside the gap must be.
    """,
)
def high_peak(U, height, a, high, mu):
    """How fast does it move?"""
    return U * height / a + high * height * (height - a) / (2 * mu)


@coater.slip("high_peak")
def peaks_added(U, a, high, mu):
    """The peaks of the two flows were added, but they lie at different heights."""
    return U - high * a**2 / (8 * mu)


@coater.intermediate("mm")
def low_turn(a, mu, U, low):
    return a / 2 - mu * U / (a * low)


@coater.number(
    "m/s",
    points=2,
    hints="Sketch this profile, or plot it with your function, before you trust a formula.",
    steps=r"""
    The parabola turns at $y$ = {a:m} / 2 − {mu} × {U} / ({a:m} × ({low:Pa/m})) = {low_turn}, which
    is outside the gap of {a}. So $u$ rises all the way across, and the fastest lacquer is that on
    the paper, at {low_peak}.

    *Check:* the peak enters the gap only when $-dp/dx$ exceeds $2\mu U/a^2$.
    """,
)
def low_peak(U):
    """How fast is the fastest lacquer on the low setting?"""
    return U


@coater.slip("low_peak")
def turning_point_outside_gap(U, low_turn, a, low, mu):
    """The speed at the top of the parabola was used. Check whether there is any lacquer at that
    height."""
    return U * low_turn / a + low * low_turn * (low_turn - a) / (2 * mu)


@coater.function(
    "m/s",
    ranges={
        "a": (1.4e-3, 1.6e-3),
        "U": (1, 1.4),
        "mu": (0.25, 0.35),
        "dpdx": [-2e6, -1e6, -1e5, 1e5, 1e6, 2e6],
    },
    points=2,
    hints=[
        "Sketch the profile for a strong and a weak gradient of each sign.",
        "A turning point counts only if it is a maximum and there is fluid there.",
    ],
    steps=r"""
    The turning point $y_t$ is a maximum only if $dp/dx < 0$, and is then in the gap only if
    $y_t < a$. If both hold, return $u(y_t)$. Otherwise return $U$.

    *Check:* the two branches agree at $dp/dx = -2\mu U/a^2$, where $y_t = a$.
    """,
)
def fastest(a, U, mu, dpdx):
    """Write a function for the greatest velocity along $+x$ anywhere in the gap, walls included.
    `U` is positive, and `dpdx` may have either sign but is not zero."""
    y = a / 2 - mu * U / (a * dpdx)
    if dpdx < 0 and y < a:
        return U * y / a + dpdx * y * (y - a) / (2 * mu)
    return U


@coater.slip("fastest")
def turning_point_trusted(a, U, mu, dpdx):
    """The speed at the turning point was returned in every case, without checking where that point
    is or whether it is a maximum."""
    y = a / 2 - mu * U / (a * dpdx)
    return U * y / a + dpdx * y * (y - a) / (2 * mu)


@coater.slip("fastest")
def minimum_for_maximum(a, U, mu, dpdx):
    """Any turning point inside the gap was taken as a maximum. Check which way the profile bends if
    $dp/dx > 0$."""
    y = a / 2 - mu * U / (a * dpdx)
    return U * y / a + dpdx * y * (y - a) / (2 * mu) if 0 < y < a else U


pocket = Problem(
    """
    A flat slide moves at {U} over a shallow pocket in the base of a machine, and covers it
    completely. The pocket is {a} deep and {L} long, and it is closed at both ends. It is full of
    oil with a viscosity of {mu}.

    ![A slide moves at U over a pocket of depth a and length L.](figures/05_pocket.svg)
    """,
    title="Oil in a closed pocket",
    U=Given("0.5 m/s", low=0.3, high=0.8, step=0.1),
    a=Given("0.6 mm", low=0.4, high=1, step=0.1),
    L=Given("80 mm", low=60, high=120, step=10),
    mu=Given("0.15 Pa*s", low=0.1, high=0.25, step=0.05),
)


@pocket.formula(
    hints=[
        "Where in the gap is the oil slowest, so that it is the first to move backwards?",
        "Backflow is about to begin when the profile leaves that wall with no slope.",
    ],
    steps=r"""
    At the fixed wall $du/dy = U/a - (a/2\mu)(dp/dx)$. That is zero when $dp/dx = 2\mu U/a^2$.

    *Check:* it is positive. Only a pressure that rises along $+x$ can push oil backwards.
    """,
)
def backflow_gradient(mu, U, a):
    """In any gap `a` with one wall moving at `U`, at what $dp/dx$ does some of the fluid first
    begin to move backwards?"""
    return 2 * mu * U / a**2


@pocket.slip("backflow_gradient")
def no_net_flow_for_backflow(mu, U, a):
    """The gradient that stops the *net* flow was found. Some fluid moves backwards at a smaller
    gradient."""
    return 6 * mu * U / a**2


@pocket.number(
    "kPa",
    points=2,
    hints=[
        "What is the net flow rate through any cross-section of the pocket?",
        "Find $dp/dx$ first.",
    ],
    steps=r"""
    The ends are closed, so $q = Ua/2 - a^3(dp/dx)/(12\mu) = 0$ and $dp/dx = 6\mu U/a^2$.

    The rise is $6\mu UL/a^2$ = 6 × {mu} × {U} × {L:m} / ({a:m})² = {rise}.

    *Check:* the gradient is three times that at which backflow begins.
    """,
)
def rise(mu, U, L, a):
    """The slide drags the oil towards one end. How much higher is the pressure there than at the
    other end?"""
    return 6 * mu * U * L / a**2


@pocket.slip("rise")
def backflow_for_no_net_flow(rise):
    """The gradient at which backflow begins was used. Here all the oil that is dragged forwards
    must return."""
    return rise / 3


@pocket.number(
    "mm",
    hints="Put the gradient into the profile in symbols. Most of them cancel.",
    steps=r"""
    With $dp/dx = 6\mu U/a^2$ the profile is $u = U(y/a)(3y/a - 2)$, which is zero at
    $y = 2a/3$ = 2 × {a} / 3 = {still_height}.

    *Check:* the returning oil is slower (its greatest speed is $U/3$), so it needs more than half
    the depth.
    """,
)
def still_height(a):
    """One layer between the floor and the slide is at rest. How far above the floor is it?"""
    return 2 * a / 3


@pocket.slip("still_height")
def turning_point_for_rest(a):
    """The height of zero *slope* was found in place of the height of zero velocity, or the distance
    was measured from the slide."""
    return a / 3


@pocket.choice(
    {
        "a": "All of it moves forwards, though more slowly near the floor.",
        "b": "Some moves backwards, and the net flow is backwards.",
        "c": "Some moves backwards, and the net flow is zero.",
        "d": "Some moves backwards, and the net flow is forwards.",
    },
    why={
        "a": "Compare the new gradient with the one at which backflow begins.",
        "b": "The full gradient was only just enough to return what the slide drags forwards.",
        "c": "The slide drags as much as before, and the pressure now sends less back.",
    },
    hints="Write the new gradient as a multiple of $\\mu U/a^2$. Which two multiples matter?",
    steps=r"""
    Now $dp/dx = 3\mu U/a^2$. That is above the $2\mu U/a^2$ at which backflow begins, and below
    the $6\mu U/a^2$ at which the net flow stops.

    *Check:* $q = Ua/2 - Ua/4$ is positive, and $u$ is negative below $y = a/3$.
    """,
)
def vented():
    """Small holes at both ends now join the pocket to an oil bath, and the difference in pressure
    falls to half. What does the oil in the pocket do?"""
    return "d"


@pocket.plot(
    "m/s",
    "mm",
    xlabel="velocity",
    ylabel="height",
    points=2,
    hints=[
        "Find $dp/dx$ in each case, and use your function from problem 1.",
        "`np.linspace(0, a, 50)` gives 50 heights. Pass the velocities to `ax.plot` first.",
    ],
    steps=r"""
    Both curves are $u = Uy/a + (dp/dx)\,y(y - a)/(2\mu)$. In the closed pocket, $dp/dx$ is
    {rise} / {L}. With the holes, it is half of that.

    *Check:* both curves go from zero on the floor to {U} on the slide. For the closed pocket, the
    areas on the two sides of $u = 0$ are equal, because the net flow is zero.
    """,
)
def profiles(U, a, L, mu, rise):
    """Plot two velocity profiles on the same axes, from the floor to the slide: one for the closed
    pocket, and one for the pocket with the holes. Put the height on the vertical axis."""
    heights = [a * n / 50 for n in range(51)]
    return {
        label: ([U * y / a + dpdx * y * (y - a) / (2 * mu) for y in heights], heights)
        for label, dpdx in (("closed pocket", rise / L), ("with holes", rise / (2 * L)))
    }


rod = Problem(
    r"""
    A rod of diameter $D$ = {D} is pushed at $U$ = {U} into a hydraulic cylinder, through a fixed
    bush (a short sleeve) of length $L$ = {L} with a radial gap $a$ = {a}. Oil of viscosity {mu}
    fills the space at both ends of the bush, and its pressure is $p$ = {p} higher inside the
    cylinder than outside. A report takes $x$ along the rod's motion and finds the flow through the
    gap:

    1. The thin gap unrolls into plates of width $\pi D$, one of them moving at $U$.
    2. Pressure drives the leak, so the gradient is $dp/dx = -p/L$.
    3. The flow per width is $q = Ua/2 - a^3(dp/dx)/(12\mu)$.
    4. So $Q = \pi D\,[Ua/2 + a^3 p/(12\mu L)]$.

    1 psi = 144 lbf/ft².

    ![A rod is pushed through a fixed bush into a cylinder.](figures/05_rod.svg)
    """,
    title="Find the mistake, in US units",
    D=Given("2 in", low=1.5, high=3, step=0.25),
    U=Given("10 in/s", low=6, high=14, step=2),
    L=Given("1.5 in", choices=[1.25, 1.5, 1.75]),
    a=Given("0.0012 in", choices=[0.001, 0.0012, 0.0015]),
    mu=Given("8e-4 lbf*s/ft^2", low=6e-4, high=1e-3, step=1e-4),
    p=Given("900 psi", low=600, high=1200, step=100),
)


@rod.choice(
    {"1": "the unrolling", "2": "the gradient", "3": "the flow per width", "4": "the total"},
    why={
        "1": "The gap is a thousand or more times smaller than the diameter, so this line is "
        "correct.",
        "3": "That is the lecture's law, and its minus sign is right.",
        "4": "This line follows correctly from the three before it.",
    },
    hints="Try the report's result with the rod at rest. Which way does it send the oil?",
    steps="""
    The rod moves *into* the cylinder, so the pressure rises along $+x$ and $dp/dx = +p/L$.

    *Check:* according to the report, oil would leak past a stationary rod towards the higher
    pressure.
    """,
)
def first_error():
    """Which is the first line that is wrong?"""
    return "2"


@rod.number(
    "in^3/s",
    points=2,
    hints=["Correct the wrong line first.", "To work in inches, convert the viscosity to psi·s."],
    steps=r"""
    $\mu$ = {mu} / 144 = {mu:psi*s}, and $Q = \pi D\,[Ua/2 - a^3 p/(12\mu L)]$

    = π × {D} × ({U} × {a} / 2 − ({a})³ × {p} / (12 × {mu:psi*s} × {L})) = {net_flow}.

    *Check:* the flow rate is negative, so more oil leaks out than the rod drags in.
    """,
)
def net_flow(D, U, a, p, mu, L):
    """What is the correct net flow rate along $+x$, with its sign?"""
    return pi * D * (U * a / 2 - a**3 * p / (12 * mu * L))


@rod.slip("net_flow")
def gradient_reversed(D, U, a, p, mu, L):
    """The report's formula was used without correcting its mistake."""
    return pi * D * (U * a / 2 + a**3 * p / (12 * mu * L))


@rod.slip("mu")
def square_feet_with_inches(mu):
    """The viscosity was left in lbf·s/ft², while the pressure was in lbf/in²."""
    return 144 * mu


@rod.number(
    "in/s",
    hints="Set the flow per width to zero.",
    steps=r"""
    $Ua/2 = a^3 p/(12\mu L)$, so $U = a^2 p/(6\mu L)$ = ({a})² × {p} / (6 × {mu:psi*s} × {L})
    = {sealing_speed}.

    *Check:* it is above the present {U}, at which oil still escapes.
    """,
)
def sealing_speed(a, p, mu, L):
    """At what speed of the rod would the net flow be zero?"""
    return a**2 * p / (6 * mu * L)


@rod.slip("sealing_speed")
def backflow_for_no_net_flow(sealing_speed):
    """The speed at which no oil at all moves outwards was found. The *net* flow is zero at a lower
    speed."""
    return 3 * sealing_speed


@rod.require
def both_flows_matter(sealing_speed, U):
    return 1.8 < sealing_speed / U < 5


step = Problem(
    """
    In a step bearing, a flat runner slides at {U} over a wide, fixed pad. It drags oil of viscosity
    {mu} first through a gap $a_1$ = {a1} for a length $L_1$ = {L1}, and then over a step into a gap
    $a_2$ = {a2} for a length $L_2$ = {L2}. Both ends of the pad are at atmospheric pressure, and
    the pressure is the same just before and just after the step.

    ![A runner drags oil from a wide gap into a narrow one.](figures/05_step.svg)
    """,
    title="How a film carries a load",
    U=Given("5 m/s", low=3, high=7, step=0.5),
    mu=Given("0.04 Pa*s", low=0.02, high=0.05, step=0.005),
    a1=Given("50 µm", low=45, high=60, step=5),
    L1=Given("35 mm", low=30, high=45, step=5),
    a2=Given("25 µm", choices=[20, 25, 30]),
    L2=Given("15 mm", choices=[12, 15, 18]),
)


@step.choice(
    {
        "a": "the pressure gradient",
        "b": "the mean velocity",
        "c": "the flow rate",
        "d": "the stress on the runner",
    },
    why={
        "a": "The pressure is the same at both ends, so a single gradient would have to be zero. "
        "Could the narrow gap then carry all the oil from the wide one?",
        "b": "The gaps differ, so equal mean velocities would make oil collect at the step.",
        "d": "No law makes the two stresses equal. What is conserved at the step?",
    },
    hints="Draw a small control volume around the step.",
    steps="""
    No oil collects at the step, so both gaps carry the same $q$.

    *Check:* the runner alone would drag more through the wide gap than through the narrow one. A
    pressure must build up at the step to make the two flow rates equal.
    """,
)
def shared():
    """Which of these must be the same in both gaps?"""
    return "c"


@step.number(
    "MPa",
    points=3,
    hints=[
        "In each gap the pressure changes linearly. Write both gradients, with their signs, in "
        "terms of the unknown pressure.",
        "Write $q$ for each gap. That makes two equations in two unknowns.",
    ],
    steps=r"""
    The gradient is $+p/L_1$ before the step and $-p/L_2$ after it. Equal flows give

    $Ua_1/2 - a_1^3 p/(12\mu L_1) = Ua_2/2 + a_2^3 p/(12\mu L_2)$, so

    $p = 6\mu U(a_1 - a_2)/(a_1^3/L_1 + a_2^3/L_2)$

    = 6 × {mu} × {U} × ({a1:m} − {a2:m}) / (({a1:m})³ / {L1:m} + ({a2:m})³ / {L2:m}) = {pressure}.

    *Check:* with equal gaps it would be zero. Without its step the pad carries no load.
    """,
)
def pressure(mu, U, a1, a2, L1, L2):
    """How far above atmospheric is the pressure at the step?"""
    return 6 * mu * U * (a1 - a2) / (a1**3 / L1 + a2**3 / L2)


@step.slip("pressure")
def gradients_of_one_sign(mu, U, a1, a2, L1, L2):
    """Both gradients were given one sign, but the pressure must come back down after the step."""
    return 6 * mu * U * (a1 - a2) / (a1**3 / L1 - a2**3 / L2)


@step.require
def wide_gap_leaks_more(a1, a2, L1, L2):
    # Where the two are equal, the slip above divides by zero.
    return a1**3 / L1 > 1.5 * a2**3 / L2


@step.number(
    "kN/m",
    hints="Sketch the pressure along the pad. The load is the area under your sketch.",
    steps="""
    The pressure is a triangle on a base of $L_1 + L_2$, so the load per width is

    $p(L_1 + L_2)/2$ = {pressure:Pa} × ({L1:m} + {L2:m}) / 2 = {load}.

    *Check:* Pa × m is N/m. A film as thin as a hair carries many tonnes on each metre of width.
    """,
)
def load(pressure, L1, L2):
    """What load does the film carry per unit width?"""
    return pressure * (L1 + L2) / 2


@step.slip("load")
def peak_pressure_everywhere(load):
    """The pressure at the step was applied to the whole pad. It falls towards both ends."""
    return 2 * load


pump = Problem(
    """
    A drag pump must deliver {Q} of glue, with a viscosity of {mu}, against a pressure rise of $p$ =
    {p}. A drum turns inside a fixed casing, and the space between them unrolls into a flat channel
    {b} wide and {L} long with one moving wall. You may choose the gap and the speed of the drum's
    surface. The drum should run as slowly as it can.
    """,
    title="Design a drag pump",
    Q=Given("2 L/min", low=1, high=3, step=0.25),
    mu=Given("5 Pa*s", low=3, high=8, step=1),
    p=Given("400 kPa", low=300, high=600, step=50),
    b=Given("80 mm", low=70, high=100, step=10),
    L=Given("300 mm", low=250, high=400, step=50),
)


@pump.formula(
    ranges={"a": (1e-3, 4e-3), "q": (2e-4, 8e-4)},
    hints="The pressure rises along the channel. Write the flow per width, and solve for $U$.",
    steps=r"""
    With $dp/dx$ equal to the rise $p$ over $L$, $q = Ua/2 - a^3 p/(12\mu L)$, so

    $U = 2q/a + a^2 p/(6\mu L)$.

    *Check:* a narrow gap drags too little and a wide one leaks too much, so there is a best gap.
    """,
)
def needed_speed(q, a, p, mu, L):
    """What speed of the drum's surface delivers a flow rate per width `q` through a gap `a`,
    against a pressure *rise* `p`?"""
    return 2 * q / a + a**2 * p / (6 * mu * L)


@pump.slip("needed_speed")
def pressure_helps(q, a, p, mu, L):
    """The pressure was made to help the flow. A pump works against the pressure."""
    return 2 * q / a - a**2 * p / (6 * mu * L)


@pump.intermediate("m^2/s")
def q(Q, b):
    return Q / b


@pump.number(
    "mm",
    points=2,
    hints="Differentiate your formula with respect to the gap, or plot it with many points.",
    steps=r"""
    $q = Q/b$ = {Q:m^3/s} / {b:m} = {q}. Setting $dU/da = -2q/a^2 + ap/(3\mu L)$ to zero gives

    $a = (6\mu Lq/p)^{1/3}$ = ∛(6 × {mu} × {L:m} × {q} / {p:Pa}) = {best_gap}.

    *Check:* the channel is over 15 times as wide as that, so it is fair to treat it as plates.
    """,
)
def best_gap(mu, L, q, p):
    """Which gap needs the lowest speed?"""
    return (6 * mu * L * q / p) ** (1 / 3)


@pump.number(
    "m/s",
    hints="Put your gap into your formula.",
    steps=r"""
    $U = 2q/a + a^2 p/(6\mu L)$ = 2 × {q} / {best_gap:m} + ({best_gap:m})² × {p:Pa}
    / (6 × {mu} × {L:m}) = {speed}.

    *Check:* this equals $3q/a$, so a third of what the drum drags leaks back. Backflow is just
    about to begin, as at the lecture's best gap. For a glue as dense as water, $\rho Ua/\mu$ is
    below 1, so the flow is laminar.
    """,
)
def speed(q, best_gap, p, mu, L):
    """What is that speed?"""
    return 2 * q / best_gap + best_gap**2 * p / (6 * mu * L)


@pump.slip("speed")
def leak_ignored(q, best_gap):
    """The flow that the pressure pushes back was left out."""
    return 2 * q / best_gap


@pump.intermediate("Pa")
def drum_stress(mu, speed, best_gap, p, L):
    return mu * speed / best_gap + best_gap * p / (2 * L)


@pump.slip("drum_stress")
def couette_stress_only(mu, speed, best_gap):
    """Only the Couette stress was counted. The pressure gradient also changes the slope at the
    drum."""
    return mu * speed / best_gap


@pump.number(
    "W",
    points=2,
    hints=["Find the shear stress at the moving wall.", "Power is stress × area × speed."],
    steps=r"""
    At the drum, $\tau = \mu U/a + ap/(2L)$
    = {mu} × {speed} / {best_gap:m} + {best_gap:m} × {p:Pa} / (2 × {L:m}) = {drum_stress}.

    The power is $\tau bLU$ = {drum_stress} × {b:m} × {L:m} × {speed} = {power}.

    *Check:* that is exactly three times the useful power, which is {Q:m^3/s} × {p:Pa}.
    """,
)
def power(drum_stress, b, L, speed):
    """What power must the drum supply to the glue in the channel?"""
    return drum_stress * b * L * speed


@pump.slip("power")
def useful_power_only(Q, p):
    """Only the useful power was counted. The drum must also supply the power that friction turns
    into heat."""
    return Q * p


@pump.text(hints="Which of the two terms in the flow rate depends on the viscosity?")
def warm_glue():
    """One day the glue arrives warm, with half its viscosity. The gap, the speed and the pressure
    rise stay the same. Explain in two or three sentences what happens to the delivery, and why
    such a pump is a poor choice for water."""
    return """
    The drum drags as much glue as before. The flow that leaks back doubles, from one third of the
    dragged flow to two thirds, so the delivery halves. The pressure that the pump can produce is
    proportional to the viscosity. Water is thousands of times less viscous, so it would need a very
    small gap and a very fast drum.
    """
