"""Sheet 01: Real fluids and the Reynolds number

Every flow here is steady in the mean, and every liquid is Newtonian and incompressible. Base a
Reynolds number on the mean velocity and the diameter (the hydraulic diameter, if the duct is not
round). Take a pipe flow to be laminar below Re = 2300 and turbulent above 4000.
"""

from math import pi

from pipelab import Given, Problem, slips

oil_sample = Problem(
    """
    A data sheet gives the kinematic viscosity of a gear oil as {nu} (1 cSt is 1 mm²/s) and its
    density as {rho}. The oil flows over a fixed wall. At a distance $y$ = {y} from the wall, it
    moves at $u$ = {u}. This close to the wall, the velocity profile is a straight line.

    ![Oil flows along a fixed wall. At a distance y from the wall, its speed is
    u.](figures/01_wall.svg)
    """,
    title="Two viscosities",
    nu=Given("220 cSt", choices=[68, 100, 150, 220, 320]),
    rho=Given("890 kg/m^3", low=870, high=900, step=10),
    y=Given("0.4 mm", low=0.2, high=0.6, step=0.1),
    u=Given("0.06 m/s", low=0.03, high=0.09, step=0.01),
)


@oil_sample.number(
    "Pa*s",
    hints="One viscosity is the other divided by the density. The units show which is which.",
    steps=r"""
    $\mu = \rho\nu$ = {rho} × {nu:m^2/s} = {mu}.

    *Check:* kg/m³ × m²/s is kg/(m·s), which is Pa·s. The viscosity of water is about 0.001 Pa·s.
    """,
)
def mu(rho, nu):
    """What is the oil's dynamic viscosity?"""
    return rho * nu


@oil_sample.choice(
    {
        "a": "It slides along as fast as the oil further from the wall.",
        "b": "It is at rest.",
        "c": "It slides, and a less viscous oil slides faster.",
    },
    why={
        "a": "Then there would be no velocity gradient, and the wall would feel no drag.",
        "c": "Viscosity sets how hard the fluid drags on a wall. Even air does not slide on a "
        "wall.",
    },
    hints="Why does dust stay on the blades of a running fan?",
    steps=r"""
    A real fluid has the velocity of any wall that it touches. This is the no-slip condition.

    *Check:* this gives a second point on the straight profile, which you need for the next part.
    """,
)
def at_wall():
    """What does the oil that touches the wall do?"""
    return "b"


@oil_sample.number(
    "Pa",
    hints=["You know the speed at two distances from the wall.", "Use Newton's law of viscosity."],
    steps=r"""
    $\tau_w = \mu\,du/dy$ = {mu} × ({u} − 0) / {y:m} = {wall_stress}.

    *Check:* Pa·s × (m/s) / m is Pa.
    """,
)
def wall_stress(mu, u, y):
    """How large is the shear stress on the wall?"""
    return mu * u / y


@oil_sample.slip("wall_stress")
def nu_for_mu(nu, u, y):
    """The kinematic viscosity ν was used in place of the dynamic viscosity μ."""
    return nu * u / y


reducer = Problem(
    """
    Water at 20 °C has a density of {rho} and a viscosity of {mu}. It flows at {Q} along a wide pipe
    with a diameter of {D1}. It then passes through a reducer into a narrow pipe with a diameter of
    {D2}.

    ![A flow Q passes from a wide pipe of diameter D1, through a cone, into a narrow pipe of
    diameter D2.](figures/01_reducer.svg)
    """,
    title="Through a reducer",
    rho=Given("998 kg/m^3"),
    mu=Given("1.0e-3 Pa*s"),
    Q=Given("1.2 L/s", low=0.6, high=1.5, step=0.1),
    D1=Given("60 mm", choices=[50, 60, 65, 80]),
    D2=Given("25 mm", choices=[25, 28, 32]),
)
reducer.watch_for(slips.nu_for_mu("mu", density="rho"))


