r"""Sheet 02: The entrance region

Every pipe here is straight, level and round, and the fluid enters with a flat velocity profile.
Take the laminar entrance length to be $L_e = 0.06\,\mathrm{Re}\,D$. In turbulent flow the mean
profile needs 25 to 40 diameters. Unless a problem says otherwise, a flow is laminar below
Re = 2300 and turbulent above 4000.
"""

from math import ceil, pi

from pipelab import Given, Problem, slips

oil_feed = Problem(
    """
    A light oil has a density of {rho} and a viscosity of {mu}. It leaves a tank through a pipe with
    a diameter of {D}, at a mean velocity of {V}.
    """,
    title="Leaving a tank",
    rho=Given("870 kg/m^3", low=850, high=890, step=10),
    mu=Given("0.03 Pa*s", low=0.025, high=0.05, step=0.005),
    D=Given("25 mm", choices=[15, 20, 25, 32]),
    V=Given("1.2 m/s", low=0.6, high=1.5, step=0.1),
)
oil_feed.watch_for(slips.nu_for_mu("mu", density="rho"))


@oil_feed.number(
    hints="A pipe's Reynolds number uses the mean velocity and the diameter.",
    steps=r"""
    $\mathrm{Re} = \rho VD/\mu$ = {rho} × {V} × {D:m} / {mu} = {Re}.

    *Check:* this is below 2300, so the flow is laminar.
    """,
)
def Re(rho, V, D, mu):
    """What is the Reynolds number?"""
    return rho * V * D / mu


@oil_feed.require
def stays_laminar(Re):
    return Re < 1800


@oil_feed.number(
    "m",
    hints="Your Reynolds number says which of the two rules applies.",
    steps=r"""
    $L_e = 0.06\,\mathrm{Re}\,D$ = 0.06 × {Re} × {D:m} = {entrance}.

    *Check:* this is less than 138 diameters, which is the entrance length at Re = 2300.
    """,
)
def entrance(Re, D):
    """How far from the tank does the flow become fully developed?"""
    return 0.06 * Re * D


@oil_feed.slip("entrance")
def diameters_for_length(Re):
    """The entrance length was left as a number of diameters, and not converted to metres."""
    return 0.06 * Re


@oil_feed.choice(
    {
        "a": "the velocity on the axis",
        "b": "the pressure",
        "c": "the wall shear stress",
        "d": "the mean velocity",
    },
    several=True,
    why={
        "b": "The wall still drags on the oil, and only a falling pressure can balance that.",
    },
    hints="Fully developed means that the velocity profile stops changing. What follows from it?",
    steps=r"""
    The profile no longer changes. So its peak, its mean and its slope at the wall stay the same,
    and that slope sets the wall stress. The pressure continues to fall, now at a constant rate.

    *Check:* of the four, only the mean velocity is also constant in the entrance region.
    """,
)
def constant():
    """Beyond that point, which of these stay the same along the pipe?"""
    return ["a", "c", "d"]


core = Problem(
    r"""
    Water enters a tube with a diameter of {D}, at a uniform speed of {V}. Use a simpler model of
    the entrance region than the one in the lecture. The wall completely stops a layer of thickness
    $\delta$, and the core inside that layer moves at one speed, $u_c$. At one cross-section,
    $\delta$ = {delta}.

    ![Water enters a tube at speed V. A still layer of thickness delta grows on the wall, around a
    core that moves at one speed.](figures/02_core.svg)
    """,
    title="Why the core speeds up",
    D=Given("12 mm", low=10, high=16, step=1),
    V=Given("0.1 m/s", low=0.05, high=0.11, step=0.01),
    delta=Given("1 mm", low=0.6, high=1.2, step=0.1),
)


@core.formula(
    ranges={"R": (0.005, 0.01), "delta": (0.0003, 0.0014)},
    hints=["The flow rate is the same at every section.", "What is the radius of the moving core?"],
    steps=r"""
    Continuity gives $V\pi R^2 = u_c\,\pi(R - \delta)^2$, so $u_c = VR^2/(R - \delta)^2$.

    *Check:* at the inlet, $\delta = 0$, and the formula gives $u_c = V$.
    """,
)
def core_law(V, R, delta):
    """Give the speed of the core in terms of the inlet speed `V`, the tube's radius `R` and the
    thickness `delta`."""
    return V * R**2 / (R - delta) ** 2


