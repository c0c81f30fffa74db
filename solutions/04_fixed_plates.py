"""Sheet 04: Flow between fixed plates

The gap $a$ is the whole distance between the walls, $y$ is measured from the lower wall, and the
flow is along $+x$. Ignore entrance and edge effects, and the weight of the fluid in the gap. Base
the Reynolds number on the mean velocity and the hydraulic diameter $2a$, and take the flow to be
laminar below Re = 2000 unless a question gives another limit. Use $g$ = 9.81 m/s².
"""

from math import pi, sqrt

from pipelab import Given, Problem, slips

slot = Problem(
    """
    Oil of viscosity {mu} flows at {Q} through a slot between two fixed plates. The gap is {a} and
    the slot is {b} wide. The flow is laminar.

    ![Oil flows along x through a slot of gap a and width b.](figures/04_slot.svg)
    """,
    title="Oil in a slot",
    mu=Given("0.2 Pa*s", low=0.1, high=0.3, step=0.05),
    Q=Given("0.12 L/s", low=0.06, high=0.2, step=0.02),
    a=Given("2 mm", low=1.5, high=3, step=0.5),
    b=Given("150 mm", low=120, high=240, step=30),
)
slot.watch_for(slips.peak_for_mean("speed", ratio=1.5), slips.mean_for_peak("peak", ratio=1.5))


@slot.number(
    "m/s",
    hints="The cross-section is a thin rectangle.",
    steps="""
    $V = Q/(ab)$ = {Q:m^3/s} / ({a:m} × {b:m}) = {speed}.

    *Check:* m³/s divided by m² is m/s.
    """,
)
def speed(Q, a, b):
    """What is the mean velocity?"""
    return Q / (a * b)


@slot.number(
    "m/s",
    hints="The profile is a parabola. What fraction of its peak is its mean?",
    steps=r"""
    A parabola's mean is two thirds of its peak, so $u_\mathrm{max} = 1.5V$ = 1.5 × {speed}
    = {peak}.

    *Check:* the peak is above the mean, because the oil near the walls is slower than the mean.
    """,
)
def peak(speed):
    """How fast is the oil midway between the plates?"""
    return 1.5 * speed


@slot.slip("peak")
def pipe_ratio(speed):
    """The peak was taken as twice the mean. That is true in a round pipe, but not between
    plates."""
    return 2 * speed


@slot.number(
    "kPa/m",
    hints=[
        "Solve the law for the flow rate per unit width for $dp/dx$.",
        "Does the pressure rise or fall?",
    ],
    steps=r"""
    $dp/dx = -12\mu V/a^2$ = −12 × {mu} × {speed} / ({a:m})² = {gradient}.

    *Check:* the gradient is negative, because the pressure falls along the flow.
    """,
)
def gradient(mu, speed, a):
    """What is the pressure gradient $dp/dx$, with its sign?"""
    return -12 * mu * speed / a**2


@slot.number(
    "Pa",
    hints="Balance the pressure force on a length of the oil against the drag of the walls.",
    steps=r"""
    Two walls share the load, so $\tau_w = -(a/2)\,dp/dx$ = −({a:m} / 2) × ({gradient:Pa/m})
    = {wall_stress}.

    *Check:* $6\mu V/a$ = 6 × {mu} × {speed} / {a:m} gives the same stress.
    """,
)
def wall_stress(gradient, a):
    """How large is the shear stress on each plate?"""
    return abs(gradient) * a / 2


@slot.slip("wall_stress")
def one_wall(gradient, a):
    """One plate was made to carry the whole pressure force. There are two."""
    return abs(gradient) * a


@slot.function(
    "m/s",
    ranges={"y": (0, "a"), "dpdx": (-4e5, -5e4)},
    profile="y",
    points=2,
    hints=[
        "Integrate $\\mu\\,d^2u/dy^2 = dp/dx$ twice, with no slip at $y = 0$ and $y = a$.",
        "A negative `dpdx` must give a positive velocity.",
    ],
    steps=r"""
    $u = (a^2/2\mu)(dp/dx)[(y/a)^2 - y/a]$.

    *Check:* it is zero at both walls, and at $y = a/2$ your gradient gives {peak}.
    """,
)
def velocity(y, a, mu, dpdx):
    """Write a function for the velocity at height `y` in a gap `a`, where `dpdx` is the pressure
    gradient with its sign."""
    return a**2 / (2 * mu) * dpdx * ((y / a) ** 2 - y / a)