@reducer.number(
    "m/s",
    hints="The flow rate is the mean velocity times the area of the pipe. A litre is 0.001 m³.",
    steps=r"""
    $V_1 = 4Q/(\pi D_1^2)$ = 4 × {Q:m^3/s} / (π × ({D1:m})²) = {wide_speed}.

    *Check:* m³/s divided by m² is m/s. The water moves more slowly than a person walks.
    """,
)
def wide_speed(Q, D1):
    """What is the mean velocity in the wide pipe?"""
    return Q / (pi * D1**2 / 4)


@reducer.number(
    "m/s",
    hints="The same volume passes every cross-section in each second.",
    steps=r"""
    Continuity gives $V_2 = V_1 (D_1/D_2)^2$ = {wide_speed} × ({D1} / {D2})² = {narrow_speed}.

    *Check:* the water moves faster, because the same flow must pass through a smaller area.
    """,
)
def narrow_speed(wide_speed, D1, D2):
    """What is the mean velocity in the narrow pipe?"""
    return wide_speed * (D1 / D2) ** 2


@reducer.slip("narrow_speed")
def ratio_not_squared(wide_speed, D1, D2):
    """The speed was scaled by the ratio of the diameters, and not by the ratio of the areas."""
    return wide_speed * D1 / D2


@reducer.number(
    hints="Take the speed and the diameter from the same pipe.",
    steps=r"""
    $\mathrm{Re} = \rho V_2 D_2/\mu$ = {rho} × {narrow_speed} × {D2:m} / {mu} = {Re}.

    *Check:* this is far above 4000. Water in everyday pipes is nearly always turbulent.
    """,
)
def Re(rho, narrow_speed, D2, mu):
    """What is the Reynolds number in the narrow pipe?"""
    return rho * narrow_speed * D2 / mu


@reducer.slip("Re")
def mixed_sections(rho, narrow_speed, D1, mu):
    """The speed was taken from one pipe, and the diameter from the other."""
    return rho * narrow_speed * D1 / mu


@reducer.formula(
    ranges={"nu": (1e-6, 1e-4), "D": (0.01, 0.1)},
    hints=["Start from Re in terms of the mean velocity.", "Replace $V$ by using continuity."],
    steps=r"""
    Put $V = 4Q/(\pi D^2)$ into $\mathrm{Re} = VD/\nu$ to get $\mathrm{Re} = 4Q/(\pi D\nu)$.

    *Check:* (m³/s) / (m × m²/s) is a pure number. At the same flow rate, the *narrower* pipe has
    the higher Re.
    """,
)
def reynolds_from_flow(Q, D, nu):
    """We usually know the flow rate in a pipe, and not the speed. Write the Reynolds number in
    terms of the flow rate `Q`, the diameter `D` and the kinematic viscosity `nu`."""
    return 4 * Q / (pi * D * nu)


channel = Problem(
    """
    Water flows along an open rectangular channel. The water is $h$ = {h} deep, and the channel is
    $b$ = {b} wide.

    ![The cross-section of an open channel of width b, with water to a depth
    h.](figures/01_channel.svg)
    """,
    title="An open channel",
    h=Given("0.15 m", low=0.1, high=0.3, step=0.01),
    b=Given("0.4 m", low=0.35, high=0.9, step=0.05),
)


@channel.number(
    "m^2",
    hints="The flow fills only the shaded part of the sketch.",
    steps=r"""
    $A = bh$ = {b} × {h} = {area}.

    *Check:* only the water counts. The height of the walls above it does not matter.
    """,
)
def area(b, h):
    """What is the area of the flow's cross-section?"""
    return b * h


@channel.number(
    "m",
    hints="On the sketch, find every edge along which the water touches a solid wall.",
    steps=r"""
    The water touches the bottom and two sides: $P = b + 2h$ = {b} + 2 × {h} = {perimeter}.

    *Check:* the free surface is left out, because the air above it exerts almost no drag.
    """,
)
def perimeter(b, h):
    """What is the wetted perimeter?"""
    return b + 2 * h


@channel.slip("perimeter")
def free_surface_wetted(b, h):
    """The free surface was counted in the wetted perimeter, but there is no wall there."""
    return 2 * b + 2 * h


@channel.slip("perimeter")
def one_side_wetted(b, h):
    """Only one side wall was counted, but the water touches both."""
    return b + h