@core.slip("core_law")
def ratio_not_squared(V, R, delta):
    """The speed was scaled by the ratio of the radii, and not by the ratio of the areas."""
    return V * R / (R - delta)


@core.number(
    "m/s",
    hints="The layer covers the whole wall, so it narrows the core from both sides.",
    steps=r"""
    $u_c = V(D/(D - 2\delta))^2$ = {V} × ({D} / ({D} − 2 × {delta}))² = {core_speed}.

    *Check:* the result lies between $V$, the speed at the inlet, and $2V$, the peak of the fully
    developed laminar profile.
    """,
)
def core_speed(V, D, delta):
    """How fast does the core move at that cross-section?"""
    return V * (D / (D - 2 * delta)) ** 2


@core.slip("core_speed")
def parabolic_layer(V, D, delta):
    """The lecture's model was used, in which the layer still moves. Here the layer is at rest."""
    share = 2 * delta / D
    return V / (1 - 2 * share / 3 + share**2 / 6)


@core.choice(
    {
        "a": "It falls more slowly, because friction has reached only part of the fluid.",
        "b": "It falls at the same rate, because the flow rate is the same.",
        "c": "It falls faster, because the profile is still changing.",
    },
    why={
        "a": "The slope of the profile at the wall sets the drag. A thin layer has a steep slope.",
        "b": "The flow rate is the same, but the profile is not. Compare its slope at the wall.",
    },
    hints="What force speeds up the core? And how steep is the profile in a thin boundary layer?",
    steps=r"""
    The speed rises from zero to the speed of the core across a thin layer, so the wall stress is
    high. The pressure must balance that stress, and it must also accelerate the core.

    *Check:* both effects become weaker downstream, where the pressure gradient becomes constant.
    """,
)
def pressure():
    """How does the pressure fall in the entrance region of a real laminar flow, compared with an
    equal length of fully developed flow?"""
    return "c"


sections = Problem(
    r"""
    Air at 40 °C ($\nu$ = {nu}) passes through three sections of tube, one after another. Each
    section is {L} long. The wide one has a diameter of {D1}, the middle one has a diameter of {D2},
    and the narrow one has a diameter of {D3}. The flow rate is raised slowly from zero.

    ![Three tubes, each of length L, are joined end to end. Their diameters fall from D1 to D2 to
    D3.](figures/02_three_tubes.svg)

    In this problem, a section is laminar up to and including Re = 2300, and turbulent above it.
    Treat the air as incompressible, and assume that the profile is flat at the start of each
    section. Call a section *developed* if its mean profile is fully developed at its outlet.
    """,
    title="Three tubes in a row",
    nu=Given("1.69e-5 m^2/s"),
    L=Given("2 m", choices=[1.8, 2, 2.2, 2.5]),
    D1=Given("25 mm", low=22, high=32, step=1),
    D2=Given("15 mm", low=14, high=19, step=1),
    D3=Given("10 mm", low=8, high=12, step=1),
)
SECTIONS = {"a": "the wide section", "b": "the middle section", "c": "the narrow section"}
TOO_SHORT = "This section is still laminar. Compare its length with the laminar entrance length."


@sections.choice(
    {**SECTIONS, "d": "all three together"},
    why={
        "a": "Its diameter is the largest, but its air is the slowest. Write Re in terms of $Q$.",
        "b": "Re changes steadily with the diameter, so the middle section cannot have the highest "
        "Re.",
        "d": "They have the same flow rate, but they do not have the same Reynolds number.",
    },
    hints="All three carry the same flow rate. How does Re then depend on the diameter?",
    steps=r"""
    $\mathrm{Re} = 4Q/(\pi D\nu)$, so at the same flow rate the smallest diameter has the highest
    Re.

    *Check:* if $D$ is halved, $V$ becomes four times larger, so $VD$ doubles.
    """,
)
def first_turbulent():
    """Which section becomes turbulent first?"""
    return "c"