@slot.slip("velocity")
def origin_in_the_middle(y, a, mu, dpdx):
    """The height $y$ was measured from the middle of the gap. Here it starts at the lower wall."""
    return dpdx / (2 * mu) * (y**2 - a**2 / 4)


valve = Problem(
    """
    The piston of a hydraulic valve has a diameter of {D} and is {L} long. It is at rest and centred
    in its cylinder, with a radial gap of {a}. The oil is at {p_in} on one side and {p_out} on the
    other. It is SAE 10W oil at 55 °C, with a viscosity of {mu} and a density of {rho}.

    ![Oil leaks through the thin gap a around a piston.](figures/04_valve.svg)
    """,
    title="A leaking valve",
    D=Given("25 mm", choices=[16, 20, 25, 32]),
    L=Given("15 mm", low=10, high=20, step=1),
    a=Given("0.005 mm", low=0.004, high=0.008, step=0.001),
    p_in=Given("20 MPa", low=14, high=25, step=1),
    p_out=Given("1 MPa", choices=[1, 1.5, 2]),
    mu=Given("0.018 Pa*s"),
    rho=Given("920 kg/m^3"),
)


@valve.formula(
    ranges={"dp": (1e6, 2e7)},
    hints=[
        "The gap is much smaller than the diameter, so you can unroll the ring into flat plates.",
        "How wide are the plates then?",
    ],
    steps=r"""
    When it is unrolled, the ring is a slot of width $\pi D$. Each unit of width carries
    $a^3\Delta p/(12\mu L)$, so $Q = \pi Da^3\Delta p/(12\mu L)$.

    *Check:* m × m³ × Pa / (Pa·s × m) is m³/s.
    """,
)
def leak_law(D, a, dp, mu, L):
    """Give the laminar flow rate through such a gap, where `dp` is the pressure drop across the
    piston."""
    return pi * D * a**3 * dp / (12 * mu * L)


@valve.intermediate("MPa")
def drop(p_in, p_out):
    return p_in - p_out


@valve.slip("drop")
def inlet_pressure_for_drop(p_in):
    """The higher pressure was used alone. It is the difference that drives the oil."""
    return p_in


@valve.number(
    "mm^3/s",
    points=2,
    hints=["Assume laminar flow, and check it next.", "1 m³ is 10⁹ mm³."],
    steps=r"""
    $\Delta p$ = {p_in} − {p_out} = {drop}.

    $Q = \pi Da^3\Delta p/(12\mu L)$ = π × {D:m} × ({a:m})³ × {drop:Pa} / (12 × {mu} × {L:m})
    = {leak}.

    *Check:* that is {leak:mL/min}, which is very small. An open valve passes many litres a minute.
    """,
)
def leak(D, a, drop, mu, L):
    """At what flow rate does oil leak past the piston?"""
    return pi * D * a**3 * drop / (12 * mu * L)


@valve.slip("leak")
def diameter_for_circumference(leak):
    """The piston's diameter was used as the width of the unrolled gap, in place of its
    circumference."""
    return leak / pi


@valve.intermediate("m/s")
def V(leak, D, a):
    return leak / (pi * D * a)


@valve.number(
    hints="The oil passes through the thin ring, not through the piston's whole face.",
    steps=r"""
    $V = Q/(\pi Da)$ = {leak:m^3/s} / (π × {D:m} × {a:m}) = {V}.

    $\mathrm{Re} = \rho V(2a)/\mu$ = {rho} × {V} × 2 × {a:m} / {mu} = {Re}.

    *Check:* Re is far below 2000, so the leak is laminar.
    """,
)
def Re(rho, V, a, mu):
    """What is the Reynolds number in the gap, based on the hydraulic diameter?"""
    return rho * V * 2 * a / mu


@valve.choice(
    {"a": "by about 144%", "b": "by about 95%", "c": "by about 56%", "d": "by about 25%"},
    why={
        "a": "That is a fourth power. It would need the circumference to grow as much as the gap.",
        "c": "That is the rise in the mean velocity. The area grows as well.",
        "d": "That counts the larger area, but the oil also moves faster in a wider gap.",
    },
    hints="With which power of the gap does your formula vary?",
    steps=r"""
    $Q \propto a^3$, and $1.25^3 = 1.95$.

    *Check:* the area is multiplied by 1.25 and the speed by 1.25². So even one micrometre of wear
    matters.
    """,
)
def wear():
    """Wear widens the gap by a quarter. By how much does the leak grow?"""
    return "b"


