"""Sheet 15: Measuring flow, and a lab

Take g = 9.81 m/s², and take every density to be constant. Each uncertainty is a standard
uncertainty, and the errors of different readings are independent. The last problem is a lab, which
checks your analysis of your own readings.
"""

from math import log10, pi, sqrt

from pipelab import Given, Measured, Problem

g = 9.81

pitot = Problem(
    """
    A Pitot tube faces into a stream of air, whose density is {rho}. A U-tube joins it to a tap in
    the wall of the duct. The U-tube holds an oil of density {rho_m}, and its two levels differ by
    {h}.

    ![A U-tube joins a Pitot tube on the axis of a duct to a tap in the wall.](figures/15_pitot.svg)
    """,
    title="Air speed from a Pitot tube",
    rho=Given("1.2 kg/m^3", low=1.12, high=1.24, step=0.02),
    rho_m=Given("830 kg/m^3", choices=[790, 810, 830, 860]),
    h=Given("36 mm", low=15, high=60, step=1),
)


@pitot.formula(
    "m/s",
    ranges={"dp": (50, 500)},
    hints="Follow the streamline that ends at the tip of the tube. What is the speed there?",
    steps=r"""
    The fluid stops at the tip, so Bernoulli's equation gives $p + \rho u^2/2 = p_0$.
    With $\Delta p = p_0 - p$, the speed is $u = \sqrt{2\,\Delta p/\rho}$.

    *Check:* Pa divided by kg/m³ is m²/s².
    """,
)
def local_speed(dp, rho):
    """Give the speed in terms of the pressure difference `dp` that a Pitot tube measures."""
    return sqrt(2 * dp / rho)


@pitot.number(
    "Pa",
    hints="Which fluid forms the column of height $h$?",
    steps=r"""
    $\Delta p = (\rho_m - \rho)\,g h$ = ({rho_m} − {rho}) × 9.81 m/s² × {h:m} = {dp}.

    *Check:* this is under 1% of an atmosphere, so the density of the air hardly changes.
    """,
)
def dp(rho_m, rho, h):
    """What pressure difference does the U-tube show?"""
    return (rho_m - rho) * g * h


@pitot.number(
    "m/s",
    points=2,
    hints="Bernoulli's equation needs the density of the fluid that is moving.",
    steps=r"""
    $u = \sqrt{2\,\Delta p/\rho}$ = √(2 × {dp} / {rho}) = {speed}.

    *Check:* this is far below the speed of sound, which is about 340 m/s.
    """,
)
def speed(dp, rho):
    """How fast is the air that approaches the tube?"""
    return sqrt(2 * dp / rho)


@pitot.slip("speed")
def density_of_the_oil(dp, rho_m):
    """The density of the oil was used in Bernoulli's equation, but it is the air that moves."""
    return sqrt(2 * dp / rho_m)


@pitot.choice(
    {"a": "half as large", "b": "a quarter as large", "c": "0.71 times as large"},
    why={
        "a": "That needs a reading that is proportional to the speed.",
        "c": "The speed varies as the square root of the reading, so the reading varies as $u^2$.",
    },
    hints="Solve your formula for the pressure difference.",
    steps=r"""
    $h \propto \Delta p \propto u^2$, so half of the speed gives a quarter of the height.

    *Check:* this is why a Pitot tube is a poor instrument for slow flows.
    """,
)
def half_speed():
    """The fan is turned down until the speed is halved. How large is the new reading?"""
    return "b"


traverse = Problem(
    """
    A round duct with a diameter of {D} carries air of density {rho}. Its section is divided into
    four rings of equal area. A Pitot tube is placed in each ring, on the circle that halves the
    ring's area. From the axis outwards, it reads {dp_1}, {dp_2}, {dp_3} and {dp_4}.

    ![Four rings of equal area, with one measuring point in each.](figures/15_traverse.svg)
    """,
    title="A traverse of a duct",
    D=Given("400 mm", low=250, high=600, step=50),
    rho=Given("1.2 kg/m^3"),
    dp_1=Given("120 Pa", low=116, high=128, step=2),
    dp_2=Given("104 Pa", low=98, high=108, step=2),
    dp_3=Given("86 Pa", low=80, high=90, step=2),
    dp_4=Given("62 Pa", low=54, high=66, step=2),
)


