r"""Sheet 12: Sizing a pipe

$f$ is the Darcy factor, and g = 9.81 m/s². A fitting, such as a bend or a valve, loses a head of
$KV^2/(2g)$. Unless a problem says otherwise, take a turbulent $f$ from Colebrook's equation,
Haaland's or a careful reading of the Moody chart (within 3%). Each of these earns full marks in
every part. Colebrook's equation is

$$1/\sqrt{f} = -2\log_{10}\left(\frac{\varepsilon/D}{3.7}+\frac{2.51}{\mathrm{Re}\sqrt{f}}\right)$$

Give sums of money as plain numbers, with no £ sign or commas.
"""

from math import log10, pi, sqrt

from pipelab import Given, Problem, slips

g = 9.81
CHART = 0.04  # the tolerance that admits a chart read to 3%, and some rounding after it
CHART_FLOW = 0.025  # a flow goes as 1/√f, so it feels half of that error


def colebrook(Re, relative_roughness):
    f = 0.02
    for _ in range(10):
        f = (-2 * log10(relative_roughness / 3.7 + 2.51 / (Re * sqrt(f)))) ** -2
    return f


def head_loss(Q, D, L, eps, nu, K=0):
    """The loss in turbulent flow, where K is the sum for the fittings."""
    V = Q / (pi * D**2 / 4)
    return (colebrook(V * D / nu, eps / D) * L / D + K) * V**2 / (2 * g)


wash_line = Problem(
    """
    A pump lifts {Q} of water (density {rho}, kinematic viscosity {nu}) from one open tank to
    another, whose surface is {lift} higher. The steel line is {L} long, with a diameter of {D} and
    a roughness of {eps}. It has a sharp entrance ($K$ = 0.5), {elbows} elbows (0.75 each), an open
    globe valve (6.0) and an exit under water (1.0). The pump's efficiency is {eta}.

    ![A pump lifts water from a lower open tank to a higher one, through a pipe with a valve and
    elbows. The lift is the height between the two surfaces. Not every elbow is
    drawn.](figures/12_wash_line.svg)
    """,
    title="Find the loss",
    Q=Given("10 L/s", low=6, high=14, step=0.5),
    rho=Given("998 kg/m^3"),
    nu=Given("1e-6 m^2/s"),
    lift=Given("8 m", low=5, high=12, step=1),
    L=Given("40 m", low=25, high=50, step=5),
    D=Given("65 mm", choices=[50, 65, 80]),
    eps=Given("0.045 mm"),
    elbows=Given("6", low=4, high=8, step=1),
    eta=Given("70 %", choices=[60, 65, 70, 75]),
)
wash_line.watch_for(slips.fanning_for_darcy("f"), slips.laminar_law("f", reynolds="Re"))


@wash_line.intermediate("m/s")
def V(Q, D):
    return Q / (pi * D**2 / 4)


@wash_line.require
def runs_at_a_usual_speed(V):
    return 1.8 < V < 3.2


@wash_line.intermediate()
def Re(V, D, nu):
    return V * D / nu


@wash_line.intermediate()
def f(Re, eps, D):
    return colebrook(Re, eps / D)