press = Problem(
    """
    A load rests on a piston with a diameter of {D} and a length of {L}. The piston is centred in a
    vertical cylinder that is closed at the bottom. The oil trapped below it has a viscosity of
    {mu}. This oil is squeezed out to the atmosphere at {Q} through the radial gap of {a}. The flow
    is laminar. The piston sinks steadily, and so slowly that you can treat both walls as fixed.

    ![A loaded piston pushes oil up through the gap a around it.](figures/04_press.svg)

    The last two parts use a lighter load. The piston and that load together have a mass of
    {m_light}, and the atmospheric pressure is {p_atm}.
    """,
    title="A sinking piston",
    D=Given("100 mm", low=80, high=120, step=10),
    L=Given("100 mm", low=70, high=110, step=10),
    mu=Given("0.1 Pa*s", low=0.06, high=0.12, step=0.01),
    Q=Given("6e-6 m^3/s", low=3e-6, high=7e-6, step=5e-7),
    a=Given("0.025 mm", choices=[0.025, 0.03, 0.035]),
    m_light=Given("150 kg", low=80, high=200, step=10),
    p_atm=Given("101.3 kPa"),
)


@press.number(
    "MPa",
    points=2,
    hints="This is the leaking valve again, with a different unknown.",
    steps=r"""
    $\Delta p = 12\mu LQ/(\pi Da^3)$ = 12 × {mu} × {L:m} × {Q} / (π × {D:m} × ({a:m})³) = {drop}.

    *Check:* Pa·s × m × (m³/s) / m⁴ is Pa. A real oil becomes more viscous at such a high pressure,
    so the constant viscosity is only an approximation.
    """,
)
def drop(mu, L, Q, D, a):
    """How far above atmospheric pressure is the trapped oil?"""
    return 12 * mu * L * Q / (pi * D * a**3)


@press.require
def a_cylinder_could_hold_it(drop):
    return drop < 160e6


@press.number(
    "kg",
    hints="The piston does not accelerate. On what area does the trapped oil push?",
    steps=r"""
    The atmosphere pushes down on the piston too, so the weight balances the *gauge* pressure on the
    piston's face:

    $m = \Delta p\,\pi D^2/(4g)$ = {drop:Pa} × π × ({D:m})² / (4 × 9.81 m/s²) = {mass}.

    This answer cannot show whether you used the gauge or the absolute pressure, because here they
    differ by about 1% at most. With the lighter load, the difference will matter.

    *Check:* the oil's drag on the piston's side adds only the fraction $2a/D$, which is under 0.1%.
    """,
)
def mass(drop, D):
    """What is the mass of the piston and its load together?"""
    return drop * pi * D**2 / 4 / 9.81


@press.slip("mass")
def weight_for_mass(mass):
    """The weight in newtons was given in place of the mass."""
    return mass * 9.81


@press.number(
    "mm/s",
    hints="All the oil that the piston displaces must leave through the gap.",
    steps=r"""
    $U = 4Q/(\pi D^2)$ = 4 × {Q} / (π × ({D:m})²) = {sinking}.

    *Check:* the oil in the gap is $D/(4a)$ times as fast, which is over 500 times. So it is fair to
    treat the piston as a fixed wall.
    """,
)
def sinking(Q, D):
    """How fast does the piston sink?"""
    return Q / (pi * D**2 / 4)


@press.slip("sinking")
def speed_in_the_gap(Q, D, a):
    """The mean velocity of the oil in the gap was given in place of the speed of the piston."""
    return Q / (pi * D * a)


@press.number(
    "kPa",
    hints="Draw every vertical force on the piston. What pushes on it from above?",
    steps=r"""
    The oil holds up the weight, and it also balances the atmosphere above the piston:

    $p = p_\mathrm{atm} + 4mg/(\pi D^2)$
    = {p_atm:Pa} + 4 × {m_light} × 9.81 m/s² / (π × ({D:m})²) = {light_pressure}.

    *Check:* with no mass at all, the oil would be at atmospheric pressure.
    """,
)
def light_pressure(m_light, D, p_atm):
    """The load is now replaced by the lighter one. What is the *absolute* pressure of the trapped
    oil?"""
    return p_atm + m_light * 9.81 / (pi * D**2 / 4)