@traverse.numbers(
    "mm",
    points=2,
    hints="What share of the duct's area lies inside the first circle? And inside the second?",
    steps=r"""
    The four circles enclose 1/8, 3/8, 5/8 and 7/8 of the area. Area grows as $r^2$, so
    $r_i = R\sqrt{(2i - 1)/8}$ with $R$ = {D} / 2. This gives {radii}.

    *Check:* the points get closer together towards the wall, where the rings are thin.
    """,
)
def radii(D):
    """List the four distances of the tube from the axis, starting with the smallest."""
    return [D / 2 * sqrt((2 * i - 1) / 8) for i in (1, 2, 3, 4)]


@traverse.slip("radii")
def rings_of_equal_width(D):
    """The rings were given equal widths. They should have equal areas."""
    return [D / 2 * (2 * i - 1) / 8 for i in (1, 2, 3, 4)]


@traverse.numbers(
    "m/s",
    hints="Each reading gives the speed at its own point.",
    steps=r"""
    Use $u = \sqrt{2\,\Delta p/\rho}$ for each reading. This gives {speeds}.

    *Check:* the speed falls towards the wall, but slowly, as it does in turbulent flow.
    """,
)
def speeds(dp_1, dp_2, dp_3, dp_4, rho):
    """List the four speeds, from the axis outwards."""
    return [sqrt(2 * dp / rho) for dp in (dp_1, dp_2, dp_3, dp_4)]


@traverse.intermediate("m/s")
def V(speeds):
    return sum(speeds) / 4


@traverse.number(
    "m^3/s",
    points=2,
    hints="Each ring carries its own speed times a quarter of the area.",
    steps=r"""
    The areas are equal, so $V$ is the plain mean of the four speeds: {V}.

    $Q = V\,\pi D^2/4$ = {V} × π × ({D:m})² / 4 = {Q}.

    *Check:* $V$ is a little below the second speed.
    """,
)
def Q(V, D):
    """What is the flow rate?"""
    return V * pi * D**2 / 4


@traverse.slip("V")
def innermost_speed_for_mean(speeds):
    """The speed nearest the axis was used as the mean velocity."""
    return speeds[0]


venturi = Problem(
    """
    Water of density {rho} flows through a level Venturi meter. The pipe has a diameter of {D}, and
    the throat has a diameter of {d}. A U-tube of mercury, of density {rho_m}, shows a difference
    of {h}. Water fills the tubes above the mercury.

    The discharge coefficient is {C_d}. This is the real flow rate divided by the ideal one, which
    Bernoulli's equation and continuity give for the same reading.

    ![A U-tube joins the inlet of a Venturi meter to its throat.](figures/15_venturi.svg)
    """,
    title="A Venturi meter",
    rho=Given("998 kg/m^3"),
    D=Given("150 mm", choices=[125, 150]),
    d=Given("90 mm", low=75, high=90, step=5),
    C_d=Given("0.984"),
    rho_m=Given("13550 kg/m^3"),
    h=Given("180 mm", low=120, high=300, step=10),
)


@venturi.number(
    "kPa",
    hints="Go down one leg of the U-tube and up the other. What stands opposite the mercury?",
    steps=r"""
    A column of water in one leg partly balances the column of mercury in the other.

    $\Delta p = (\rho_m - \rho)\,g h$ = ({rho_m} − {rho}) × 9.81 m/s² × {h:m} = {dp}.

    *Check:* 760 mm of mercury is about 100 kPa, so {h} should give tens of kilopascals.
    """,
)
def dp(rho_m, rho, h):
    """How far does the pressure fall from the inlet to the throat?"""
    return (rho_m - rho) * g * h