@wash_line.number(
    "m",
    tolerance=CHART,
    hints=(
        "Find the velocity, the Reynolds number and the relative roughness. Then find the "
        "friction factor and the loss."
    ),
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {V}, and $\mathrm{Re} = VD/\nu$ = {Re}.
    With $\varepsilon/D$ = {eps} / {D}, Colebrook's equation gives $f$ = {f}.

    $f\,(L/D)\,V^2/(2g)$ = {f} × ({L} / {D:m}) × ({V})² / (2 × 9.81 m/s²) = {pipe_loss}.

    *Check:* Re is far above 4000, so a turbulent law was the right one.
    """,
)
def pipe_loss(f, L, D, V):
    """How much head is lost to friction in the straight pipe?"""
    return f * L / D * V**2 / (2 * g)


@wash_line.intermediate()
def K(elbows):
    return 0.5 + 0.75 * elbows + 6.0 + 1.0


@wash_line.slip("K")
def exit_left_out(K):
    """The exit was left out. The jet's kinetic energy is lost in the upper tank."""
    return K - 1


@wash_line.slip("K")
def one_elbow_only(K, elbows):
    """Only one elbow was counted."""
    return K - 0.75 * (elbows - 1)


@wash_line.number(
    "m",
    hints="The velocity is the same at every fitting, so you can add their coefficients.",
    steps=r"""
    $\sum K$ = 0.5 + {elbows} × 0.75 + 6.0 + 1.0 = {K}.

    $\sum K\,V^2/(2g)$ = {K} × ({V})² / (2 × 9.81 m/s²) = {fittings_loss}.

    *Check:* this is similar in size to the pipe's loss. In a short line, the "minor" losses are not
    small.
    """,
)
def fittings_loss(K, V):
    """How much head is lost in the fittings, including the entrance and the exit?"""
    return K * V**2 / (2 * g)


@wash_line.formula(
    ranges={"K": (0.2, 10), "f": (0.01, 0.05)},
    hints="Set the two losses equal.",
    steps=r"""
    $f\,(L_e/D)\,V^2/(2g) = K\,V^2/(2g)$, so $L_e = KD/f$.

    *Check:* with $f$ = 0.02, an open globe valve loses as much as 300 diameters of pipe.
    """,
)
def equivalent_length(K, D, f):
    """What length of straight pipe loses as much as one fitting of coefficient $K$?"""
    return K * D / f


@wash_line.intermediate("m")
def pump_head(lift, pipe_loss, fittings_loss):
    return lift + pipe_loss + fittings_loss


@wash_line.slip("pump_head")
def lift_left_out(pipe_loss, fittings_loss):
    """Only the losses were counted. The water must also be raised."""
    return pipe_loss + fittings_loss


@wash_line.number(
    "kW",
    tolerance=0.02,
    points=2,
    hints="Write the energy equation between the two still surfaces.",
    steps=r"""
    The pump's head is $H$ = {lift} + {pipe_loss} + {fittings_loss} = {pump_head}.

    $P = \rho g Q H/\eta$ = {rho} × 9.81 m/s² × {Q:m^3/s} × {pump_head} / {eta:} = {power}.

    *Check:* the shaft must take in more than the water receives, so we divide by $\eta$.
    """,
)
def power(rho, Q, pump_head, eta):
    """What power must be supplied to the pump's shaft?"""
    return rho * g * Q * pump_head / eta


@wash_line.slip("power")
def efficiency_left_out(power, eta):
    """The efficiency was left out. The shaft must also supply the losses in the pump."""
    return power * eta


@wash_line.slip("power")
def multiplied_by_efficiency(power, eta):
    """The power was multiplied by the efficiency. The shaft must supply more power than the water
    receives."""
    return power * eta**2


gravity_main = Problem(
    """
    A hill reservoir feeds a village tank whose surface is {h} lower, through {L} of pipe with a
    diameter of {D} and a roughness of {eps}. Both are open to the air, and the water's kinematic
    viscosity is {nu}. The line is so long that its entrance, bends and exit can be ignored. During
    the day the water flows freely. At night a partly closed valve reduces the flow to {Q_night}.

    ![A pipe of length L and diameter D runs downhill from a reservoir, through a valve, to a tank.
    The tank's surface is a height h below the reservoir's surface.](figures/12_gravity_main.svg)
    """,
    title="Find the flow",
    h=Given("30 m", low=20, high=50, step=2),
    L=Given("2 km", low=1.5, high=3, step=0.25),
    D=Given("150 mm", choices=[100, 125, 150, 200]),
    eps=Given("0.15 mm"),
    nu=Given("1.3e-6 m^2/s"),
    Q_night=Given("12 L/s", low=3, high=40, step=1),
)


@gravity_main.formula(
    ranges={"g": [9.81]},
    tolerance=0.002,
    hints=r"The Darcy–Weisbach equation fixes the product $V\sqrt{f}$.",
    steps=r"""
    $h = f\,(L/D)\,V^2/(2g)$ gives $V\sqrt{f} = \sqrt{2ghD/L}$, so
    $\mathrm{Re}\sqrt{f} = (D/\nu)\sqrt{2ghD/L}$.

    *Check:* it is a length times a speed divided by $\nu$, so it has no unit.
    """,
)
def Re_root_f(h, D, L, nu, g):
    r"""You cannot find Re or $f$ until you know the flow, but you can find $\mathrm{Re}\sqrt{f}$.
    Write it without the velocity."""
    return D / nu * sqrt(2 * g * h * D / L)


@gravity_main.function(
    "m^3/s",
    ranges={"eps": (1e-5, 1e-3)},
    tolerance=CHART_FLOW,
    points=2,
    hints=[
        "Your last answer is exactly what the right-hand side of Colebrook's equation needs.",
        "Or guess $f$, find $V$ and Re, correct $f$, and repeat.",
    ],
    steps=r"""
    With $\mathrm{Re}\sqrt{f}$ known, Colebrook's equation gives $1/\sqrt{f}$ at once. Multiply by
    $V\sqrt{f} = \sqrt{2ghD/L}$ for the velocity, and by the area for the flow.

    *Check:* put the result back into the Darcy–Weisbach equation, and you get the head $h$ again.
    """,
)
def flow_rate(h, D, L, eps, nu):
    """Write your own function for the turbulent flow rate that loses a head `h` in a pipe of
    roughness `eps`."""
    V_root_f = sqrt(2 * g * h * D / L)
    V = -2 * V_root_f * log10(eps / D / 3.7 + 2.51 * nu / (D * V_root_f))
    return V * pi * D**2 / 4


@gravity_main.intermediate("m/s")
def V(h, D, L, eps, nu):
    return flow_rate(h, D, L, eps, nu) / (pi * D**2 / 4)


@gravity_main.intermediate("m/s")
def V_root_f(h, D, L):
    return sqrt(2 * g * h * D / L)


@gravity_main.intermediate()
def Re(V, D, nu):
    return V * D / nu


@gravity_main.number(
    "L/s",
    tolerance=CHART_FLOW,
    points=2,
    hints="All of the difference in height between the two surfaces is lost to friction.",
    steps=r"""
    $V\sqrt{f}$ = √(2 × 9.81 m/s² × {h} × {D:m} / {L:m}) = {V_root_f}.

    $V$ = −2 × {V_root_f} × log₁₀({eps} / (3.7 × {D}) + 2.51 × {nu} / ({D:m} × {V_root_f})) = {V}.

    $Q = V\pi D^2/4$ = {V} × π × ({D:m})² / 4 = {flow}.

    *Check:* Re = {Re}, so the flow is turbulent, as assumed.
    """,
)
def flow(h, D, L, eps, nu):
    """What flow reaches the village during the day?"""
    return flow_rate(h, D, L, eps, nu)


@gravity_main.slip("flow")
def laminar_law(h, D, L, nu):
    """A laminar law was used. Calculate the Reynolds number for your answer."""
    return pi * g * h * D**4 / (128 * nu * L)


@gravity_main.slip("flow")
def fanning_for_darcy(h, D, L, eps, nu):
    """The Fanning factor was used where the Darcy factor belongs."""
    return flow_rate(h, D, L / 4, eps, nu)


@gravity_main.slip("flow")
def roughness_ignored(h, D, L, nu):
    """The pipe was treated as smooth. At this Reynolds number its roughness matters."""
    return flow_rate(h, D, L, 0, nu)


@gravity_main.require
def the_valve_does_most_of_the_work(Q_night, flow):
    return 0.35 < Q_night / flow < 0.65


@gravity_main.intermediate("m/s")
def V_night(Q_night, D):
    return Q_night / (pi * D**2 / 4)


@gravity_main.intermediate()
def Re_night(V_night, D, nu):
    return V_night * D / nu


@gravity_main.intermediate()
def f_night(Re_night, eps, D):
    return colebrook(Re_night, eps / D)


gravity_main.watch_for(slips.fanning_for_darcy("f_night"))


@gravity_main.intermediate("m")
def night_loss(f_night, L, D, V_night):
    return f_night * L / D * V_night**2 / (2 * g)


@gravity_main.slip("night_loss")
def pipe_loss_left_out():
    """The valve was given the whole difference in height, but the pipe still loses some head."""
    return 0


@gravity_main.number(
    tolerance=CHART,
    hints=(
        "The flow is known now, so find the pipe's loss. The difference in height has not changed."
    ),
    steps=r"""
    Now $V$ = 4 × {Q_night:m^3/s} / (π × ({D:m})²) = {V_night}, so Re = {Re_night} and Colebrook's
    equation gives $f$ = {f_night}.

    The pipe loses $h_L$ = {f_night} × ({L:m} / {D:m}) × ({V_night})² / (2 × 9.81 m/s²)
    = {night_loss}, and the valve must take the rest:

    $K = 2g(h - h_L)/V^2$ = 2 × 9.81 m/s² × ({h} − {night_loss}) / ({V_night})² = {valve}.

    *Check:* an open valve's $K$ is under 10. To control a long line, it must be nearly shut.
    """,
)
def valve(h, night_loss, V_night):
    """What is the valve's loss coefficient $K$ at night, based on the velocity in the pipe?"""
    return 2 * g * (h - night_loss) / V_night**2


oil_drain = Problem(
    """
    A light oil of kinematic viscosity {nu} drains through {L} of smooth tube with a diameter of
    {D}. A steady head of {h} is available for friction. Model the flow as laminar below Re = 2300,
    and by Colebrook's equation from 2300 upwards. The Moody chart has no curves in the range that
    you will need, so use the equations.
    """,
    title="Laminar or turbulent?",
    nu=Given("1e-5 m^2/s", low=8e-6, high=1.4e-5, step=1e-6),
    L=Given("20 m", low=10, high=30, step=5),
    D=Given("25 mm", choices=[20, 25, 32]),
    h=Given("1.3 m", low=0.6, high=3, step=0.1),
)


@oil_drain.number(
    hints="Use the Hagen–Poiseuille law, with a head in place of the pressure drop.",
    steps=r"""
    $h = 32\nu L V/(gD^2)$, so $\mathrm{Re} = VD/\nu = ghD^3/(32\nu^2 L)$
    = 9.81 m/s² × {h} × ({D:m})³ / (32 × ({nu})² × {L}) = {Re_laminar}.

    *Check:* this is above 2300, which contradicts the assumption.
    """,
)
def Re_laminar(h, D, nu, L):
    """Assume that the flow is laminar. What Reynolds number follows?"""
    return g * h * D**3 / (32 * nu**2 * L)


@oil_drain.require
def the_head_is_well_inside_the_jump(Re_laminar):
    return 2650 < Re_laminar < 3400


@oil_drain.intermediate()
def Re_sqrt_f(h, D, nu, L):
    return D / nu * sqrt(2 * g * h * D / L)


@oil_drain.number(
    tolerance=CHART_FLOW,
    hints="This is the problem of finding the flow again, with no roughness.",
    steps=r"""
    $\mathrm{Re}\sqrt{f} = (D/\nu)\sqrt{2ghD/L}$ = ({D:m} / {nu}) × √(2 × 9.81 m/s² × {h} × {D:m} /
    {L}) = {Re_sqrt_f}.

    Colebrook's equation gives Re = −2 × {Re_sqrt_f} × log₁₀(2.51 / {Re_sqrt_f}) = {Re_turbulent}.

    *Check:* this is below 2300, which contradicts this assumption too.
    """,
)
def Re_turbulent(Re_sqrt_f):
    """Assume instead that Colebrook's equation holds. What Reynolds number follows?"""
    return -2 * Re_sqrt_f * log10(2.51 / Re_sqrt_f)


@oil_drain.choice(
    {
        "a": "The flow is laminar, at the first Reynolds number.",
        "b": "The flow is turbulent, at the second Reynolds number.",
        "c": "Either flow can occur, depending on how it starts.",
        "d": "No steady flow in this model loses that head.",
    },
    why={
        "a": (
            "That is true only if the laminar result is in the laminar range, and the other "
            "result is outside its range."
        ),
        "b": (
            "That is true only if Colebrook's result is in its range, and the laminar result is "
            "outside its range."
        ),
        "c": "That is true only if each result is in the range of the law that gave it.",
    },
    points=2,
    hints="Test each Reynolds number against the assumption that produced it.",
    steps=r"""
    Each law gives a flow in the range of the other law. At Re = 2300 the factor jumps from 0.0278
    to 0.0473, so the loss jumps from {laminar_top} to {turbulent_foot}, and no flow in this model
    has a loss in between. A real pipe does flow at this head, and may switch between laminar and
    turbulent flow.

    *Check:* the available {h} lies inside that jump.
    """,
)
def verdict(Re_laminar, Re_turbulent):
    """What does the model say about this tube?"""
    if Re_laminar < 2300:
        return "a" if Re_turbulent < 2300 else "c"
    return "d" if Re_turbulent < 2300 else "b"


@oil_drain.intermediate("m")
def turbulent_foot(nu, D, L):
    return head_loss(2300 * pi * D * nu / 4, D, L, 0, nu)


@oil_drain.number(
    "m",
    hints="In laminar flow the head is proportional to the Reynolds number.",
    steps=r"""
    $h = 32\nu^2 L\,\mathrm{Re}/(gD^3)$, which is proportional to Re. So the limit is
    {h} × 2300 / {Re_laminar} = {laminar_top}.

    *Check:* it is less than the {h} available.
    """,
)
def laminar_top(h, Re_laminar):
    """Up to what head is the flow in this tube laminar?"""
    return h * 2300 / Re_laminar


@oil_drain.intermediate("m/s")
def V_4000(nu, D):
    return 4000 * nu / D


@oil_drain.intermediate()
def f_4000():
    return colebrook(4000, 0)


oil_drain.watch_for(slips.fanning_for_darcy("f_4000"))


@oil_drain.number(
    "m",
    tolerance=CHART,
    hints="The Reynolds number gives you both the velocity and the friction factor.",
    steps=r"""
    $V = \mathrm{Re}\,\nu/D$ = 4000 × {nu} / {D:m} = {V_4000}, and Colebrook's $f$ is {f_4000}.

    $h = f\,(L/D)\,V^2/(2g)$ = {f_4000} × ({L} / {D:m}) × ({V_4000})² / (2 × 9.81 m/s²)
    = {turbulent_head}.

    *Check:* this is over four times the laminar limit. A designer avoids the whole range between
    the two.
    """,
)
def turbulent_head(f_4000, L, D, V_4000):
    """What head would make it safely turbulent, at Re = 4000?"""
    return f_4000 * L / D * V_4000**2 / (2 * g)


@oil_drain.slip("turbulent_head")
def laminar_law(laminar_top):
    """A laminar law was used, but at this Reynolds number the flow is not laminar."""
    return laminar_top * 4000 / 2300


INCH = 0.0254
OUTSIDE = {"4": 4.5 * INCH, "6": 6.625 * INCH, "8": 8.625 * INCH}
WALLS = {
    "4": {"40": 0.237 * INCH, "80": 0.337 * INCH, "120": 0.438 * INCH},
    "6": {"40": 0.280 * INCH, "80": 0.432 * INCH, "120": 0.562 * INCH},
    "8": {"40": 0.322 * INCH, "80": 0.500 * INCH, "120": 0.719 * INCH},
}


def inside(size, schedule):
    return OUTSIDE[size] - 2 * WALLS[size][schedule]


def bore_for(h, Q, L, eps, nu):
    """The loss goes nearly as 1/D⁵, so each round corrects D by a fifth root."""
    D = 0.1
    for _ in range(6):
        D *= (head_loss(Q, D, L, eps, nu) / h) ** (1 / 5)
    return D


injection_line = Problem(
    """
    A steel line {L} long must carry {Q} (US gallons a minute) of brine (salt water) to a well, and
    must lose no more than {h} of head. The brine's kinematic viscosity is {nu} and the wall's
    roughness is {eps}. Ignore fittings. The design pressure is {p} (gauge), the steel's allowable
    stress is {S}, and {c} must be added to the wall for corrosion. These pipes are in stock (in
    inches):

    | Nominal size | Outside diameter | Wall, schedule 40 | Wall, schedule 80 | Wall, schedule 120 |
    |---|---|---|---|---|
    | 4 | 4.500 | 0.237 | 0.337 | 0.438 |
    | 6 | 6.625 | 0.280 | 0.432 | 0.562 |
    | 8 | 8.625 | 0.322 | 0.500 | 0.719 |

    1 ft = 12 in = 0.3048 m, 1 ft³ = 7.481 US gallons, and g = 32.2 ft/s².
    """,
    title="Find the diameter, then the wall",
    L=Given("3000 ft", low=2000, high=5000, step=500),
    Q=Given("500 gpm", low=150, high=1100, step=50),
    h=Given("100 ft", low=60, high=160, step=10),
    nu=Given("1.2e-5 ft^2/s"),
    eps=Given("0.0018 in"),
    p=Given("1400 psi", low=600, high=2400, step=100),
    S=Given("20000 psi", choices=[16000, 20000]),
    c=Given("0.125 in", choices=[0.0625, 0.1, 0.125]),
)


@injection_line.number(
    "in",
    tolerance=0.015,
    points=2,
    hints=[
        "Write the loss with the flow rate, and solve for the diameter with a guess of $f$ = 0.02.",
        "That diameter gives Re and the relative roughness, hence a better $f$. Repeat.",
    ],
    steps=r"""
    $h_L = 8fLQ^2/(\pi^2 g D^5)$, so $D = (8fLQ^2/(\pi^2 g h_L))^{1/5}$. Start from $f$ = 0.02 and
    correct it with each new diameter. Two or three rounds settle on Re = {Re} and $f$ = {f}:

    $D$ = (8 × {f} × {L} × ({Q:ft^3/s})² / (π² × 32.2 ft/s² × {h}))${}^{1/5}$ = {least_bore:ft}
    = {least_bore}.

    *Check:* the flow is turbulent, and because of the fifth root, an error of 5% in $f$ is only 1%
    in $D$.
    """,
)
def least_bore(h, Q, L, eps, nu):
    """What is the smallest inside diameter that keeps the loss within the limit?"""
    return bore_for(h, Q, L, eps, nu)


@injection_line.slip("least_bore")
def fanning_for_darcy(h, Q, L, eps, nu):
    """The Fanning factor was used where the Darcy factor belongs."""
    return bore_for(h, Q, L / 4, eps, nu)


@injection_line.slip("least_bore")
def laminar_law(h, Q, L, nu):
    """A laminar law was used. Calculate the Reynolds number for your answer."""
    return (128 * nu * L * Q / (pi * g * h)) ** (1 / 4)


@injection_line.intermediate()
def Re(Q, least_bore, nu):
    return 4 * Q / (pi * least_bore * nu)


@injection_line.intermediate()
def f(Re, eps, least_bore):
    return colebrook(Re, eps / least_bore)


@injection_line.require
def one_size_clearly_suits(least_bore):
    return any(0.82 < least_bore / inside(size, "40") < 0.97 for size in OUTSIDE)


@injection_line.choice(
    {"4": "4 inch", "6": "6 inch", "8": "8 inch"},
    why=dict.fromkeys(
        OUTSIDE, "Calculate each inside diameter, and take the first that is not too narrow."
    ),
    hints=(
        "A nominal size is only a name. The inside diameter is the outside diameter minus "
        "two walls."
    ),
    steps=r"""
    The inside diameters in schedule 40 are 4.026, 6.065 and 7.981 in. Take the first that is above
    {least_bore}.

    *Check:* always round up. A diameter 10% too small loses about 70% more head.
    """,
)
def size(least_bore):
    """What is the smallest nominal size that is wide enough in schedule 40?"""
    return next(size for size in OUTSIDE if inside(size, "40") >= least_bore)


@injection_line.intermediate("in")
def outside(size):
    return OUTSIDE[size]


@injection_line.number(
    "in",
    hints=(
        "Imagine that you cut the pipe along its length. Two walls hold the pressure that "
        "acts across the diameter."
    ),
    steps=r"""
    $t = pD_o/(2S) + c$ = {p} × {outside} / (2 × {S}) + {c} = {wall}.

    *Check:* the wall is under a tenth of the diameter, so a thin-wall formula is accurate enough.
    """,
)
def wall(p, outside, S, c):
    """How thick must the wall of that size be? Use the thin-wall formula of lecture 12, with the
    outside diameter. Add only the allowance for corrosion."""
    return p * outside / (2 * S) + c


@injection_line.slip("wall")
def corrosion_left_out(wall, c):
    """The allowance for corrosion was left out, so the wall is strong enough only while it is
    new."""
    return wall - c


@injection_line.slip("wall")
def one_wall_only(p, outside, S, c):
    """One wall was made to carry the whole load, but a cut along the pipe passes through two
    walls."""
    return p * outside / S + c


@injection_line.require
def one_schedule_clearly_suits(wall, size):
    stocked = WALLS[size].values()
    return wall < max(stocked) and all(abs(wall / each - 1) > 0.03 for each in stocked)


@injection_line.choice(
    {"40": "schedule 40", "80": "schedule 80", "120": "schedule 120"},
    why=dict.fromkeys(WALLS["4"], "In your size's row, take the first wall that is not too thin."),
    hints="The nearest wall in the table may be too thin.",
    steps=r"""
    In that row, the first wall that is at least {wall} thick is {stock_wall}.

    *Check:* round up again, even if the thinner wall is closer to your result.
    """,
)
def schedule(size, wall):
    """What is the thinnest schedule that is strong enough in that size?"""
    return next(name for name, stocked in WALLS[size].items() if stocked >= wall)


@injection_line.intermediate("in")
def stock_wall(size, schedule):
    return WALLS[size][schedule]


@injection_line.intermediate("in")
def stock_bore(outside, stock_wall):
    return outside - 2 * stock_wall


@injection_line.slip("stock_bore")
def outside_for_bore(outside):
    """The outside diameter was used, but the brine flows inside the pipe."""
    return outside


@injection_line.slip("stock_bore")
def one_wall_only(outside, stock_wall):
    """The wall was subtracted from the outside diameter only once, but a diameter crosses two
    walls."""
    return outside - stock_wall


@injection_line.require
def the_stock_pipe_is_wide_enough(stock_bore, least_bore):
    return stock_bore > 1.015 * least_bore


@injection_line.intermediate()
def stock_f(Q, stock_bore, nu, eps):
    return colebrook(4 * Q / (pi * stock_bore * nu), eps / stock_bore)


injection_line.watch_for(slips.fanning_for_darcy("stock_f"))


@injection_line.number(
    "ft",
    tolerance=CHART,
    hints="The outside diameter is fixed, so a thicker wall makes the inside diameter smaller.",
    steps=r"""
    The inside diameter is {outside} − 2 × {stock_wall} = {stock_bore}, for which $f$ = {stock_f}.

    $h_L = 8fLQ^2/(\pi^2 g D^5)$ = 8 × {stock_f} × {L} × ({Q:ft^3/s})² / (π² × 32.2 ft/s² ×
    ({stock_bore:ft})⁵) = {stock_loss}.

    *Check:* this is within the {h} allowed. If it were not, you would take the next larger size and
    repeat the check.
    """,
)
def stock_loss(stock_f, L, Q, stock_bore):
    """Check your choice. How much head does that pipe lose when it is new?"""
    return 8 * stock_f * L * Q**2 / (pi**2 * g * stock_bore**5)


mine_pump = Problem(
    r"""
    A pump lifts water from a flooded quarry into a channel that is {lift} above the water's
    surface. The pump's curve is $H = H_0[1 - (Q/Q_\mathrm{max})^2]$, with $H_0$ = {H_0} and
    $Q_\mathrm{max}$ = {Q_max}. The line is {L} long with a diameter of {D}, and its fittings,
    including the entrance and the exit, add up to $\sum K$ = {K}. The pipe is so rough that you may
    take $f$ = {f} at every flow.

    ![A pump draws water from a quarry, and sends it up a pipe of length L and diameter D to a
    channel. The lift is the height of the outlet above the water in the
    quarry.](figures/12_mine_pump.svg)
    """,
    title="Where will the pump run?",
    lift=Given("18 m", low=12, high=24, step=1),
    H_0=Given("45 m", low=40, high=55, step=5),
    Q_max=Given("50 L/s", low=40, high=60, step=5),
    L=Given("150 m", low=120, high=240, step=20),
    D=Given("100 mm"),
    K=Given("8", low=6, high=12, step=1),
    f=Given("0.03", choices=[0.028, 0.03, 0.032]),
)
mine_pump.watch_for(slips.fanning_for_darcy("f"))


@mine_pump.number(
    "s^2/m^5",
    hints="Write the whole loss in velocity heads, then replace $V$ by $Q/A$.",
    steps=r"""
    $h_L = (fL/D + \sum K)\,V^2/(2g)$ and $V = 4Q/(\pi D^2)$, so

    $k = 8(fL/D + \sum K)/(\pi^2 g D^4)$ = 8 × ({f} × {L} / {D:m} + {K}) / (π² × 9.81 m/s² ×
    ({D:m})⁴) = {k}.

    *Check:* s²/m⁵ × (m³/s)² is m, which is the unit of a head.
    """,
)
def k(f, L, D, K):
    r"""The line needs a head of $H = \mathrm{lift} + kQ^2$. What is $k$?"""
    return 8 * (f * L / D + K) / (pi**2 * g * D**4)


@mine_pump.slip("k")
def fittings_left_out(f, L, D):
    """The fittings were left out."""
    return 8 * f * L / (pi**2 * g * D**5)


@mine_pump.formula(
    ranges={"H_0": (35, 60), "lift": (5, 30), "k": (1e4, 1e5)},
    hints=(
        "The pump runs at the flow where the head that it gives equals the head that the "
        "line needs."
    ),
    steps=r"""
    $H_0 - H_0 Q^2/Q_\mathrm{max}^2 = \mathrm{lift} + kQ^2$, so
    $Q = \sqrt{(H_0 - \mathrm{lift})/(k + H_0/Q_\mathrm{max}^2)}$.

    *Check:* with no lift and no loss it is $Q_\mathrm{max}$, and the flow stops when the lift is
    $H_0$.
    """,
)
def operating_flow(H_0, Q_max, lift, k):
    """Derive the flow rate at the operating point."""
    return sqrt((H_0 - lift) / (k + H_0 / Q_max**2))


@mine_pump.number(
    "L/s",
    hints="Your $k$ is for a flow in m³/s.",
    steps=r"""
    $Q$ = √(({H_0} − {lift}) / ({k} + {H_0} / ({Q_max:m^3/s})²)) = {flow}.

    *Check:* there the pump's curve and the line's both give a head of {head}.
    """,
)
def flow(H_0, Q_max, lift, k):
    """What flow does the pump deliver?"""
    return sqrt((H_0 - lift) / (k + H_0 / Q_max**2))


@mine_pump.slip("flow")
def lift_left_out(H_0, Q_max, k):
    """Only the losses were counted. The water must also be raised."""
    return operating_flow(H_0, Q_max, 0, k)


@mine_pump.slip("flow")
def shutoff_head_throughout(H_0, lift, k):
    """The pump was taken to give $H_0$ at any flow, but its head falls as the flow rises."""
    return sqrt((H_0 - lift) / k)


@mine_pump.intermediate("m")
def head(lift, k, flow):
    return lift + k * flow**2


@mine_pump.number(
    "L/s",
    points=2,
    hints="In parallel, both pumps give the same head, and each carries half of the flow.",
    steps=r"""
    Each pump carries $Q/2$, so the pair acts as one pump with twice the $Q_\mathrm{max}$:

    $Q$ = √(({H_0} − {lift}) / ({k} + {H_0} / (2 × {Q_max:m^3/s})²)) = {two_pumps}.

    *Check:* it is more than {flow}, but far less than double, because the loss grows as $Q^2$.
    """,
)
def two_pumps(H_0, Q_max, lift, k):
    """After a storm a second, identical pump is connected in parallel, into the same line. What is
    the total flow?"""
    return sqrt((H_0 - lift) / (k + H_0 / (2 * Q_max) ** 2))


@mine_pump.slip("two_pumps")
def flow_doubled(flow):
    """The flow of one pump was doubled. But a larger flow needs more head, and each pump then gives
    less flow."""
    return 2 * flow


@mine_pump.slip("two_pumps")
def pumps_in_series(H_0, Q_max, lift, k):
    """The pumps' heads were added, as if they were in series. In parallel their flows add."""
    return operating_flow(2 * H_0, Q_max, lift, k)


@mine_pump.require
def series_and_parallel_differ(H_0, Q_max, lift, k, two_pumps):
    return pumps_in_series(H_0, Q_max, lift, k) > 1.04 * two_pumps


@mine_pump.choice(
    {
        "a": "The flow falls, and the pump's head falls.",
        "b": "The flow stays the same, and the pump's head rises.",
        "c": "The flow falls, and the pump's head rises.",
        "d": "The flow falls, and the pump's head stays the same.",
    },
    why={
        "a": "The point must stay on the pump's curve. Which way does that curve slope?",
        "b": "This pump can give more head only by moving along its curve.",
        "d": "That would need a level pump curve.",
    },
    hints="Sketch both curves. Which of them does the valve change?",
    steps=r"""
    The valve raises $k$ and steepens the line's curve. The pump's curve does not change, so the
    crossing moves up that curve, to less flow and more head.

    *Check:* with the valve shut, the flow is zero and the head has its greatest value, $H_0$.
    """,
)
def throttled():
    """A valve in the line is partly closed. How does the operating point move?"""
    return "c"


economic = Problem(
    r"""
    A plant will pump {Q} of a water-like liquid of density {rho} for {hours} hours a year, at an
    overall efficiency of {eta}, paying £{tariff} for each kWh. Each metre of alloy pipe costs
    $aD^m$ pounds **a year** to own (its capital charge), with $D$ in metres, $a$ = {a} and $m$ =
    {m}. Take $f$ = {f} for any diameter, and ignore fittings. The customary (usual) velocity for
    such a liquid is {V_usual}.
    """,
    title="The economic diameter",
    Q=Given("40 L/s", low=20, high=80, step=5),
    rho=Given("1000 kg/m^3"),
    hours=Given("6000", low=4000, high=8000, step=1000),
    eta=Given("70 %", choices=[65, 70, 75]),
    tariff=Given("0.15", low=0.12, high=0.2, step=0.01),
    a=Given("1500", low=1200, high=2400, step=100),
    m=Given("1.5", choices=[1.3, 1.4, 1.5]),
    f=Given("0.018"),
    V_usual=Given("1.5 m/s", choices=[1.2, 1.5]),
)
economic.watch_for(slips.fanning_for_darcy("f"))


@economic.number(
    "mm",
    hints="This needs only continuity.",
    steps=r"""
    $D = \sqrt{4Q/(\pi V)}$ = √(4 × {Q:m^3/s} / (π × {V_usual})) = {shortcut}.

    *Check:* no price was used, so it can be right only where prices are the usual ones.
    """,
)
def shortcut(Q, V_usual):
    """The shortcut is to size the line for the customary velocity. What diameter does that give?"""
    return sqrt(4 * Q / (pi * V_usual))


@economic.number(
    points=2,
    hints=[
        "Write the loss in one metre of pipe with the flow rate, and turn it into a power.",
        "The price of electricity is for kilowatts times hours.",
    ],
    steps=r"""
    One metre takes the power $\rho g Q h_L/\eta = 8f\rho Q^3/(\pi^2\eta D^5)$. Convert it to
    kilowatts, and multiply by the hours and the price:

    $b$ = 8 × {f} × {rho} × ({Q:m^3/s})³ / (π² × {eta:}) / 1000 × {hours} × {tariff} = {b}.

    *Check:* $g$ has cancelled, as it must, because friction does not depend on gravity.
    """,
)
def b(f, rho, Q, eta, hours, tariff):
    """Pumping through each metre costs $b/D^5$ pounds a year, with $D$ in metres. What is the
    number $b$?"""
    return 8 * f * rho * Q**3 / (pi**2 * eta) / 1000 * hours * tariff


@economic.slip("b")
def efficiency_left_out(b, eta):
    """The efficiency was left out, so only the power that reaches the liquid was paid for."""
    return b * eta


@economic.slip("b")
def watts_for_kilowatts(b):
    """The power was left in watts, but the price is for kilowatt-hours."""
    return 1000 * b


@economic.formula(
    ranges={"b": (1e-4, 1e-2), "m": (1, 2)},
    points=2,
    hints="Add the two costs, and find where the sum has zero slope.",
    steps=r"""
    $C = aD^m + b/D^5$ has $dC/dD = maD^{m-1} - 5b/D^6$. That is zero at
    $D = (5b/(ma))^{1/(m+5)}$.

    *Check:* more expensive power (a larger $b$) makes the best pipe wider, and more expensive pipe
    makes it narrower.
    """,
)
def cheapest(a, b, m):
    """Derive the diameter that has the lowest yearly cost."""
    return (5 * b / (m * a)) ** (1 / (m + 5))


@economic.slip("cheapest")
def costs_set_equal(a, b, m):
    """The two costs were set equal. Their sum is lowest where their slopes cancel."""
    return (b / a) ** (1 / (m + 5))


@economic.number(
    "mm",
    hints="Your formula gives metres.",
    steps=r"""
    $D$ = (5 × {b} / ({m} × {a}))^(1 / ({m} + 5)) m = {best_bore}.

    *Check:* it is narrower than the shortcut's {shortcut}, because alloy pipe is expensive.
    """,
)
def best_bore(a, b, m):
    """What is the economic diameter of this line?"""
    return (5 * b / (m * a)) ** (1 / (m + 5))


@economic.slip("best_bore")
def costs_set_equal(a, b, m):
    """The two costs were set equal. Their sum is lowest where their slopes cancel."""
    return (b / a) ** (1 / (m + 5))


@economic.require
def the_shortcut_is_too_wide(best_bore, shortcut):
    return best_bore < 0.85 * shortcut


@economic.choice(
    {
        "a": "a long line in an expensive alloy",
        "b": "a short, small water line in carbon steel",
        "c": "a large water main with a diameter of 600 mm",
        "d": "a line of very viscous syrup, which must still flow on a cold morning",
        "e": "a line with many expensive valves",
    },
    several=True,
    why={
        "b": (
            "The customary velocities come from lines like this, and a full calculation would "
            "save little money."
        ),
        "d": (
            "Practical limits, such as the available pressure, decide this diameter. Cost does not."
        ),
    },
    hints="Which lines cost a lot of money, or have prices that are far from the usual ones?",
    steps=r"""
    The minimum is flat, so the shortcut is good enough for ordinary small lines. The full
    calculation is useful if the pipe is unusually expensive or large, or has many fittings. A line
    for a very viscous liquid is seldom sized by cost. The available pressure, or the flow that the
    pump can draw in, decides first.

    *Check:* this alloy line's best diameter is over 15% below the shortcut's.
    """,
)
def worth_it():
    """Which lines are usually sized by a full economic calculation, rather than by the shortcut or
    by some other limit?"""
    return ["a", "c", "e"]


# The diameter in mm, and its installed price for a metre.
PIPE_PRICES = {"125": 80, "150": 110, "200": 170, "250": 240}
# H_0 in m, Q_max in m³/s, the efficiency and the installed price.
PUMPS = {"A": (26, 0.08, 0.70, 5000), "B": (40, 0.08, 0.74, 7000), "C": (64, 0.08, 0.72, 9000)}


def head_of(pump, Q):
    H_0, Q_max, _, _ = PUMPS[pump]
    return H_0 * (1 - (Q / Q_max) ** 2)


def narrowest(pump, Q, needs):
    """The first diameter in which the pump can deliver Q, given the head that each diameter
    needs."""
    bores = zip(PIPE_PRICES, needs, strict=True)
    return next(bore for bore, need in bores if need <= head_of(pump, Q))


def power_of(pump, Q, rho):
    _, _, efficiency, _ = PUMPS[pump]
    return rho * g * Q * head_of(pump, Q) / efficiency


def price_of(pump, bore, L):
    *_, pump_price = PUMPS[pump]
    return PIPE_PRICES[bore] * L + pump_price


def yearly_cost(pump, bore, Q, L, rho, charge, hours, tariff):
    return charge * price_of(pump, bore, L) + power_of(pump, Q, rho) / 1000 * hours * tariff


capstone = Problem(
    r"""
    A factory needs exactly {Q} of river water (density {rho}, kinematic viscosity {nu}) for {hours}
    hours a year, in an open tank whose surface is {lift} above the river. The route is {L} long.
    The pipe's roughness is {eps}, and the fittings, including the entrance, the exit and a
    wide-open control valve, add up to $\sum K$ = {K}. You must choose one diameter and one pump.

    | Diameter (mm) | 125 | 150 | 200 | 250 |
    |---|---|---|---|---|
    | Installed price (£ a metre) | 80 | 110 | 170 | 240 |

    | Pump | $H_0$ (m) | $Q_\mathrm{max}$ (L/s) | Overall efficiency | Installed price (£) |
    |---|---|---|---|---|
    | A | 26 | 80 | 70% | 5000 |
    | B | 40 | 80 | 74% | 7000 |
    | C | 64 | 80 | 72% | 9000 |

    Each pump follows $H = H_0[1 - (Q/Q_\mathrm{max})^2]$. Its efficiency includes the motor's, and
    is the same at any flow. The valve is partly closed until the flow is right. So the pump always
    gives the head on its curve, and the valve wastes any extra head. The yearly cost is {charge} of
    the installed price of pipe and pump, plus electricity at £{tariff} for each kWh.
    """,
    title="Capstone: a line and its pump for least yearly cost",
    Q=Given("25 L/s", low=20, high=32, step=1),
    rho=Given("1000 kg/m^3"),
    nu=Given("1.14e-6 m^2/s"),
    hours=Given("4000", low=1500, high=8000, step=500),
    lift=Given("15 m", low=10, high=20, step=1),
    L=Given("1000 m", low=600, high=1600, step=100),
    eps=Given("0.045 mm"),
    K=Given("20", low=15, high=25, step=1),
    charge=Given("12 %", choices=[10, 12, 15]),
    tariff=Given("0.15", low=0.1, high=0.24, step=0.01),
)


@capstone.intermediate("m/s")
def V(Q):
    return Q / (pi * 0.125**2 / 4)


@capstone.intermediate()
def f(V, nu, eps):
    return colebrook(V * 0.125 / nu, eps / 0.125)


capstone.watch_for(slips.fanning_for_darcy("f"))


@capstone.number(
    "m",
    tolerance=0.03,
    hints="You will need this for every diameter, so write it as a function.",
    steps=r"""
    $V$ = 4 × {Q:m^3/s} / (π × (0.125 m)²) = {V}, for which Colebrook's equation gives $f$ = {f}.

    $H = \mathrm{lift} + (fL/D + \sum K)\,V^2/(2g)$ = {lift} + ({f} × {L} / 0.125 m + {K}) × ({V})²
    / (2 × 9.81 m/s²) = {need_125}.

    *Check:* it is more than pump A can give at any flow, so not every pair will work.
    """,
)
def need_125(lift, f, L, K, V):
    """With the valve wide open, what pump head would the 125 mm line need to carry this flow?"""
    return lift + (f * L / 0.125 + K) * V**2 / (2 * g)


@capstone.slip("need_125")
def lift_left_out(need_125, lift):
    """Only the losses were counted. The water must also be raised."""
    return need_125 - lift


@capstone.slip("need_125")
def fittings_left_out(need_125, K, V):
    """The fittings were left out."""
    return need_125 - K * V**2 / (2 * g)


@capstone.require
def the_fittings_matter(need_125, K, V):
    return K * V**2 / (2 * g) > 0.065 * need_125


@capstone.intermediate("m")
def need_150(lift, Q, L, eps, nu, K):
    return lift + head_loss(Q, 0.15, L, eps, nu, K)


@capstone.intermediate("m")
def need_200(lift, Q, L, eps, nu, K):
    return lift + head_loss(Q, 0.2, L, eps, nu, K)


@capstone.intermediate("m")
def need_250(lift, Q, L, eps, nu, K):
    return lift + head_loss(Q, 0.25, L, eps, nu, K)


@capstone.require
def every_pair_clearly_works_or_fails(Q, lift, need_125, need_150, need_200, need_250):
    losses = [need - lift for need in (need_125, need_150, need_200, need_250)]
    spare = [head_of(pump, Q) - lift for pump in PUMPS]
    is_clear = all(abs(head - loss) > 0.08 * loss + 0.2 for head in spare for loss in losses)
    return is_clear and min(spare) > min(losses) and need_125 > PUMPS["A"][0]


@capstone.intermediate("m")
def head_A(Q):
    return head_of("A", Q)


@capstone.intermediate("m")
def head_B(Q):
    return head_of("B", Q)


@capstone.intermediate("m")
def head_C(Q):
    return head_of("C", Q)


@capstone.intermediate("kW")
def power_C(Q, rho):
    return power_of("C", Q, rho)


@capstone.number(
    points=2,
    hints="You pay for the head on the pump's curve, even if the line needs less.",
    steps=r"""
    Pump C gives $H$ = 64 m × (1 − ({Q} / 80 L/s)²) = {head_C}, and takes
    $\rho g Q H/\eta$ = {rho} × 9.81 m/s² × {Q:m^3/s} × {head_C} / 0.72 = {power_C}.

    The yearly cost is {charge:} × (£240 a metre × {L} + £9000) + {power_C} × {hours} h × £{tariff}
    a kWh = £{cautious_cost}.

    *Check:* this line needs only {need_250}, so the valve wastes most of that head.
    """,
)
def cautious_cost(Q, L, rho, charge, hours, tariff):
    """A cautious colleague proposes the widest pipe with pump C. What would that cost a year, in
    pounds?"""
    return yearly_cost("C", "250", Q, L, rho, charge, hours, tariff)


@capstone.slip("cautious_cost")
def line_head_for_pump_head(cautious_cost, rho, Q, head_C, need_250, hours, tariff):
    """The power was found from the head that the line needs. The pump gives more, and the valve
    wastes it."""
    return cautious_cost - rho * g * Q * (head_C - need_250) / 0.72 / 1000 * hours * tariff


@capstone.slip("cautious_cost")
def efficiency_left_out(cautious_cost, power_C, hours, tariff):
    """The efficiency was left out, so only the power that reaches the water was paid for."""
    return cautious_cost - (1 - 0.72) * power_C / 1000 * hours * tariff


@capstone.slip("cautious_cost")
def pump_price_left_out(cautious_cost, charge):
    """The price of the pump was left out."""
    return cautious_cost - charge * 9000


@capstone.slip("cautious_cost")
def whole_price_every_year(Q, L, rho, hours, tariff):
    """The whole installed price was charged every year."""
    return yearly_cost("C", "250", Q, L, rho, 1, hours, tariff)


@capstone.intermediate()
def bore_A(Q, need_125, need_150, need_200, need_250):
    return int(narrowest("A", Q, [need_125, need_150, need_200, need_250]))


@capstone.intermediate()
def bore_B(Q, need_125, need_150, need_200, need_250):
    return int(narrowest("B", Q, [need_125, need_150, need_200, need_250]))


@capstone.intermediate()
def bore_C(Q, need_125, need_150, need_200, need_250):
    return int(narrowest("C", Q, [need_125, need_150, need_200, need_250]))


@capstone.intermediate()
def cost_A(bore_A, Q, L, rho, charge, hours, tariff):
    return yearly_cost("A", f"{bore_A:g}", Q, L, rho, charge, hours, tariff)


@capstone.intermediate()
def cost_B(bore_B, Q, L, rho, charge, hours, tariff):
    return yearly_cost("B", f"{bore_B:g}", Q, L, rho, charge, hours, tariff)


@capstone.intermediate()
def cost_C(bore_C, Q, L, rho, charge, hours, tariff):
    return yearly_cost("C", f"{bore_C:g}", Q, L, rho, charge, hours, tariff)


@capstone.require
def one_design_clearly_wins(cost_A, cost_B, cost_C):
    best, runner_up, _ = sorted([cost_A, cost_B, cost_C])
    return runner_up > 1.05 * best


@capstone.choice(
    {"A": "pump A", "B": "pump B", "C": "pump C"},
    why={
        "A": "It uses the least power, but what does the pipe that it needs cost?",
        "B": (
            "It is the most efficient, but find the cost of the other two, each with its own "
            "best diameter."
        ),
        "C": "It can use the cheapest pipe, but what does its electricity cost?",
    },
    points=3,
    hints=[
        "A pair works only if the pump's head at this flow is at least what the line needs.",
        (
            "For one pump, the electricity is the same in every diameter that works. Which is "
            "then best?"
        ),
        "That leaves three designs. Find the cost of each.",
    ],
    steps=r"""
    As in the first part, the head that each diameter needs is:

    | Diameter | 125 mm | 150 mm | 200 mm | 250 mm |
    |---|---|---|---|---|
    | Head needed | {need_125} | {need_150} | {need_200} | {need_250} |

    A pump's electricity does not depend on the diameter, so its best diameter is the narrowest that
    works. Find the cost of each pump with that diameter, as in the second part, and take the
    cheapest:

    | Pump | Head at {Q} | Narrowest diameter | Yearly cost |
    |---|---|---|---|
    | A | {head_A} | {bore_A} mm | £{cost_A} |
    | B | {head_B} | {bore_B} mm | £{cost_B} |
    | C | {head_C} | {bore_C} mm | £{cost_C} |

    *Check:* the next best design costs over 5% more, and an error of 5% in $f$ would change no
    diameter.
    """,
)
def pump(cost_A, cost_B, cost_C):
    """Now find the design that delivers the flow for the least yearly cost. Which pump does it
    use?"""
    costs = {"A": cost_A, "B": cost_B, "C": cost_C}
    return min(costs, key=costs.get)


@capstone.choice(
    {bore: f"{bore} mm" for bore in PIPE_PRICES},
    why=dict.fromkeys(
        PIPE_PRICES,
        (
            "Either the pump cannot deliver the flow in this diameter, or a cheaper pipe is "
            "wide enough."
        ),
    ),
    points=2,
    hints="Compare your pump's head at this flow with the head that each diameter needs.",
    steps=r"""
    Read the diameter from the cheapest row of the table: {D}.

    *Check:* a narrower pipe would need more head than the pump has, and a wider one would only
    give the valve more to waste.
    """,
)
def bore(pump, bore_A, bore_B, bore_C):
    """Which diameter does it use?"""
    return str(round({"A": bore_A, "B": bore_B, "C": bore_C}[pump]))


@capstone.intermediate()
def installed(pump, bore, L):
    return price_of(pump, bore, L)


@capstone.intermediate("kW")
def power(pump, Q, rho):
    return power_of(pump, Q, rho)


@capstone.intermediate("mm")
def D(bore):
    return int(bore) / 1000


@capstone.number(
    points=2,
    hints="Find its cost in the same way as for your colleague's design.",
    steps=r"""
    The pump and {L} of {D} pipe cost £{installed} to install, and the pump takes {power}:

    {charge:} × £{installed} + {power} × {hours} h × £{tariff} a kWh = £{least_cost}.

    *Check:* that is well below the cautious design's £{cautious_cost}.
    """,
)
def least_cost(pump, bore, Q, L, rho, charge, hours, tariff):
    """What does your design cost a year, in pounds?"""
    return yearly_cost(pump, bore, Q, L, rho, charge, hours, tariff)


@capstone.number(
    "L/s",
    tolerance=CHART_FLOW,
    points=2,
    hints="Find the operating point. The friction factor changes a little with the flow.",
    steps=r"""
    Write the loss as $kQ^2$, with $k = 8(fL/D + \sum K)/(\pi^2 g D^4)$ and $D$ = {D}. Then
    $Q = \sqrt{(H_0 - \mathrm{lift})/(k + H_0/Q_\mathrm{max}^2)}$. Start with $f$ at {Q} and correct
    it with each new flow. Two rounds settle on $k$ = {k} and $Q$ = {greatest_flow}.

    *Check:* it exceeds the {Q} needed, so the valve has something to control.
    """,
)
def greatest_flow(pump, D, Q, lift, L, eps, nu, K):
    """What flow would your design give with the valve wide open?"""
    H_0, Q_max, _, _ = PUMPS[pump]
    for _ in range(5):
        k = head_loss(Q, D, L, eps, nu, K) / Q**2
        Q = sqrt((H_0 - lift) / (k + H_0 / Q_max**2))
    return Q


@capstone.intermediate("s^2/m^5")
def k(greatest_flow, D, L, eps, nu, K):
    return head_loss(greatest_flow, D, L, eps, nu, K) / greatest_flow**2


@capstone.text(points=2, hints="Which inputs are least certain over twenty years?")
def recommendation():
    """Explain your design to the factory's manager in three or four sentences. Say which costs it
    balances, and name one change that could make another design better."""
    return """
    A wider pipe costs more capital but needs less head, which saves money only if it lets a smaller
    pump do the job. The design is the cheapest of the pairs that can deliver {Q}. More expensive
    electricity or longer hours would favour a wider pipe with a smaller pump, and a higher capital
    charge would favour a narrower pipe. If deposits in the pipe or a growing demand used up the
    head that the valve now wastes, the pump would no longer deliver the flow.
    """