@press.slip("light_pressure")
def gauge_for_absolute(light_pressure, p_atm):
    """The atmosphere was left out, so the gauge pressure was found."""
    return light_pressure - p_atm


@press.number(
    "mm^3/s",
    hints="What is the pressure at each end of the gap?",
    steps=r"""
    The oil leaves into the atmosphere, so the pressure drop along the gap is the gauge pressure.

    $Q = \pi Da^3(p - p_\mathrm{atm})/(12\mu L)$
    = π × {D:m} × ({a:m})³ × ({light_pressure:Pa} − {p_atm:Pa}) / (12 × {mu} × {L:m})
    = {light_leak}.

    *Check:* the flow rate is proportional to the mass, so {Q} × {m_light} / {mass} is the same.
    """,
)
def light_leak(D, a, light_pressure, p_atm, mu, L):
    """What is the flow rate through the gap with the lighter load?"""
    return pi * D * a**3 * (light_pressure - p_atm) / (12 * mu * L)


@press.slip("light_leak")
def absolute_for_gauge(D, a, light_pressure, mu, L):
    """The absolute pressure was used as the pressure drop, as if the oil left into a vacuum."""
    return pi * D * a**3 * light_pressure / (12 * mu * L)


die = Problem(
    r"""
    A coating machine pushes varnish of viscosity {mu} through a slot with a gap $a$ = {a}. The slot
    is $b$ = {b} wide and $L$ = {L} long in the direction of flow, and the pressure falls by {dp}.
    The flow is laminar. A report measures $z$ from the *middle* of the gap, with the walls at
    $z = \pm h$, and writes $G = \Delta p/L$:

    1. The force balance is $\mu\,d^2u/dz^2 = -G$.
    2. With no slip at both walls, $u = G(h^2 - z^2)/(2\mu)$.
    3. Integrating from wall to wall, $Q = 2Gbh^3/(3\mu)$.
    4. In terms of the givens, $Q = 2\,\Delta p\,ba^3/(3\mu L)$.

    1 psi = 144 lbf/ft², and 1 ft = 12 in.
    """,
    title="Find the mistake, in US units",
    mu=Given("0.02 lbf*s/ft^2", low=0.01, high=0.03, step=0.005),
    a=Given("0.02 in", low=0.015, high=0.03, step=0.005),
    b=Given("24 in", low=18, high=48, step=6),
    L=Given("1.5 in", choices=[1.25, 1.5, 2]),
    dp=Given("30 psi", low=20, high=50, step=5),
)


@die.choice(
    {"1": "the balance", "2": "the profile", "3": "the integral", "4": "the substitution"},
    why={
        "1": "$G = -dp/dx$, so this is the usual balance, and its sign is right.",
        "2": "Differentiate it twice, and try $z = \\pm h$. It passes both tests.",
        "3": "The integral of $h^2 - z^2$ from $-h$ to $h$ is $4h^3/3$, so this line is correct.",
    },
    hints="A different origin is not a mistake. Sketch the gap, and mark every length on it.",
    steps=r"""
    The walls are $2h$ apart, so $h = a/2$, but the last line puts $h = a$.

    *Check:* with $h = a/2$, line 3 becomes the lecture's $Q = ba^3\Delta p/(12\mu L)$.
    """,
)
def first_error():
    """Which is the first line that is wrong?"""
    return "4"


@die.number(
    "in^3/s",
    points=2,
    hints=["Correct the wrong line first.", "To work in inches, convert the viscosity to psi·s."],
    steps=r"""
    $\mu$ = {mu} / 144 = {mu:psi*s}.

    $Q = ba^3\Delta p/(12\mu L)$ = {b} × ({a})³ × {dp} / (12 × {mu:psi*s} × {L}) = {delivery}.

    *Check:* in × in³ × psi / (psi·s × in) is in³/s. The report's value is eight times as great.
    """,
)
def delivery(b, a, dp, mu, L):
    """What is the correct flow rate?"""
    return b * a**3 * dp / (12 * mu * L)


@die.slip("delivery")
def gap_for_half_gap(delivery):
    """The report's formula was used without correcting its mistake."""
    return 8 * delivery


@die.slip("delivery")
def square_feet_with_inches(delivery):
    """The viscosity was left in lbf·s/ft², while the pressure was in lbf/in²."""
    return delivery / 144