@venturi.slip("dp")
def water_column_left_out(rho_m, h):
    """The water that stands in the other leg of the U-tube was left out."""
    return rho_m * g * h


@venturi.intermediate()
def beta(d, D):
    return d / D


@venturi.number(
    "L/s",
    points=2,
    hints=[
        "Combine Bernoulli's equation with continuity, and then apply the discharge coefficient.",
        "The water is already moving at the inlet.",
    ],
    steps=r"""
    The diameter ratio is $\beta = d/D$ = {beta}.

    $Q = C_d\,\dfrac{\pi d^2}{4}\sqrt{\dfrac{2\,\Delta p}{\rho\,(1 - \beta^4)}}$
    = {C_d} × π × ({d:m})² / 4 × √(2 × {dp:Pa} / ({rho} × (1 − {beta}⁴))) = {Q}.

    *Check:* the mean velocity in the pipe is a few metres a second, as in most water mains.
    """,
)
def Q(C_d, d, dp, rho, beta):
    """What is the flow rate?"""
    return C_d * (pi * d**2 / 4) * sqrt(2 * dp / (rho * (1 - beta**4)))


@venturi.slip("Q")
def inlet_speed_left_out(C_d, d, dp, rho):
    """The speed at the inlet was taken to be zero."""
    return C_d * (pi * d**2 / 4) * sqrt(2 * dp / rho)


@venturi.slip("Q")
def ideal_flow(Q, C_d):
    """The discharge coefficient was left out."""
    return Q / C_d


@venturi.function(
    "m",
    ranges={"Q": (0.01, 0.05), "dp": (1e4, 5e4), "D": (0.1, 0.2), "C_d": (0.6, 1)},
    points=2,
    hints=[
        r"The throat diameter is in the area and also in $\beta$. Square both sides first.",
        "Collect the terms in $1/d^4$. You do not need to iterate.",
    ],
    steps=r"""
    Square the meter's equation, and divide by $d^4$:
    $\dfrac{1}{d^4} - \dfrac{1}{D^4} = \dfrac{\pi^2 C_d^2\,\Delta p}{8\rho Q^2}$.
    Then solve for $d$.

    *Check:* as $\Delta p$ goes to zero, $d$ goes to $D$.
    """,
)
def throat(Q, dp, D, rho, C_d):
    """Write a function for the throat diameter that gives a reading `dp` at a flow rate `Q`."""
    return (1 / D**4 + (pi * C_d / (4 * Q)) ** 2 * 2 * dp / rho) ** -0.25


orifice = Problem(
    r"""
    A main with a diameter of {D} carries {Q} of water, of density {rho}, all year. It has an
    orifice plate with a hole of diameter {d}. The pump and its motor have an efficiency of {eta}.

    The discharge coefficient is {C_d}. This is the real flow rate divided by the ideal one, which
    Bernoulli's equation and continuity give for the same reading and a jet that fills the hole.

    The taps are close to the plate. The lasting loss is $1 - \beta^{1.9}$ times the reading between
    these taps, where $\beta = d/D$.

    ![An orifice plate in a pipe, with a pressure tap on each side.](figures/15_orifice.svg)
    """,
    title="What an orifice plate costs",
    D=Given("200 mm"),
    Q=Given("60 L/s", low=45, high=75, step=1),
    rho=Given("998 kg/m^3"),
    d=Given("110 mm", low=100, high=130, step=5),
    C_d=Given("0.605"),
    eta=Given("70 %", choices=[65, 70, 75, 80]),
)


@orifice.intermediate()
def beta(d, D):
    return d / D