@channel.number(
    "m",
    hints="For a full round pipe, the hydraulic diameter must equal the true diameter.",
    steps=r"""
    $D_h = 4A/P$ = 4 × {area} / {perimeter} = {D_h}.

    *Check:* the result is less than four times the depth, which is the limit for a very wide
    channel.
    """,
)
def D_h(area, perimeter):
    """What is the hydraulic diameter?"""
    return 4 * area / perimeter


@channel.slip("D_h")
def hydraulic_radius(area, perimeter):
    """The area was only divided by the perimeter. That gives the hydraulic *radius*."""
    return area / perimeter


@channel.function(
    "m",
    ranges={"h": (0.02, 0.6), "b": (0.2, 2), "z": (0.2, 2)},
    profile="h",
    points=2,
    hints=[
        "The section is a rectangle and two triangles. Use Pythagoras' theorem for each sloping "
        "side.",
        "With `z = 0`, your function should give your last answer.",
    ],
    steps=r"""
    $A = (b + zh)h$ and $P = b + 2h\sqrt{1 + z^2}$, and again $D_h = 4A/P$.

    *Check:* with $z = 0$ the ditch is a rectangle, and the formula gives {D_h} for this channel.
    """,
)
def ditch_diameter(b, h, z):
    """A ditch has a flat bottom of width `b` and two sloping sides. Each side goes `z` metres
    outwards for each metre that it rises. Write a function for the hydraulic diameter when the
    water is `h` deep.

    ![A ditch with a bottom of width b and water to a depth h. Each side rises by 1 for every z
    outwards.](figures/01_ditch.svg)"""
    area = (b + z * h) * h
    perimeter = b + 2 * h * (1 + z**2) ** 0.5
    return 4 * area / perimeter


@channel.slip("ditch_diameter")
def upright_banks(b, h, z):
    """The depth was used as the wetted length of each side, but a sloping side is longer."""
    return 4 * (b + z * h) * h / (b + 2 * h)


flume = Problem(
    r"""
    An open concrete channel has a rectangular section. Its inside width is $b$ = {b}, and its
    outside width is $B$ = {B}. It carries {Q} of water ($\nu$ = {nu}) at a depth $h$ = {h}.

    ![A channel with thick walls. Its inside width is b, its outside width is B, and the water is h
    deep.](figures/01_flume.svg)

    A report finds the Reynolds number like this:

    1. The area of the flow is $A = bh$.
    2. The wetted perimeter is $P = B + 2h$.
    3. The hydraulic diameter is $D_h = 4A/P$.
    4. The mean velocity is $V = Q/A$, and $\mathrm{Re} = VD_h/\nu$.
    """,
    title="Find the mistake",
    b=Given("0.3 m", low=0.25, high=0.4, step=0.05),
    B=Given("0.5 m", low=0.5, high=0.6, step=0.05),
    Q=Given("20 L/s", low=12, high=30, step=2),
    nu=Given("1.0e-6 m^2/s"),
    h=Given("0.12 m", low=0.1, high=0.2, step=0.02),
)


@flume.choice(
    {"1": "the area", "2": "the perimeter", "3": "the hydraulic diameter", "4": "the last line"},
    why={
        "1": "The water fills the inside width to the depth $h$, so this is its area.",
        "3": "That is the definition, with its factor of 4.",
        "4": r"Both formulas are definitions. A formula with $\nu$ does not need the density.",
    },
    hints="Every line has the right units. Find each length on the sketch.",
    steps=r"""
    The area uses one width, and the perimeter uses another. The water touches only the inside of
    the channel, so $P = b + 2h$.

    *Check:* thicker concrete cannot change the flow, so $B$ cannot be in the answer.
    """,
)
def first_error():
    """Which line holds the first mistake?"""
    return "2"


@flume.intermediate("m")
def P(b, h):
    return b + 2 * h


@flume.slip("P")
def two_widths(B, h):
    """The outside width was used in the wetted perimeter, as it was in the report."""
    return B + 2 * h