joint = Problem(
    "A joint has opened in the concrete wall of a water tank, leaving a smooth slot with a gap "
    "of {a}. The wall is {L} thick, and the pressure falls by {dp} across it. The water's "
    "density is {rho} and its viscosity is {mu}. You are asked how fast the water flows out.",
    title="An open joint",
    a=Given("2 mm", low=2, high=3.5, step=0.5),
    L=Given("300 mm", low=200, high=400, step=50),
    dp=Given("30 kPa", low=20, high=50, step=5),
    rho=Given("998 kg/m^3"),
    mu=Given("1.0e-3 Pa*s"),
)


@joint.number(
    "m/s",
    hints="Divide the flow rate per unit width by the gap.",
    steps=r"""
    $V = a^2\Delta p/(12\mu L)$ = ({a:m})² × {dp:Pa} / (12 × {mu} × {L:m}) = {predicted}.

    *Check:* the units are m/s, but this speed is surprisingly high for a leak. The next part looks
    at why.
    """,
)
def predicted(a, dp, mu, L):
    """What mean velocity does this lecture's law for flow between plates give?"""
    return a**2 * dp / (12 * mu * L)


@joint.intermediate()
def Re(rho, predicted, a, mu):
    return rho * predicted * 2 * a / mu


@joint.intermediate("m/s")
def frictionless(dp, rho):
    return sqrt(2 * dp / rho)


@joint.require
def plainly_not_laminar(Re, predicted, frictionless):
    return Re > 20_000 and predicted > 1.5 * frictionless


@joint.choice(
    {
        "a": "It is the speed of the leak, to within a few per cent.",
        "b": "The real leak is faster.",
        "c": "The real leak is much slower.",
        "d": "It is the speed in the middle of the gap, and the mean is two thirds of it.",
    },
    points=2,
    why={
        "a": "The law depends on an assumption. Test it with your own result.",
        "b": "Eddies carry momentum to the walls. Does that raise the friction or lower it?",
        "d": "The law gives the mean. But test the assumption on which it depends.",
    },
    hints="What should you work out after every calculation of this kind?",
    steps=r"""
    $\mathrm{Re} = \rho V(2a)/\mu$ = {rho} × {predicted} × 2 × {a:m} / {mu} = {Re}. That is far
    above 2000, so the result contradicts the assumption of laminar flow. The flow is turbulent and
    much slower.

    *Check:* the water starts from rest in the tank, so even with no friction {dp} could bring it
    only to $\sqrt{2\Delta p/\rho}$ = {frictionless}.
    """,
)
def report():
    """What should your report say about that velocity?"""
    return "c"


@joint.number(
    "mm",
    points=2,
    hints=[
        "The speed depends on the gap too, so you cannot keep your first answer.",
        "Write Re in terms of the gap and the pressure drop, and set it to its limit.",
    ],
    steps=r"""
    Putting $V = a^2\Delta p/(12\mu L)$ into Re gives
    $\mathrm{Re} = \rho a^3\Delta p/(6\mu^2 L)$, so

    $a$ = ∛(6 × 2300 × ({mu})² × {L:m} / ({rho} × {dp:Pa})) = {widest_gap}.

    *Check:* this gap is much less than {a}. With water, the law holds only in narrow cracks.
    """,
)
def widest_gap(mu, L, rho, dp):
    """Other joints in this wall have other gaps, and the same pressure drop. Books put the laminar
    limit between Re = 2000 and 2300. Using the higher limit, **Re = 2300**, what is the widest gap
    for which the law could hold?"""
    return (6 * 2300 * mu**2 * L / (rho * dp)) ** (1 / 3)


@joint.slip("widest_gap")
def speed_held_fixed(mu, rho, predicted):
    """The speed was kept at its first value, but it falls as the gap closes."""
    return 2300 * mu / (2 * rho * predicted)


@joint.slip("widest_gap")
def gap_for_hydraulic_diameter(widest_gap):
    """Re was based on the gap. This sheet bases it on the hydraulic diameter."""
    return widest_gap * 2 ** (1 / 3)