@orifice.number(
    "kPa",
    points=2,
    hints="Solve the meter's equation for the pressure difference.",
    steps=r"""
    With $\beta$ = {beta},
    $\Delta p = \dfrac{\rho}{2}(1 - \beta^4)\left(\dfrac{4Q}{C_d\,\pi d^2}\right)^2$
    = {rho} / 2 × (1 − {beta}⁴) × (4 × {Q:m^3/s} / ({C_d} × π × ({d:m})²))² = {dp}.

    *Check:* it is $1/C_d^2 = 2.7$ times the drop that Bernoulli's equation gives for the hole.
    """,
)
def dp(rho, beta, Q, C_d, d):
    """What pressure difference does the meter read?"""
    return rho / 2 * (1 - beta**4) * (Q / (C_d * pi * d**2 / 4)) ** 2


@orifice.slip("dp")
def ideal_flow(dp, C_d):
    """The discharge coefficient was left out, as if the jet filled the hole."""
    return dp * C_d**2


@orifice.number(
    "kPa",
    hints="Some of the pressure returns as the jet slows down.",
    steps=r"""
    $\Delta p_L = (1 - \beta^{1.9})\,\Delta p$ = (1 − {beta}^1.9) × {dp} = {loss}.

    *Check:* it is more than half of the reading, but not all of it.
    """,
)
def loss(beta, dp):
    """What is the lasting loss, which is the pressure that is never recovered?"""
    return (1 - beta**1.9) * dp


@orifice.number(
    "kW",
    hints="Power is a flow rate times a pressure. The motor must supply more than the water gets.",
    steps=r"""
    $P = Q\,\Delta p_L/\eta$ = {Q:m^3/s} × {loss:Pa} / {eta:} = {power}.

    *Check:* each kilowatt is 8760 kWh a year, which can soon cost more than the plate did.
    """,
)
def power(Q, loss, eta):
    """How much electrical power does this loss use?"""
    return Q * loss / eta


@orifice.slip("power")
def reading_for_loss(Q, dp, eta):
    """The whole reading was counted as a loss, but some of it is recovered."""
    return Q * dp / eta


@orifice.choice(
    {
        "a": "Fit a plate with a larger hole.",
        "b": "Fit a Venturi meter that gives the same reading.",
        "c": "Keep the same plate, and only measure the second pressure further downstream.",
        "d": "Fit a plate with a smaller hole.",
    },
    several=True,
    why={
        "c": "The reading falls, but the jet mixes as before, so the lasting loss is the same.",
        "d": "A smaller hole makes a faster jet, which loses more as it mixes.",
    },
    hints="The energy is lost where the jet mixes with slower water.",
    steps=r"""
    A larger hole makes a slower jet. A Venturi slows its jet in a diffuser, with little mixing.

    *Check:* the larger hole also gives a smaller reading, which is harder to measure well.
    """,
)
def savings():
    """The flow rate stays the same. Which changes would save power?"""
    return ["a", "b"]


budget = Problem(
    """
    A test of a pipe gives these results. The diameter is {D} ± {s_D}. The flow rate is
    {Q} ± {s_Q}. The head loss is {h_L} ± {s_h}, over a length of {L} whose uncertainty is too small
    to matter.
    """,
    title="Which instrument should be better?",
    D=Given("20 mm", low=18, high=22, step=1),
    s_D=Given("0.2 mm", choices=[0.2, 0.25, 0.3]),
    Q=Given("0.6 L/s", low=0.56, high=0.64, step=0.02),
    s_Q=Given("0.009 L/s", choices=[0.008, 0.009, 0.01]),
    h_L=Given("480 mm", low=420, high=560, step=20),
    s_h=Given("10 mm", choices=[8, 10]),
    L=Given("2 m"),
)