@flume.number(
    hints="Correct the wrong line, and then follow the report. One quantity cancels.",
    steps=r"""
    $P = b + 2h$ = {b} + 2 × {h} = {P}. The area cancels:

    $\mathrm{Re} = (Q/A)(4A/P)/\nu = 4Q/(P\nu)$ = 4 × {Q:m^3/s} / ({P} × {nu}) = {Re}.

    *Check:* with $P = \pi D$, this becomes the formula for a round pipe in problem 2.
    """,
)
def Re(Q, P, nu):
    """What is the correct Reynolds number?"""
    return 4 * Q / (P * nu)


hose = Problem(
    """
    A hose on an excavator has a diameter of {D}, and it carries {Q} of hydraulic oil. The oil has a
    kinematic viscosity of {nu}, a density of {rho} and a specific heat of {c}. Friction in the hose
    and in a valve at its end lowers the pressure by {dp}. No heat escapes.

    The unit gpm means US gallons per minute, and a US gallon is 231 in³. Also, 1 ft = 12 in, 1
    psi = 144 lbf/ft² and 1 Btu = 778.2 ft·lbf.
    """,
    title="A hydraulic hose, in US units",
    D=Given("0.75 in", choices=[0.625, 0.75, 0.875]),
    Q=Given("15 gpm", low=8, high=18, step=1),
    nu=Given("6e-4 ft^2/s", low=5e-4, high=9e-4, step=5e-5),
    rho=Given("54 lbm/ft^3", choices=[53, 54, 55]),
    c=Given("0.45 Btu/(lbm*delta_degree_Fahrenheit)"),
    dp=Given("1200 psi", low=800, high=2000, step=100),
)


@hose.number(
    "ft/s",
    hints="Convert the flow rate to cubic inches per second, and work in inches until the end.",
    steps=r"""
    {Q} is {Q:in^3/s}, so $V = 4Q/(\pi D^2)$ = 4 × {Q:in^3/s} / (π × ({D})²) = {speed:in/s},
    or {speed}.

    *Check:* this is {speed:m/s}. Oil in hydraulic hoses usually moves at a few metres per second.
    """,
)
def speed(Q, D):
    """What is the mean velocity?"""
    return Q / (pi * D**2 / 4)


@hose.slip("Q")
def imperial_gallon(Q):
    """The imperial gallon was used. It is 20% larger than the US gallon."""
    return Q * 4.54609 / 3.78541


@hose.number(
    hints="You may use any system of units, but every length must be in the same unit.",
    steps=r"""
    $\mathrm{Re} = VD/\nu$ = {speed} × {D:ft} / {nu} = {Re}.

    *Check:* SI units give the same number: {speed:m/s} × {D:m} / {nu:m^2/s}. The flow is laminar.
    """,
)
def Re(speed, D, nu):
    """What is the Reynolds number in the hose?"""
    return speed * D / nu


@hose.slip("Re")
def inches_with_feet(Re):
    """One length was left in inches, while the others were in feet."""
    return 12 * Re


@hose.require
def stays_laminar(Re):
    return Re < 1800


@hose.number(
    "delta_degree_Fahrenheit",
    points=2,
    hints=[
        "A pressure loss is the mechanical energy that each unit of volume loses.",
        "Find the heat given to one cubic foot in Btu, and the heat that would warm it by 1 °F.",
    ],
    steps=r"""
    A cubic foot receives {dp:lbf/ft^2} × 1 ft³ of work, so the heating is {dp:Btu/ft^3}.

    $\Delta T = \Delta p/(\rho c)$ = {dp:Btu/ft^3} / ({rho} × {c}) = {warming}.

    *Check:* the oil warms by {warming:K} each time that it passes. That is why such machines have
    oil coolers.
    """,
)
def warming(dp, rho, c):
    """By how many degrees Fahrenheit does friction warm the oil?"""
    return dp / (rho * c)


@hose.slip("warming")
def square_inches_with_feet(warming):
    """The pressure was left per square inch, while the density was per cubic foot."""
    return warming / 144