@sections.number(
    "m^3/s",
    hints="Write Re with the flow rate in place of the mean velocity.",
    steps=r"""
    $Q = \mathrm{Re}\,\pi D\nu/4$ = 2300 × π × {D3:m} × {nu} / 4 = {narrow_flow}.

    *Check:* m × m²/s is m³/s, and this is only {narrow_flow:L/min}.
    """,
)
def narrow_flow(D3, nu):
    """At what flow rate does the narrow section reach Re = 2300?"""
    return 2300 * pi * D3 * nu / 4


@sections.number(
    "m^3/s",
    hints="Only the diameter has changed. At a fixed Re, how does the flow rate depend on it?",
    steps=r"""
    At a fixed Re, $Q$ is proportional to $D$. So $Q$ = {narrow_flow} × {D2} / {D3} = {middle_flow}.

    *Check:* a wider tube stays laminar up to a higher flow rate.
    """,
)
def middle_flow(narrow_flow, D2, D3):
    """At what flow rate does the middle section reach Re = 2300?"""
    return narrow_flow * D2 / D3


@sections.slip("middle_flow")
def flow_goes_as_area(narrow_flow, D2, D3):
    """The flow rate was scaled by the area. That keeps the speed the same, but it changes Re."""
    return narrow_flow * (D2 / D3) ** 2


@sections.number(
    "m^3/s",
    hints="Scale one of your earlier answers.",
    steps=r"""
    Again $Q$ is proportional to $D$. So $Q$ = {narrow_flow} × {D1} / {D3} = {wide_flow}.

    *Check:* this is the largest of the three flow rates. Above it, no section is laminar.
    """,
)
def wide_flow(narrow_flow, D1, D3):
    """At what flow rate does the wide section reach Re = 2300?"""
    return narrow_flow * D1 / D3


@sections.formula(
    ranges={"Q": (1e-4, 1e-3)},
    hints=[
        "Write Re in terms of $Q$, and put it into the laminar rule.",
        "Your formula does not need the diameter.",
    ],
    steps=r"""
    $L_e = 0.06\,\mathrm{Re}\,D = 0.06 \times 4Q/(\pi D\nu) \times D = 0.24\,Q/(\pi\nu)$.

    *Check:* (m³/s) / (m²/s) is m. The diameter cancels, so every laminar section has the same
    $L_e$.
    """,
)
def entrance_law(Q, nu):
    """Write the laminar entrance length in terms of the flow rate `Q` and the kinematic viscosity
    `nu`."""
    return 0.24 * Q / (pi * nu)


@sections.number(
    "m",
    hints="Use your formula, or use the laminar rule in the section whose Re you know.",
    steps=r"""
    $L_e = 0.24\,Q/(\pi\nu)$ = 0.24 × {narrow_flow} / (π × {nu}) = {low_entrance}.

    *Check:* the laminar rule, 0.06 × 2300 × {D3:m}, gives the same length.
    """,
)
def low_entrance(narrow_flow, nu):
    """What is the laminar entrance length at the lowest of your three flow rates?"""
    return 0.24 * narrow_flow / (pi * nu)


@sections.number(
    "m",
    hints="How does the laminar entrance length vary with the flow rate?",
    steps=r"""
    $L_e = 0.24\,Q/(\pi\nu)$ = 0.24 × {middle_flow} / (π × {nu}) = {middle_entrance}.

    *Check:* the laminar rule, 0.06 × 2300 × {D2:m}, gives the same length.
    """,
)
def middle_entrance(middle_flow, nu):
    """What is the entrance length at the middle flow rate, in a section that is still laminar?"""
    return 0.24 * middle_flow / (pi * nu)


@sections.number(
    "m",
    hints="Which section has not yet passed Re = 2300?",
    steps=r"""
    $L_e = 0.24\,Q/(\pi\nu)$ = 0.24 × {wide_flow} / (π × {nu}) = {high_entrance}.

    *Check:* the laminar rule, 0.06 × 2300 × {D1:m}, gives the same length.
    """,
)
def high_entrance(wide_flow, nu):
    """What is the entrance length at the highest flow rate, in a section that is still laminar?"""
    return 0.24 * wide_flow / (pi * nu)