@budget.number(
    hints="Put $V = 4Q/(\\pi D^2)$ into the Darcy–Weisbach equation.",
    steps=r"""
    $f = \dfrac{\pi^2 g\,h_L D^5}{8 L Q^2}$
    = π² × 9.81 m/s² × {h_L:m} × ({D:m})⁵ / (8 × {L} × ({Q:m^3/s})²) = {f}.

    *Check:* turbulent factors lie between about 0.01 and 0.06.
    """,
)
def f(h_L, D, L, Q):
    """What is the Darcy friction factor?"""
    return pi**2 * g * h_L * D**5 / (8 * L * Q**2)


@budget.require
def is_on_the_moody_chart(f):
    return 0.023 < f < 0.05


@budget.formula(
    ranges=dict.fromkeys(["e_D", "e_Q", "e_h"], (0.005, 0.03)),
    hints="Multiply each relative uncertainty by its power in the formula for $f$.",
    steps=r"""
    $f \propto h_L D^5 Q^{-2}$. Independent errors add as squares, so
    $e_f = \sqrt{e_h^2 + (5e_D)^2 + (2e_Q)^2}$.

    *Check:* if only $D$ is uncertain, 1% in $D$ gives 5% in $f$.
    """,
)
def relative(e_D, e_Q, e_h):
    """Give the relative uncertainty of $f$ in terms of those of the diameter, the flow rate and the
    head loss."""
    return sqrt(e_h**2 + (5 * e_D) ** 2 + (2 * e_Q) ** 2)


@budget.slip("relative")
def errors_added(e_D, e_Q, e_h):
    """The terms were simply added. That is the worst case, in which all the errors act together."""
    return e_h + 5 * e_D + 2 * e_Q


@budget.number(
    points=2,
    tolerance=0.02,
    hints=[
        "Find each relative uncertainty first. At the end, multiply by $f$.",
        "To check your work, make each input with `uncertainties.ufloat(value, uncertainty)`.",
    ],
    steps=r"""
    $s_f = f\sqrt{(s_h/h_L)^2 + (5s_D/D)^2 + (2s_Q/Q)^2}$
    = {f} × √(({s_h} / {h_L})² + (5 × {s_D} / {D})² + (2 × {s_Q} / {Q})²) = {s_f}.

    *Check:* it is more than the largest term would give alone, but less than the terms would give
    if you simply added them.
    """,
)
def s_f(f, s_h, h_L, s_D, D, s_Q, Q):
    """What is the absolute uncertainty of $f$? Give three figures."""
    return f * sqrt((s_h / h_L) ** 2 + (5 * s_D / D) ** 2 + (2 * s_Q / Q) ** 2)


@budget.slip("s_f")
def powers_left_out(f, s_h, h_L, s_D, D, s_Q, Q):
    """The relative uncertainties were not multiplied by their powers in the formula."""
    return f * sqrt((s_h / h_L) ** 2 + (s_D / D) ** 2 + (s_Q / Q) ** 2)


@budget.slip("s_f")
def relative_for_absolute(s_f, f):
    """This is the relative uncertainty. The question asks for the absolute one."""
    return s_f / f


@budget.choice(
    {"a": "the diameter", "b": "the flow rate", "c": "the head loss"},
    why={
        "b": "Its relative uncertainty counts twice, but another term is still larger.",
        "c": "Its relative uncertainty counts only once. Compare the terms with their powers.",
    },
    hints="Compare the three terms under the root.",
    steps=r"""
    The largest term under the root is $(5s_D/D)^2$, so halving $s_D$ helps most.

    *Check:* weighing the water that fills a known length of pipe gives a better diameter.
    """,
)
def best_buy():
    """You can afford to halve just one of the three uncertainties. Which should it be?"""
    return "a"


lab = Problem(
    """
    Water flows from a tank through a smooth, level tube. Two standpipes show the heads at two taps,
    which are far from the inlet. At each setting of the valve, you read both heights and time the
    water as it fills a measuring cylinder.

    ![A tank feeds a level tube with two standpipes and a valve.](figures/15_rig.svg)

    Use the readings from your own rig. **If you have no rig, ask for simulated readings.** Take the
    uncertainty to be {s_D} in the diameter, {s_h} in each height, {s_volume} in each volume and
    {s_time} in each time. Neglect the other uncertainties.
    """,
    title="The lab: your own Moody chart",
    s_D=Given("0.03 mm"),
    s_h=Given("1 mm"),
    s_volume=Given("2 mL"),
    s_time=Given("0.2 s"),
)