dye_rig = Problem(
    r"""
    You must choose a glass tube to show Reynolds' dye experiment in a lecture. The fluid is water
    at 20 °C ($\nu$ = {nu}). The tube has two jobs:

    - It must show a straight line of dye at Re = {Re_calm}. The mean velocity may be at most
      {V_limit}, so that the audience can follow the dye.
    - It must show the dye mixing at Re = {Re_wild}. The tap can supply at most {Q_limit}.
    """,
    title="Design a dye experiment",
    nu=Given("1.0e-6 m^2/s"),
    Re_calm=Given("1500", low=1200, high=1700, step=100),
    V_limit=Given("0.1 m/s", low=0.08, high=0.12, step=0.01),
    Re_wild=Given("6000", low=5500, high=7000, step=500),
    Q_limit=Given("8 L/min", low=7, high=12, step=0.5),
)


@dye_rig.number(
    "mm",
    points=2,
    hints=[
        "At a fixed Re, does a narrower tube need a higher speed? Does it need a higher flow rate?",
        "Each job sets a limit on the diameter. Only one of them is a lower limit.",
    ],
    steps=r"""
    At a fixed Re, $V = \mathrm{Re}\,\nu/D$ rises as the tube narrows, so the speed limit decides:

    $D = \mathrm{Re}\,\nu/V$ = {Re_calm} × {nu} / {V_limit} = {narrowest}.

    *Check:* in any narrower tube, the dye would move faster than {V_limit}.
    """,
)
def narrowest(Re_calm, nu, V_limit):
    """What is the smallest diameter that does both jobs?"""
    return Re_calm * nu / V_limit


@dye_rig.slip("narrowest")
def upper_limit_for_lower(Q_limit, nu, Re_wild):
    """The diameter was found from the job that sets the upper limit, and not the lower limit."""
    return 4 * Q_limit / (pi * nu * Re_wild)


@dye_rig.number(
    "mm",
    points=2,
    hints="Your formula from problem 2 gives Re from the flow rate.",
    steps=r"""
    At a fixed Re, $Q = \mathrm{Re}\,\pi D\nu/4$ rises as the tube widens, so the tap decides:

    $D = 4Q/(\pi\nu\,\mathrm{Re})$ = 4 × {Q_limit:m^3/s} / (π × {nu} × {Re_wild}) = {widest}.

    *Check:* this is larger than {narrowest}, so any diameter between the two does both jobs.
    """,
)
def widest(Q_limit, nu, Re_wild):
    """What is the largest diameter that does both jobs?"""
    return 4 * Q_limit / (pi * nu * Re_wild)


@dye_rig.require
def some_tube_does_both(narrowest, widest):
    return widest > 1.2 * narrowest


@dye_rig.choice(
    {
        "a": "only the straight line of dye",
        "b": "both jobs",
        "c": "neither job, because it can still do both",
        "d": "only the mixing",
    },
    why={
        "a": "The speed limit matters only in a narrow tube. What flow does the other job now "
        "need?",
        "b": "What speed does the straight line now need in this tube? Is that over the limit?",
        "c": "The widest tube needed the full flow of the tap, even at 20 °C.",
    },
    hints="Find both limits on the diameter again, and compare your tube with them.",
    steps=r"""
    The largest diameter is proportional to $1/\nu$, so it falls below {widest}. The tap can no
    longer give Re = {Re_wild} in your tube. The smallest diameter is proportional to $\nu$, so it
    rises to 1.1 × {narrowest}. That is still less than {widest}.

    *Check:* both limits move inwards, so a good design lies near the middle of the range.
    """,
)
def cold_day():
    r"""You choose the largest diameter. On the day of the lecture, the water is cold and $\nu$ is
    10% higher. You may still adjust the tap. Which jobs can the tube **no longer** do?"""
    return "d"


@dye_rig.text(hints="Is 2300 a law of nature? What does turbulence need in order to start?")
def stubborn_streak():
    """You test the experiment with a smooth, rounded inlet, and with a tank that has been still all
    night. The dye stays in a straight line when it should mix. Explain why, and suggest a change
    that needs no more water."""
    return """
    Turbulence grows from disturbances, and a still tank with a smooth inlet supplies almost none.
    So the flow can stay laminar far above Re = 2300. Above that number, disturbances can grow, but
    something must still start them. You could stir the tank, knock the tube, fit a sharp-edged
    inlet, or put a wire across the inlet.
    """