@sections.require
def no_close_call(L, low_entrance, middle_entrance, high_entrance):
    return all(
        abs(needed / L - 1) > 0.03 for needed in (low_entrance, middle_entrance, high_entrance)
    )


@sections.choice(
    SECTIONS,
    several=True,
    hints="Decide which sections are laminar, then compare each entrance length with {L}.",
    steps=r"""
    All three sections are laminar. Each needs {low_entrance} to develop, and each is {L} long.

    *Check:* the diameter cancels, so laminar sections of the same length all give the same answer.
    """,
)
def developed_low():
    """Which sections become developed at the lowest of the three flow rates?"""
    return ["a", "b", "c"]


@sections.choice(
    SECTIONS,
    several=True,
    why={"a": TOO_SHORT, "b": TOO_SHORT},
    hints="One section is now turbulent, and follows the other rule.",
    steps=r"""
    The wide and middle sections are laminar. Each needs {middle_entrance} to develop, and each is
    {L} long. The narrow section is turbulent. It needs at most 40 × {D3:m}, so it is long enough.

    *Check:* the factor 0.06 is approximate. In practice, a section that is only a few per cent too
    short is very nearly developed.
    """,
)
def developed_middle(middle_entrance, L):
    """Use the rules at the top of the sheet. Which sections become developed at the middle flow
    rate?"""
    return ["a", "b", "c"] if middle_entrance < L else ["c"]


@sections.choice(
    SECTIONS,
    several=True,
    why={"a": TOO_SHORT},
    hints="Which sections have passed Re = 2300 by now?",
    steps=r"""
    The wide section is laminar. It needs {high_entrance}, but it is only {L} long. The other two
    are turbulent. They need at most 40 × {D2:m} and 40 × {D3:m}, so they are long enough.

    *Check:* turbulent mixing spreads the effect of the wall faster than viscosity alone can.
    """,
)
def developed_high():
    """Which sections become developed at the highest flow rate?"""
    return ["b", "c"]


meter = Problem(
    r"""
    A pipe with a diameter of {D} takes {Q} of water at 60 °F ($\nu$ = {nu}) from a reservoir. A
    flow meter is accurate only where the mean velocity profile is fully developed. If a rule gives
    a range of lengths, use the safer end of the range.

    The unit gpm means US gallons per minute. A US gallon is 231 in³, and 1 ft = 12 in.
    """,
    title="Placing a flow meter, in US units",
    D=Given("4 in", choices=[3, 3.5, 4, 5, 6]),
    Q=Given("200 gpm", low=120, high=260, step=10),
    nu=Given("1.21e-5 ft^2/s"),
)