def water_viscosity(T):
    """The kinematic viscosity in m²/s, within 0.5% from 0 to 100 °C. T is in kelvin."""
    cooler = 293.15 - T
    slope = 1.2378 - 1.303e-3 * cooler + 3.06e-6 * cooler**2 + 2.55e-8 * cooler**3
    viscosity = 1.002e-3 * 10 ** (slope * cooler / (116 - cooler))
    density = 1000 - 0.0178 * abs(T - 277.15) ** 1.7
    return viscosity / density


def smooth_pipe(Re):
    """The Darcy factor of a smooth pipe: 64/Re, or else Colebrook's equation."""
    f = 0.03
    for _ in range(12):
        f = (-2 * log10(2.51 / (Re * sqrt(f)))) ** -2
    return 64 / Re if Re <= 2300 else f


def darcy(D, L, h_L, Q):
    return pi**2 * g * h_L * D**5 / (8 * L * Q**2)


@lab.readings(
    {
        "D": Measured("mm", "inside diameter of the tube", low=0.5, high=100, once=True),
        "L": Measured("mm", "length between the taps", low=50, high=20_000, once=True),
        "T": Measured("°C", "water temperature", low=0, high=100, once=True),
        "volume": Measured("mL", "volume collected", low=1),
        "time": Measured("s", "time taken", low=1),
        "h1": Measured("mm", "upstream height"),
        "h2": Measured("mm", "downstream height"),
    },
    fewest_rows=4,
    hints=[
        "Give each column of your spreadsheet one of the headings in the list, with its unit.",
        "Write each value that you measured once on a line of its own, such as `D = 4.1 mm`.",
    ],
)
def runs(s_D, s_h, s_volume, s_time, random):
    """Record your readings. If you can, include both laminar and turbulent flows."""
    D, L = random.uniform(3.8e-3, 4.4e-3), random.randint(45, 60) / 100
    T = 273.15 + random.randint(30, 50) / 2
    table = {"volume": [], "time": [], "h1": [], "h2": []}
    for aim in (800, 1100, 1500, 1900, 4700, 6000, 7500, 9000):
        Re = aim * random.uniform(0.92, 1.08)
        Q = Re * pi * D * water_viscosity(T) / 4
        h_L, low = smooth_pipe(Re) / darcy(D, L, 1, Q), random.uniform(0.08, 0.2)
        volume = random.uniform(0.9, 1) * (250e-6 if Re < 2300 else 1e-3)
        table["volume"].append(round(random.gauss(volume, s_volume), 6))
        table["time"].append(round(random.gauss(volume / Q, s_time), 1))
        table["h1"].append(round(random.gauss(low + h_L, s_h), 3))
        table["h2"].append(round(random.gauss(low, s_h), 3))
    return {"D": round(random.gauss(D, s_D), 5), "L": L, "T": T, **table}


@lab.require
def head_falls(h1, h2):
    """Friction makes the head fall along the flow, so h1 must be above h2."""
    return [upstream > downstream for upstream, downstream in zip(h1, h2, strict=True)]


@lab.number(
    "mL/s",
    hints="The cell that records your readings also keeps them. Index 0 is the first row.",
    steps=r"""
    Divide the first volume by the first time: $Q$ = {Q}.

    *Check:* at this rate, the volume that you collected takes the time that you measured.
    """,
)
def Q(volume, time):
    """Start with your first row alone. What is its flow rate?"""
    return volume[0] / time[0]


@lab.intermediate("m^2/s")
def nu(T):
    return water_viscosity(T)