plunger = Problem(
    r"""
    A pump's plunger has a diameter of {D}, and slides at {U} through a close-fitting sleeve {L}
    long. It has no other seal. The oil's viscosity is {mu}, and the pressure differs by {dp}
    between the ends of the sleeve. The flow in the radial gap is laminar, and wastes power in two
    ways that simply add:

    - oil leaks as it would between fixed walls, which wastes $Q\,\Delta p$;
    - the plunger shears the film as it would in Couette flow, which wastes its drag times $U$.

    ![A plunger slides through a sleeve, with a thin gap a.](figures/04_plunger.svg)
    """,
    title="Design a clearance",
    D=Given("30 mm", low=20, high=40, step=5),
    U=Given("1.5 m/s", low=0.8, high=2, step=0.1),
    L=Given("50 mm", low=40, high=70, step=10),
    mu=Given("0.03 Pa*s", low=0.02, high=0.05, step=0.005),
    dp=Given("15 MPa", low=10, high=25, step=1),
)


@plunger.formula(
    ranges={"a": (1e-5, 3e-5)},
    points=2,
    hints=["You found the leak in problem 2.", "The drag is the Couette stress times the area."],
    steps=r"""
    The leak is $\pi Da^3\Delta p/(12\mu L)$ and the drag is $(\mu U/a)\,\pi DL$, so

    $P = \pi Da^3\Delta p^2/(12\mu L) + \pi\mu U^2 DL/a$.

    *Check:* one term grows with the gap and the other shrinks, so there is a best gap.
    """,
)
def waste(a, D, L, mu, U, dp):
    """Give the total power wasted with a gap `a`, where `dp` is the difference in pressure."""
    return pi * D * a**3 * dp**2 / (12 * mu * L) + pi * mu * U**2 * D * L / a


@plunger.number(
    "µm",
    points=2,
    hints=["Differentiate your formula with respect to the gap, or plot it with many points."],
    steps=r"""
    $dP/da = 0$ gives $a^2\Delta p^2/(4\mu L) = \mu U^2 L/a^2$, so

    $a = \sqrt{2\mu UL/\Delta p}$ = √(2 × {mu} × {U} × {L:m} / {dp:Pa}) = {best_gap}.

    *Check:* the root is of Pa·s × (m/s) × m / Pa, which is m². The diameter cancels.
    """,
)
def best_gap(mu, U, L, dp):
    """What radial gap wastes the least power?"""
    return sqrt(2 * mu * U * L / dp)


@plunger.slip("best_gap")
def losses_made_equal(best_gap):
    """The two losses were made equal. At the minimum, it is their *slopes* that cancel."""
    return best_gap * 3 ** (1 / 4)


@plunger.intermediate("W")
def leak_waste(best_gap, D, L, mu, dp):
    return pi * D * best_gap**3 * dp**2 / (12 * mu * L)


@plunger.intermediate("W")
def shear_waste(best_gap, D, L, mu, U):
    return pi * mu * U**2 * D * L / best_gap


@plunger.number(
    "W",
    hints="Put your gap into both terms.",
    steps=r"""
    The leak wastes $\pi Da^3\Delta p^2/(12\mu L)$
    = π × {D:m} × ({best_gap:m})³ × ({dp:Pa})² / (12 × {mu} × {L:m}) = {leak_waste}.

    The shear wastes $\pi\mu U^2 DL/a$
    = π × {mu} × ({U})² × {D:m} × {L:m} / {best_gap:m} = {shear_waste}.

    Together they make {least_waste}.

    *Check:* at the best gap the shear wastes exactly three times as much as the leak.
    """,
)
def least_waste(leak_waste, shear_waste):
    """How much power is wasted then?"""
    return leak_waste + shear_waste


@plunger.slip("least_waste")
def shear_alone(shear_waste):
    """Only the power wasted by shear was counted. The leak wastes power too."""
    return shear_waste


@plunger.slip("least_waste")
def leak_alone(leak_waste):
    """Only the power wasted by the leak was counted. Shearing the film wastes power too."""
    return leak_waste


@plunger.text(hints="How does the best gap depend on the viscosity? What does wear do?")
def which_side():
    """In use, the sleeve wears, and the oil becomes hotter than you assumed. Would you make the new
    gap a little larger or a little smaller than your optimum? Give your reasons, and one risk."""
    return """
    Make it a little smaller. Wear can only widen the gap. Hot oil is less viscous, which makes the
    best gap smaller. Both changes leave the gap too wide, and the leak grows as the cube of the
    gap. The risk is that a tight plunger can jam, because of dirt or thermal expansion. It also has
    a large drag when the oil is cold.
    """