@meter.number(
    "ft/s",
    hints="A cubic foot is 12³ cubic inches.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:ft^3/s} / (π × ({D:ft})²) = {speed}.

    *Check:* this is {speed:m/s}, which is an ordinary speed for water in a pipe.
    """,
)
def speed(Q, D):
    """What is the mean velocity?"""
    return Q / (pi * D**2 / 4)


@meter.intermediate()
def Re(speed, D, nu):
    return speed * D / nu


@meter.number(
    "ft",
    points=2,
    hints="There are two rules for the entrance length. What decides between them?",
    steps=r"""
    First, $\mathrm{Re} = VD/\nu$ = {speed} × {D:ft} / {nu} = {Re}, so the flow is turbulent.

    $L_e = 40D$ = 40 × {D:ft} = {distance}.

    *Check:* the laminar rule would give thousands of diameters. Where that rule is valid, it never
    gives more than 138.
    """,
)
def distance(D):
    """What is the shortest safe distance from the inlet to the meter?"""
    return 40 * D


@meter.slip("distance")
def laminar_rule(Re, D):
    """The laminar rule was used, but this flow is not laminar."""
    return 0.06 * Re * D


@meter.slip("distance")
def hopeful_end(D):
    """The short end of the range was used. The profile may still be changing there."""
    return 25 * D


@meter.function(
    "m",
    ranges={"V": [0.01, 0.02, 0.04, 0.6, 1.5, 3], "D": (0.02, 0.04), "nu": (1e-6, 1.5e-6)},
    points=2,
    hints=["Calculate Re inside the function.", "An `if` statement can then choose the rule."],
    steps=r"""
    Find $\mathrm{Re} = VD/\nu$. Below 2300 return $0.06\,\mathrm{Re}\,D$, and otherwise $40D$.

    *Check:* the length *drops* at transition, from 138 diameters to 40.
    """,
)
def entrance_length(V, D, nu):
    """Write a function that gives the safe entrance length, in SI units, for any mean velocity `V`,
    diameter `D` and kinematic viscosity `nu`. It will not be tested between Re = 1800 and 5000."""
    Re = V * D / nu
    return 0.06 * Re * D if Re < 2300 else 40 * D


@meter.slip("entrance_length")
def always_laminar(V, D, nu):
    """The laminar rule was used at every Reynolds number."""
    return 0.06 * V * D**2 / nu


capillary = Problem(
    r"""
    A very narrow tube has a diameter of {D} and a length of {L}. It carries {Q} of a liquid with
    $\nu$ = {nu}. A report finds the length of the entrance region like this:

    1. A millimetre is $10^{-3}$ m, so the flow rate in m³/s is $10^{-6}$ times that in mm³/s.
    2. With everything in SI units, $\mathrm{Re} = 4Q/(\pi D\nu)$.
    3. That is far above 4000, so the flow is turbulent.
    4. So the entrance region is at most $40D$ long.
    """,
    title="Find the mistake",
    D=Given("0.5 mm", choices=[0.5, 0.55, 0.6]),
    L=Given("0.4 m", low=0.2, high=0.6, step=0.1),
    Q=Given("800 mm^3/s", low=600, high=1000, step=50),
    nu=Given("1.5e-6 m^2/s", low=1.3e-6, high=1.7e-6, step=1e-7),
)


@capillary.choice(
    {"1": "the conversion", "2": "the formula for Re", "3": "the regime", "4": "the length"},
    why={
        "2": "That is $VD/\\nu$ with $V = 4Q/(\\pi D^2)$.",
        "3": "The conclusion is false, but it follows from the lines before it.",
        "4": "That is the right rule for turbulent flow. The first mistake comes earlier.",
    },
    hints="Calculate the mean velocity from the report's flow rate. Is that speed possible?",
    steps=r"""
    A volume is a length cubed, so 1 mm³ = (10⁻³ m)³ = 10⁻⁹ m³.

    *Check:* with the report's flow rate, the liquid would move at kilometres per second.
    """,
)
def first_error():
    """Which line holds the first mistake?"""
    return "1"


@capillary.number(
    hints="Correct the wrong line, and then follow the report.",
    steps=r"""
    $\mathrm{Re} = 4Q/(\pi D\nu)$ = 4 × {Q:m^3/s} / (π × {D:m} × {nu}) = {Re}.

    *Check:* this is a thousandth of the report's value, and the flow is laminar.
    """,
)
def Re(Q, D, nu):
    """What is the correct Reynolds number?"""
    return 4 * Q / (pi * D * nu)


@capillary.slip("Re")
def millimetre_squared(Re):
    """The flow rate was converted with the wrong power of ten, as it was in the report."""
    return 1000 * Re


@capillary.require
def stays_laminar(Re):
    return 800 < Re < 1800


@capillary.number(
    "%",
    hints="Is line 4 still true after your correction?",
    steps=r"""
    $L_e/L = 0.06\,\mathrm{Re}\,D/L$ = 0.06 × {Re} × {D:m} / {L} = {share}.

    *Check:* this is more than 40 diameters, so the report made the entrance region too short.
    """,
)
def share(Re, D, L):
    """What percentage of the tube's length does the entrance region fill?"""
    return 0.06 * Re * D / L


@capillary.slip("share")
def turbulent_rule(D, L):
    """The turbulent rule was kept, but this flow is laminar."""
    return 40 * D / L


bundle = Problem(
    r"""
    A flow meter for air ($\nu$ = {nu}) divides the flow equally among many identical tubes, each
    {L} long. The largest flow that it must measure is {Q}.

    ![A flow Q divides among several narrow tubes that lie side by side. Each has length L and
    diameter D.](figures/02_bundle.svg)

    The reading is proportional to the flow only if the flow in the tubes is laminar and mostly
    fully developed. So there are two limits at the largest flow. The entrance region may fill at
    most {allowed} of each tube, and Re may be at most {Re_limit}.
    """,
    title="Design a laminar flow meter",
    nu=Given("1.5e-5 m^2/s"),
    Q=Given("10 L/min", low=6, high=20, step=1),
    L=Given("150 mm", low=120, high=200, step=10),
    allowed=Given("20 %", choices=[15, 20, 25]),
    Re_limit=Given("800", low=600, high=1000, step=100),
)


@bundle.number(
    "L/min",
    points=2,
    hints=[
        "What is the longest entrance region that is allowed?",
        "The diameter is not given. Problem 3 shows why you do not need it.",
    ],
    steps=r"""
    Set $L_e = 0.24\,Q_1/(\pi\nu)$ equal to the share $s$ of $L$ that is allowed:

    $Q_1 = \pi\nu sL/0.24$ = π × {nu} × {allowed:} × {L:m} / 0.24 = {tube_flow:m^3/s},
    or {tube_flow}.

    *Check:* this is far less than {Q}, so one tube is not enough, whatever its diameter.
    """,
)
def tube_flow(nu, allowed, L):
    """What is the largest flow rate in one tube that meets the limit on the entrance region?"""
    return pi * nu * allowed * L / 0.24


@bundle.require
def rounding_is_safe(Q, tube_flow):
    return Q / tube_flow < 50 and 0.2 < Q / tube_flow % 1 < 0.8


@bundle.number(
    tolerance=0.001,
    hints="The number of tubes is a whole number. Must you round up or down?",
    steps=r"""
    $N \ge Q/Q_1$ = {Q} / {tube_flow}. Rounding up gives {tubes} tubes.

    *Check:* with one tube fewer, each tube would carry more than {tube_flow}.
    """,
)
def tubes(Q, tube_flow):
    """What is the smallest number of tubes?"""
    return ceil(Q / tube_flow)


@bundle.slip("tubes")
def not_rounded(Q, tube_flow):
    """The result was not rounded to a whole number of tubes."""
    return Q / tube_flow


@bundle.slip("tubes")
def rounded_down(tubes):
    """The number of tubes was rounded down, so each tube would carry slightly too much."""
    return tubes - 1


@bundle.number(
    "mm",
    points=2,
    hints=[
        "What flow rate does each tube really carry?",
        "At that flow rate, does a larger diameter raise Re or lower it?",
    ],
    steps=r"""
    Each tube carries $Q/N$, so

    $D = 4Q/(N\pi\nu\,\mathrm{Re})$ = 4 × {Q:m^3/s} / ({tubes} × π × {nu} × {Re_limit}) = {bore}.

    *Check:* 0.06 × {Re_limit} × {bore} is just under {allowed} of {L}.
    """,
)
def bore(Q, tubes, nu, Re_limit):
    """That number of tubes shares the flow. What is the smallest diameter that they may have?"""
    return 4 * Q / (tubes * pi * nu * Re_limit)


@bundle.require
def air_is_hardly_compressed(Re_limit, nu, L, bore):
    # The laminar pressure drop, 32μLV/D², for air of density 1.2 kg/m³.
    return 32 * 1.2 * nu * L * (Re_limit * nu / bore) / bore**2 < 6e3


@bundle.slip("bore")
def whole_flow_in_one_tube(bore, tubes):
    """The whole flow was put through one tube."""
    return bore * tubes


@bundle.text(hints="What happens to $V$, to Re and to $L_e/D$ when the diameter doubles?")
def wider_tubes():
    """A colleague suggests half as many tubes with twice the diameter, because Re would be the
    same. Would the meter still meet both limits? Explain in two or three sentences, and say what
    else would have to change."""
    return """
    Each tube carries twice the flow and has twice the diameter, so Re is indeed the same. The
    entrance length is then the same number of diameters, so it doubles and exceeds its limit. The
    tubes would have to be twice as long.
    """