@lab.number(
    tolerance=0.02,
    hints=[
        "Give `pipelab.flow.water` your temperature with its unit, or as a number in kelvin.",
        "Its `.kinematic_viscosity` is a plain number in m²/s. To combine it with your readings, "
        'multiply it by `pipelab.quantity("1 m^2/s")`.',
    ],
    steps=r"""
    At {T}, water has $\nu$ = {nu}.

    $\mathrm{Re} = 4Q/(\pi D\nu)$ = 4 × {Q:m^3/s} / (π × {D:m} × {nu}) = {Re}.

    *Check:* compare it with 2300, to see which law this row should follow.
    """,
)
def Re(Q, D, nu):
    """What is the Reynolds number of that row? Take the viscosity of water at your own temperature
    from a table, or from `pipelab.flow.water(temperature)`."""
    return 4 * Q / (pi * D * nu)


@lab.intermediate("mm")
def h_L(h1, h2):
    return h1[0] - h2[0]


@lab.slip("h_L")
def one_height_for_the_loss(h1):
    """The upstream height was used as the head loss. The loss is a difference of two heights."""
    return h1[0]


@lab.number(
    points=2,
    hints="The tube is level and its diameter is constant, so the head loss is $h_1 - h_2$.",
    steps=r"""
    The head loss is $h_L = h_1 - h_2$ = {h_L}.

    $f = \dfrac{\pi^2 g\,h_L D^5}{8 L Q^2}$
    = π² × 9.81 m/s² × {h_L:m} × ({D:m})⁵ / (8 × {L:m} × ({Q:m^3/s})²) = {f}.

    *Check:* if the row is laminar, this should be near 64 / {Re}.
    """,
)
def f(h_L, D, L, Q):
    """What Darcy friction factor does that row give?"""
    return pi**2 * g * h_L * D**5 / (8 * L * Q**2)


@lab.intermediate("%")
def e_Q(s_volume, volume, s_time, time):
    return sqrt((s_volume / volume[0]) ** 2 + (s_time / time[0]) ** 2)


@lab.intermediate("%")
def e_h(s_h, h_L):
    return sqrt(2) * s_h / abs(h_L)


@lab.number(
    points=2,
    tolerance=0.02,
    hints=[
        "Five readings are uncertain: the diameter, the volume, the time and both heights.",
        "For a difference, the absolute uncertainties add as squares.",
        "If you used `ufloat`, pass the `.std_dev` of your result.",
    ],
    steps=r"""
    The head loss is a difference of two heights, so $e_h = \sqrt{2}\,s_h/h_L$ = {e_h}. The volume
    and the time together give $e_Q$ = {e_Q}.

    $s_f = f\sqrt{e_h^2 + (5s_D/D)^2 + (2e_Q)^2}$
    = {f} × √(({e_h})² + (5 × {s_D} / {D})² + (2 × {e_Q})²) = {s_f}.

    *Check:* the smaller the head loss is, the more its term matters.
    """,
)
def s_f(f, e_h, s_D, D, e_Q):
    """What is the absolute uncertainty of that friction factor? Give three figures."""
    return f * sqrt(e_h**2 + (5 * s_D / D) ** 2 + (2 * e_Q) ** 2)


@lab.slip("e_h")
def one_height_uncertain(e_h):
    """Only one of the two heights was taken to be uncertain."""
    return e_h / sqrt(2)


@lab.numbers(
    tolerance=0.02,
    hints="Each column is an array, so one division gives every flow rate.",
    steps=r"""
    Repeat the steps of the first row for every row: {all_Re}.

    *Check:* the first entry is your Reynolds number for the first row.
    """,
)
def all_Re(volume, time, D, nu):
    """Now do every row. List the Reynolds numbers, in the order of your table."""
    return [4 * v / t / (pi * D * nu) for v, t in zip(volume, time, strict=True)]


@lab.numbers(
    points=2,
    hints="The formula for one row also works on whole columns.",
    steps=r"""
    Repeat the steps of the first row for every row: {all_f}.

    *Check:* within each regime, $f$ falls as the flow gets faster.
    """,
)
def all_f(D, L, h1, h2, volume, time):
    """List the Darcy friction factors."""
    rows = zip(h1, h2, volume, time, strict=True)
    return [darcy(D, L, high - low, v / t) for high, low, v, t in rows]


@lab.slip("all_f")
def fanning_for_darcy(all_f):
    """These are Fanning factors, which are a quarter of Darcy's."""
    return [f / 4 for f in all_f]


@lab.require
def has_laminar_friction_at_least(all_f, all_Re):
    """The friction factor is under half of 64/Re, but no flow has less friction than laminar flow.
    Look for a wrong unit, or for air in a standpipe."""
    return [f <= 0 or f * Re > 32 for f, Re in zip(all_f, all_Re, strict=True)]


@lab.numbers(
    points=2,
    tolerance=0.02,
    hints=[
        "Let `uncertainties` do the work, as in the lecture. Give it plain SI numbers.",
        "`unumpy.uarray(values, uncertainty)` makes a column, and `unumpy.std_devs` reads one.",
    ],
    steps=r"""
    Make each reading a `ufloat`, work out $f$ as before, and take its `std_dev`: {all_s_f}.

    *Check:* the first entry agrees with your value by hand.
    """,
)
def all_s_f(all_f, D, L, h1, h2, volume, time, s_D, s_h, s_volume, s_time):
    """List the absolute uncertainties of those friction factors."""
    from uncertainties import ufloat

    found = []
    for f, high, low, v, t in zip(all_f, h1, h2, volume, time, strict=True):
        h_L = ufloat(high, s_h) - ufloat(low, s_h)
        result = darcy(ufloat(D, s_D), L, h_L, ufloat(v, s_volume) / ufloat(t, s_time))
        found.append(abs(f * result.std_dev / result.nominal_value))
    return found


@lab.plot(
    xlabel="Reynolds number",
    ylabel="Darcy factor",
    xscale="log",
    yscale="log",
    points=3,
    tolerance=0.012,
    hints=[
        '`ax.errorbar(Re, f, yerr=s_f, fmt="o")` draws the points with their bars.',
        "`pipelab.flow.colebrook(Re, 0)` gives the curve for a smooth pipe.",
    ],
    steps=r"""
    Draw the two curves first, and then your points. Both axes are logarithmic.

    *Check:* about two bars in three should reach their curve. But one error in $D$ moves every
    point the same way, so they may all miss it together.
    """,
)
def moody(all_Re, all_f, all_s_f):
    """Draw your own Moody chart. Show 64/Re from Re = 600 to 2300, and Colebrook's curve for a
    smooth pipe from Re = 4000 to 20 000. Add your points, with an error bar of one uncertainty
    above and below each."""
    laminar = [600 * (2300 / 600) ** (n / 29) for n in range(30)]
    turbulent = [4000 * 5 ** (n / 29) for n in range(30)]
    return {
        "64/Re": (laminar, [64 / Re for Re in laminar]),
        "smooth pipe": (turbulent, [smooth_pipe(Re) for Re in turbulent]),
        "your readings": (all_Re, all_f, all_s_f),
    }


@lab.text(points=2, hints="Which of your readings is the same in every row?")
def verdict():
    """Do your points agree with the curves? Say which reading limits your result at the lowest flow
    and at the highest, and whether taking more rows would help."""
    return """
    The points agree if they lie within one or two error bars of the curves. A point in the
    transition range need not fit either curve. At the lowest flow the head loss is small, so the
    two heights usually limit the result. At the highest flow the diameter usually does, because it
    enters as a fifth power. More rows average out the scatter in heights, volumes and times. They
    do not help with the diameter, whose one error moves every point in the same direction.
    """
