r"""Sheet 14: Pipe systems

Take g = 9.81 m/s². A pipe loses a head of $h_L = kQ|Q|$, where $k$ is its **resistance**, in s²/m⁵,
and $Q$ is in m³/s. $f$ is the Darcy factor, and every diameter is an inside diameter. Reservoirs
are large and open to the air. Unless a problem says otherwise, $f$ is constant, and you may ignore
fittings, entrances, exits and velocity heads.
"""

from functools import cache
from math import copysign, pi, sqrt

from pipelab import Given, Problem
from pipelab.flow import solve_network

g = 9.81

second_main = Problem(
    """
    Water runs from one reservoir to another, whose surface is {dz} lower. It passes through pipe 1
    (length {L_1}, diameter {D_1}) and then pipe 2 (length {L_2}, diameter {D_2}).

    Later, pipe 3 is laid beside pipe 2, and joined to it at both ends. Pipe 3 has the same length
    as pipe 2, and a diameter of {D_3}. Every pipe has a friction factor of {f}.

    ![Pipe 1 runs from the upper reservoir to a junction. Pipes 2 and 3 run side by side from the
    junction to the lower reservoir.](figures/14_second_main.svg)
    """,
    title="Pipes in series and in parallel",
    dz=Given("24 m", low=16, high=36, step=2),
    L_1=Given("1200 m", low=1000, high=1600, step=100),
    D_1=Given("250 mm", choices=[250, 275]),
    L_2=Given("800 m", low=600, high=900, step=100),
    D_2=Given("200 mm"),
    D_3=Given("150 mm", choices=[125, 150, 175]),
    f=Given("0.02", low=0.018, high=0.024, step=0.002),
)


@second_main.formula(
    ranges={"g": [9.81], "D": (0.1, 0.5), "L": (100, 2000)},
    tolerance=0.002,
    hints=r"Put $V = 4Q/(\pi D^2)$ into Darcy–Weisbach.",
    steps=r"""
    $h_L = f\,(L/D)\,V^2/(2g)$ and $V = 4Q/(\pi D^2)$, so $k = 8fL/(\pi^2gD^5)$.

    *Check:* its unit is m / (m/s² × m⁵), which is s²/m⁵.
    """,
)
def resistance(f, L, D, g):
    """Write the resistance $k$ of a straight pipe."""
    return 8 * f * L / (pi**2 * g * D**5)


@second_main.intermediate("s^2/m^5")
def k_1(f, L_1, D_1):
    return 8 * f * L_1 / (pi**2 * g * D_1**5)


@second_main.intermediate("s^2/m^5")
def k_2(f, L_2, D_2):
    return 8 * f * L_2 / (pi**2 * g * D_2**5)


@second_main.intermediate("s^2/m^5")
def k_3(f, L_2, D_3):
    return 8 * f * L_2 / (pi**2 * g * D_3**5)


@second_main.number(
    "L/s",
    points=2,
    hints="Pipes in series carry the same flow, and their losses add.",
    steps=r"""
    $k = 8fL/(\pi^2gD^5)$ gives $k_1$ = {k_1} and $k_2$ = {k_2}.

    $Q = \sqrt{\Delta z/(k_1 + k_2)}$ = √({dz} / ({k_1} + {k_2})) = {flow_before}.

    *Check:* pipe 2 is the shorter, but it loses more head, because it is narrower.
    """,
)
def flow_before(dz, k_1, k_2):
    """What is the flow rate **before** pipe 3 is laid?"""
    k_total = k_1 + k_2
    return sqrt(dz / k_total)


@second_main.slip("flow_before")
def whole_head_for_one_pipe(dz, k_2):
    """This gives the whole fall to pipe 2. Pipe 1 loses part of it."""
    return sqrt(dz / k_2)


@second_main.number(
    "s^2/m^5",
    points=2,
    hints=r"Both pipes lose the same head $h_L$. Each carries $\sqrt{h_L/k}$, and the flows add.",
    steps=r"""
    Pipe 3 has $k_3$ = {k_3}. The flows add, so $1/\sqrt{k} = 1/\sqrt{k_2} + 1/\sqrt{k_3}$.

    $k$ = 1 / (1/√({k_2}) + 1/√({k_3}))² = {k_pair}.

    *Check:* the pair has less resistance than either pipe alone.
    """,
)
def k_pair(k_2, k_3):
    """Pipes 2 and 3 together act as one pipe. What is its resistance?"""
    conductance = 1 / sqrt(k_2) + 1 / sqrt(k_3)
    return 1 / conductance**2


@second_main.slip("k_pair")
def electrical_rule(k_2, k_3):
    """This is the rule for electrical resistors. It needs a loss in $Q$, but ours is in $Q^2$."""
    return 1 / (1 / k_2 + 1 / k_3)


@second_main.slip("k_pair")
def added_as_in_series(k_2, k_3):
    """Resistances add when pipes are in series. These two are in parallel."""
    return k_2 + k_3


@second_main.number(
    "L/s",
    hints="Pipe 1 is in series with the pair.",
    steps=r"""
    $Q$ = √({dz} / ({k_1} + {k_pair})) = {flow_after}.

    *Check:* this is more than the {flow_before} that flowed before.
    """,
)
def flow_after(dz, k_1, k_pair):
    """What is the total flow rate **after** pipe 3 is laid?"""
    k_total = k_1 + k_pair
    return sqrt(dz / k_total)


@second_main.intermediate("m")
def pair_loss(k_pair, flow_after):
    return k_pair * flow_after**2


@second_main.number(
    "L/s",
    hints="First find the head that the pair loses.",
    steps=r"""
    The pair loses {k_pair} × ({flow_after:m^3/s})² = {pair_loss}, and so does each of its pipes.

    $Q_3 = \sqrt{h_L/k_3}$ = √({pair_loss} / {k_3}) = {flow_3}.

    *Check:* this is more than the gain in the total, so pipe 2 now carries less than before.
    """,
)
def flow_3(pair_loss, k_3):
    """How much of that flows in pipe 3?"""
    return sqrt(pair_loss / k_3)


@second_main.slip("flow_3")
def shared_by_area(flow_after, D_2, D_3):
    """This gives both pipes the same velocity. They have the same loss of head instead."""
    return flow_after * D_3**2 / (D_2**2 + D_3**2)


@second_main.slip("flow_3")
def shared_equally(flow_after):
    """The two pipes differ, so they do not share the flow equally."""
    return flow_after / 2


def flow_for(fall, k):
    """The flow in a pipe, which has the sign of the fall in head along it."""
    return copysign(sqrt(abs(fall) / k), fall)


three_reservoirs = Problem(
    """
    Three reservoirs are joined at a junction J, where no water is drawn off. Their surfaces are at
    heights of {z_A} (A), {z_B} (B) and {z_C} (C) above sea level. The pipes from them to J have
    resistances of {k_A} (A), {k_B} (B) and {k_C} (C). Measure heads from sea level.

    ![Reservoir A is the highest, B is in the middle and C is the lowest. A pipe joins each of them
    to the junction J.](figures/14_three_reservoirs.svg)
    """,
    title="Three reservoirs",
    z_A=Given("90 m", low=84, high=100, step=2),
    z_B=Given("60 m", low=52, high=78, step=2),
    z_C=Given("30 m", low=20, high=40, step=2),
    k_A=Given("800 s^2/m^5", low=600, high=2000, step=200),
    k_B=Given("2500 s^2/m^5", low=1500, high=3500, step=500),
    k_C=Given("3000 s^2/m^5", low=1000, high=4000, step=500),
)


@three_reservoirs.number(
    "L/s",
    tolerance=0.02,
    hints="With this head at J, nothing flows in B's pipe. Find the other two flows.",
    steps=r"""
    A supplies √(({z_A} − {z_B}) / {k_A}), and C takes √(({z_B} − {z_C}) / {k_C}).
    The first minus the second is {surplus}.

    *Check:* it is not zero, so this trial head is not the real one.
    """,
)
def surplus(z_A, z_B, z_C, k_A, k_C):
    """As a trial, suppose that the head at J equals the level of B. What is the flow into J minus
    the flow out of J?"""
    from_A = sqrt((z_A - z_B) / k_A)
    to_C = sqrt((z_B - z_C) / k_C)
    return from_A - to_C


@three_reservoirs.choice(
    {"a": "Water flows into B.", "b": "Water flows out of B.", "c": "Nothing flows in B's pipe."},
    why={
        "a": "That needs the head at J to be above B's level. Look at the sign of your trial.",
        "b": "That needs the head at J to be below B's level. Look at the sign of your trial.",
        "c": "That needs the trial to balance exactly.",
    },
    hints="If more water arrives at J than leaves it, must the head there be higher or lower?",
    steps=r"""
    The trial leaves {surplus} at J. A positive value means that the real head is above B's level,
    so B fills. A negative value means that it is below, so B supplies water.

    *Check:* a higher head at J reduces every flow into J, and increases every flow out of it.
    """,
)
def direction(surplus):
    """What really happens at reservoir B?"""
    return "a" if surplus > 0 else "b"


@three_reservoirs.number(
    "m",
    tolerance=0.002,
    points=2,
    hints=[
        "Try a head, find the three flows, and see whether they balance. Then try a better head.",
        "Your first trial tells you on which side of B's level to search.",
    ],
    steps=r"""
    Each pipe brings $\pm\sqrt{|z - H_J|/k}$ to J, with the sign of $z - H_J$. The sum is positive
    if $H_J$ is C's level, and negative if it is A's level. Halve that range again and again, and
    keep the half in which the sum changes sign. This gives $H_J$ = {head}.

    *Check:* the head is on the side of B's level that the first trial showed.
    """,
)
def head(z_A, z_B, z_C, k_A, k_B, k_C):
    """What is the head at J? Give it to the nearest 0.1 m, or better."""
    low, high = z_C, z_A
    for _ in range(30):
        trial = (low + high) / 2
        inflow = (
            flow_for(z_A - trial, k_A) + flow_for(z_B - trial, k_B) + flow_for(z_C - trial, k_C)
        )
        low, high = (trial, high) if inflow > 0 else (low, trial)
    return trial


@three_reservoirs.slip("head")
def reservoir_B_left_out(z_A, z_C, k_A, k_C):
    """This balances A against C alone. The pipe to B carries water too."""
    return (z_A * k_C + z_C * k_A) / (k_A + k_C)


@three_reservoirs.require
def the_direction_is_clear(head, z_A, z_B):
    return abs(head - z_B) > 4 and z_A - head > 6


@three_reservoirs.numbers(
    "L/s",
    tolerance=0.015,
    points=3,
    hints="Each flow follows from the fall in head along its own pipe.",
    steps=r"""
    With $H_J$ = {head}, each flow is $\pm\sqrt{|z - H_J|/k}$. For A, B and C this gives {flows}.

    *Check:* the three flows add to zero.
    """,
)
def flows(head, z_A, z_B, z_C, k_A, k_B, k_C):
    """List the flow rates in the pipes of A, B and C, in that order. Count a flow **towards** J as
    positive."""
    Q_A = flow_for(z_A - head, k_A)
    Q_B = flow_for(z_B - head, k_B)
    Q_C = flow_for(z_C - head, k_C)
    return [Q_A, Q_B, Q_C]


def loop_flow(k_AB, k_BC, k_CA, q_B, q_C):
    """The flow from A to B, by Hardy Cross's method."""
    Q_AB = (q_B + q_C) / 2
    for _ in range(12):
        Q_BC = Q_AB - q_B
        Q_CA = Q_BC - q_C
        imbalance = k_AB * Q_AB * abs(Q_AB) + k_BC * Q_BC * abs(Q_BC) + k_CA * Q_CA * abs(Q_CA)
        slope = 2 * (k_AB * abs(Q_AB) + k_BC * abs(Q_BC) + k_CA * abs(Q_CA))
        Q_AB = Q_AB - imbalance / slope
    return Q_AB


one_loop = Problem(
    """
    Three pipes form a loop. Water enters only at A. Users draw {q_B} at B and {q_C} at C. The
    resistances are {k_AB} for AB, {k_BC} for BC and {k_CA} for CA.

    Count **clockwise** flow as positive: from A to B, from B to C, and from C to A. As a first
    guess, let {guess} flow from A to B.

    ![A triangle of pipes. In clockwise order its corners are A, B and C. Water enters at A, and
    leaves at B and at C.](figures/14_one_loop.svg)
    """,
    title="One loop, by Hardy Cross's method",
    q_B=Given("30 L/s", low=20, high=36, step=2),
    q_C=Given("70 L/s", low=60, high=90, step=5),
    k_AB=Given("2000 s^2/m^5", low=1500, high=3000, step=500),
    k_BC=Given("5000 s^2/m^5", low=4000, high=7000, step=1000),
    k_CA=Given("3000 s^2/m^5", low=2500, high=4500, step=500),
    guess=Given("75 L/s", low=65, high=85, step=5),
)


@one_loop.number(
    "L/s",
    hints="What arrives at B must equal what leaves B.",
    steps=r"""
    Continuity at B gives $Q_{BC}$ = {guess} − {q_B} = {guess_BC}.

    *Check:* it is positive, so this water goes from B to C.
    """,
)
def guess_BC(guess, q_B):
    """For the first guess, what is the flow rate in BC?"""
    return guess - q_B


@one_loop.number(
    "L/s",
    hints="Use continuity at C. A flow from A to C is anticlockwise.",
    steps=r"""
    Continuity at C gives $Q_{CA}$ = {guess_BC} − {q_C} = {guess_CA}.

    *Check:* it is negative, so this water really goes from A to C.
    """,
)
def guess_CA(guess_BC, q_C):
    """For the first guess, what is the flow rate in CA, with its sign?"""
    return guess_BC - q_C


@one_loop.number(
    "m",
    hints="Work in m³/s. An anticlockwise flow gives a negative loss.",
    steps=r"""
    $\sum kQ|Q|$ = {k_AB} × ({guess:m^3/s})² + {k_BC} × ({guess_BC:m^3/s})²
    − {k_CA} × ({guess_CA:m^3/s})² = {imbalance}.

    *Check:* the true flows would give zero. A positive sum means too much clockwise flow.
    """,
)
def imbalance(k_AB, k_BC, k_CA, guess, guess_BC, guess_CA):
    """For the first guess, what is the sum of the head losses, clockwise round the loop?"""
    h_AB = k_AB * guess * abs(guess)
    h_BC = k_BC * guess_BC * abs(guess_BC)
    h_CA = k_CA * guess_CA * abs(guess_CA)
    return h_AB + h_BC + h_CA


@one_loop.slip("imbalance")
def sign_lost_in_the_square(imbalance, k_CA, guess_CA):
    """Squaring a flow loses its sign. Use $Q|Q|$, so that an anticlockwise loss is negative."""
    return imbalance + 2 * k_CA * guess_CA**2


@one_loop.require
def the_guess_is_poor_and_one_flow_is_anticlockwise(imbalance, guess_CA):
    return imbalance > 8 and guess_CA < -0.018


@one_loop.intermediate("s/m^2")
def slope(k_AB, k_BC, k_CA, guess, guess_BC, guess_CA):
    total = k_AB * abs(guess) + k_BC * abs(guess_BC) + k_CA * abs(guess_CA)
    return 2 * total


@one_loop.slip("slope")
def factor_of_two_left_out(slope):
    """The slope of $kQ^2$ is $2kQ$. The 2 is missing from the denominator."""
    return slope / 2


@one_loop.slip("slope")
def signs_kept_in_the_slope(k_AB, k_BC, k_CA, guess, guess_BC, guess_CA):
    """Every term of the denominator is positive. Use $|Q|$ there."""
    return 2 * (k_AB * guess + k_BC * guess_BC + k_CA * guess_CA)


@one_loop.number(
    "L/s",
    points=2,
    hints=r"Divide the sum by its slope, $\sum 2k|Q|$, and think about the sign.",
    steps=r"""
    $\sum 2k|Q|$ = {slope}, so $\Delta Q = -\sum kQ|Q|\,/\sum 2k|Q|$ = −{imbalance} / {slope}
    = {correction}.

    *Check:* the correction is anticlockwise, because the guess had too much clockwise flow.
    """,
)
def correction(imbalance, slope):
    r"""What is Hardy Cross's first correction $\Delta Q$, to be **added** to every flow?"""
    return -imbalance / slope


@one_loop.function(
    "m^3/s",
    ranges={"q_B": (0.01, 0.09), "q_C": (0.01, 0.09), "k_AB": (500, 8000), "k_CA": (500, 8000)},
    points=3,
    hints=[
        "Start from any flows that satisfy continuity, such as half of the supply in AB.",
        "Put your last two steps inside a `for` loop. Twenty rounds are more than enough.",
        "The flow in BC may go either way, so use `Q * abs(Q)` in every pipe.",
    ],
    steps=r"""
    Start with $Q_{AB} = (q_B + q_C)/2$. In each round, find $Q_{BC}$ and $Q_{CA}$ by continuity,
    and then add $\Delta Q = -\sum kQ|Q|\,/\sum 2k|Q|$ to $Q_{AB}$.

    *Check:* equal demands, with equal resistances in AB and CA, must give no flow in BC.
    """,
)
def hardy_cross(k_AB, k_BC, k_CA, q_B, q_C):
    """Write your own function that repeats the correction until the loop balances. It must return
    the flow rate from A to B, for any resistances and demands."""
    return loop_flow(k_AB, k_BC, k_CA, q_B, q_C)


@one_loop.number(
    "L/s",
    hints="Use your function, or make two more corrections by hand.",
    steps=r"""
    The first correction gives {guess} + ({correction}). Further rounds settle on {flow_AB}.

    *Check:* with this flow, the routes A–B–C and A–C lose the same head.
    """,
)
def flow_AB(k_AB, k_BC, k_CA, q_B, q_C):
    """What is the true flow rate from A to B?"""
    return loop_flow(k_AB, k_BC, k_CA, q_B, q_C)


two_pumps = Problem(
    r"""
    A pumping station lifts water by {lift}, from one reservoir to another. The line has a
    resistance of {k}. There are two identical pumps. One pump that carries a flow rate $Q$ gives a
    head of $H_0[1 - (Q/Q_\mathrm{max})^2]$, where $H_0$ is {H_0} and $Q_\mathrm{max}$ is {Q_max}.

    ![On the left, two pumps in series: the water passes through one and then the other. On the
    right, two pumps in parallel: the water divides between them.](figures/14_two_pumps.svg)
    """,
    title="Two pumps",
    lift=Given("12 m", low=8, high=20, step=2),
    k=Given("4000 s^2/m^5", choices=[2000, 3000, 4000, 5000, 20000, 25000, 30000]),
    H_0=Given("36 m", low=30, high=44, step=2),
    Q_max=Given("60 L/s", low=50, high=70, step=5),
)


@two_pumps.intermediate("s^2/m^5")
def droop(H_0, Q_max):
    return H_0 / Q_max**2


@two_pumps.number(
    "L/s",
    hints="Set the pump's head equal to the lift plus the loss.",
    steps=r"""
    Write the pump's head as $H_0 - cQ^2$, with $c = H_0/Q_\mathrm{max}^2$ = {droop}.
    This must equal $\Delta z + kQ^2$, so

    $Q = \sqrt{(H_0 - \Delta z)/(c + k)}$ = √(({H_0} − {lift}) / ({droop} + {k})) = {alone}.

    *Check:* this is less than $Q_\mathrm{max}$.
    """,
)
def alone(H_0, lift, droop, k):
    """What flow rate does one pump deliver alone?"""
    spare_head = H_0 - lift
    return sqrt(spare_head / (droop + k))


@two_pumps.slip("alone")
def lift_left_out(H_0, droop, k):
    """The pump must also raise the water to the upper reservoir."""
    return sqrt(H_0 / (droop + k))


@two_pumps.formula(
    ranges={"Q": (0.01, 0.05), "Q_max": (0.05, 0.1)},
    hints="How much of the flow passes through each pump?",
    steps=r"""
    Each pump carries $Q/2$, and the water passes through only one pump. So the head is
    $H_0[1 - (Q/(2Q_\mathrm{max}))^2]$.

    *Check:* the head at zero flow is still $H_0$, but the largest flow has doubled.
    """,
)
def parallel_head(Q, H_0, Q_max):
    """Write the head that the two pumps give in parallel, when their **total** flow rate is $Q$."""
    return H_0 * (1 - (Q / (2 * Q_max)) ** 2)


@two_pumps.number(
    "L/s",
    points=2,
    hints="Set your formula equal to the lift plus the loss. The line carries the total flow.",
    steps=r"""
    $H_0 - c(Q/2)^2 = \Delta z + kQ^2$, so
    $Q$ = √(({H_0} − {lift}) / ({droop} / 4 + {k})) = {parallel}.

    *Check:* this is less than twice {alone}, because the line now loses more head.
    """,
)
def parallel(H_0, lift, droop, k):
    """What total flow rate do the two pumps deliver in parallel?"""
    spare_head = H_0 - lift
    pair_droop = droop / 4
    return sqrt(spare_head / (pair_droop + k))


@two_pumps.slip("parallel")
def flow_doubled(alone):
    """Two pumps double the flow only at the same head. More flow needs more head in this line."""
    return 2 * alone


@two_pumps.slip("parallel")
def half_not_squared(H_0, lift, droop, k):
    """Each pump carries half of the flow, and that half must be squared too."""
    return sqrt((H_0 - lift) / (droop / 2 + k))


@two_pumps.number(
    "L/s",
    points=2,
    hints="Both pumps carry the whole flow, and their heads add.",
    steps=r"""
    $2(H_0 - cQ^2) = \Delta z + kQ^2$, so
    $Q$ = √((2 × {H_0} − {lift}) / (2 × {droop} + {k})) = {series}.

    *Check:* this is still less than $Q_\mathrm{max}$, since each pump carries all of it.
    """,
)
def series(H_0, lift, droop, k):
    """What flow rate do the two pumps deliver in series?"""
    spare_head = 2 * H_0 - lift
    pair_droop = 2 * droop
    return sqrt(spare_head / (pair_droop + k))


@two_pumps.slip("series")
def only_the_shutoff_head_doubled(H_0, lift, droop, k):
    """The whole of the pump's curve doubles, and not only its head at zero flow."""
    return sqrt((2 * H_0 - lift) / (droop + k))


@two_pumps.require
def one_arrangement_clearly_wins(series, parallel):
    return abs(series / parallel - 1) > 0.08


@two_pumps.choice(
    {"a": "in series", "b": "in parallel", "c": "Neither way delivers any water."},
    why={
        "b": "Pumps in parallel share the flow, but give no more head than one pump can.",
        "c": "One pump cannot reach this height, but one of the arrangements gives more head.",
    },
    hints="What is the largest head that each arrangement can give?",
    steps=r"""
    In parallel the head is at most $H_0$, which is too little. In series it is up to $2H_0$.

    *Check:* heads add in series, and flows add in parallel.
    """,
)
def high_lift():
    """At another station, the same two pumps must lift water by $1.5H_0$. How must they be
    joined?"""
    return "a"


siphon = Problem(
    """
    A hose of diameter {D} siphons water (density {rho}) out of a pond. It ends in the open air,
    {fall} below the pond's surface. Its highest point S is {rise} above that surface. The hose is
    {L} long in all, and {L_S} of it lies between the inlet and S.

    The friction factor is {f}, and the inlet has $K$ = {K_in}. Ignore the bends, but **keep the
    velocity head**. The pressure of the atmosphere is {p_atm}.

    ![A hose rises from a pond to its highest point S, and then falls to an open end below the
    level of the pond.](figures/14_siphon.svg)
    """,
    title="A siphon",
    D=Given("50 mm", choices=[40, 50, 65]),
    rho=Given("998 kg/m^3"),
    fall=Given("4 m", low=3, high=6, step=0.5),
    rise=Given("2.5 m", low=2, high=3.5, step=0.25),
    L=Given("18 m", low=16, high=22, step=1),
    L_S=Given("6 m", low=5, high=7, step=0.5),
    f=Given("0.022", low=0.02, high=0.026, step=0.002),
    K_in=Given("0.8"),
    p_atm=Given("101 kPa"),
)


@siphon.number(
    "m/s",
    points=2,
    hints="Write the energy equation from the pond's surface to the jet, which is still moving.",
    steps=r"""
    The fall supplies the jet's velocity head and the losses:
    $\Delta z = (1 + K + fL/D)\,V^2/(2g)$.

    $V$ = √(2 × 9.81 m/s² × {fall} / (1 + {K_in} + {f} × {L} / {D:m})) = {speed}.

    *Check:* the height of S is not in this equation.
    """,
)
def speed(fall, K_in, f, L, D):
    """What is the mean velocity in the hose?"""
    K_pipe = f * L / D
    K_total = 1 + K_in + K_pipe
    return sqrt(2 * g * fall / K_total)


@siphon.slip("speed")
def jet_left_out(fall, K_in, f, L, D):
    """The jet carries one velocity head away with it. That is missing here."""
    return sqrt(2 * g * fall / (K_in + f * L / D))


@siphon.slip("speed")
def fall_from_the_top(speed, fall, rise):
    """This measures the fall from S. It is the pond's surface that drives the flow."""
    return speed * sqrt((fall + rise) / fall)


@siphon.intermediate("m")
def head_used(speed, K_in, f, L_S, D):
    velocity_head = speed**2 / (2 * g)
    K_pipe = f * L_S / D
    return (1 + K_in + K_pipe) * velocity_head


@siphon.slip("head_used")
def velocity_head_left_out(head_used, speed):
    """The water at S is moving, and its velocity head also lowers the pressure."""
    return head_used - speed**2 / (2 * g)


@siphon.slip("head_used")
def whole_length_before_the_top(fall):
    """This uses the friction of the whole hose. Only the part before S counts."""
    return fall


@siphon.number(
    "kPa",
    points=2,
    hints="Write the energy equation from the pond's surface to S.",
    steps=r"""
    The velocity head and the losses up to S take
    (1 + {K_in} + {f} × {L_S} / {D:m}) × ({speed})² / (2 × 9.81 m/s²) = {head_used}.

    $p_S$ = {p_atm} − {rho} × 9.81 m/s² × ({rise} + {head_used}) = {top_pressure}.

    *Check:* this is below atmospheric pressure, but well above zero.
    """,
)
def top_pressure(p_atm, rho, rise, head_used):
    """What is the **absolute** pressure at S?"""
    suction = rho * g * (rise + head_used)
    return p_atm - suction


@siphon.slip("top_pressure")
def gauge_for_absolute(top_pressure, p_atm):
    """This is the gauge pressure. An absolute pressure includes that of the atmosphere."""
    return top_pressure - p_atm


@siphon.slip("top_pressure")
def still_water(p_atm, rho, rise):
    """This would be the pressure if the water were at rest. The flow lowers it further."""
    return p_atm - rho * g * rise


@siphon.number(
    "m",
    hints="The velocity and the losses do not change. Only the height of S does.",
    steps=r"""
    S can rise by a further ({top_pressure} − 30 kPa) / ({rho} × 9.81 m/s²). Add the present
    {rise} to get {highest}.

    *Check:* this is well below the 10.3 m of water that the atmosphere can hold up.
    """,
)
def highest(top_pressure, rho, rise):
    """To stop air from collecting at S, the absolute pressure there must be at least 30 kPa. How
    high above the pond's surface may S be? Both lengths of hose and the outlet stay the same."""
    spare_head = (top_pressure - 30e3) / (rho * g)
    return rise + spare_head


@siphon.require
def the_hose_can_reach_that_height(highest, fall, L, L_S):
    return highest < L_S and highest + fall < L - L_S


@siphon.slip("highest")
def extra_height_only(highest, rise):
    """This is how much further S can rise. The question asks for its height above the pond."""
    return highest - rise


# Each pipe's length and diameter, in metres. Its name gives its start and its end.
VILLAGE = {
    "RA": (600, 0.25),
    "AB": (400, 0.2),
    "AC": (500, 0.2),
    "BC": (300, 0.15),
    "BD": (500, 0.15),
    "CD": (400, 0.15),
}


@cache
def village_network(q_B, q_C, q_D, closed):
    """The solution with heads measured from the reservoir's surface."""
    pipes = {
        name: {"start": name[0], "end": name[1], "length": L, "diameter": D, "roughness": 1e-4}
        for name, (L, D) in VILLAGE.items()
        if name != closed
    }
    demands = {"B": q_B, "C": q_C, "D": q_D}
    return solve_network(pipes=pipes, heads={"R": 0}, demands=demands, density=1000, viscosity=1e-3)


village = Problem(
    """
    A reservoir R supplies a village. Its surface is {z_R} above sea level. Users draw {q_B} at B,
    {q_C} at C and {q_D} at D. Junction D is {z_D} above sea level.

    ![A pipe runs from the reservoir R to A. Pipes join A to B and to C, B to C, and both B and C
    to D. Water leaves at B, C and D.](figures/14_village.svg)

    | Pipe | RA | AB | AC | BC | BD | CD |
    |---|---|---|---|---|---|---|
    | Length (m) | 600 | 400 | 500 | 300 | 500 | 400 |
    | Diameter (mm) | 250 | 200 | 200 | 150 | 150 | 150 |

    Every pipe has a roughness of 0.1 mm, and $f$ now follows Colebrook's equation. The water has a
    density of 1000 kg/m³ and a viscosity of 0.001 Pa·s. Use `flow.solve_network`, as in the
    lecture. You can import it with `from pipelab import flow`.
    """,
    title="A village with two loops",
    z_R=Given("85 m", low=80, high=95, step=1),
    q_B=Given("40 L/s", choices=[35, 40, 45]),
    q_C=Given("10 L/s", choices=[8, 10, 12]),
    q_D=Given("30 L/s", choices=[25, 30, 35]),
    z_D=Given("42 m", low=36, high=46, step=2),
)


@village.number(
    "L/s",
    tolerance=0.02,
    points=2,
    hints="Give `start` as B and `end` as C. The sign of the result then shows the direction.",
    steps=r"""
    Describe the six pipes in SI units. Fix the head at R, and give the three demands. Then
    `network.flow_rates["BC"]` is {cross_flow}.

    *Check:* it is negative, so C helps to supply the large demand at B.
    """,
)
def cross_flow(q_B, q_C, q_D):
    """What is the flow rate in BC? Count a flow from B to C as positive."""
    return village_network(q_B, q_C, q_D, None).flow_rates["BC"]


@village.intermediate("m")
def head_D(z_R, q_B, q_C, q_D):
    loss = -village_network(q_B, q_C, q_D, None).heads["D"]
    return z_R - loss


@village.number(
    "kPa",
    points=2,
    hints=r"The solver gives the head, which is $p/(\rho g) + z$.",
    steps=r"""
    The head at D is {head_D}, so
    $p = \rho g(H - z)$ = 1000 kg/m³ × 9.81 m/s² × ({head_D} − {z_D}) = {pressure}.

    *Check:* this is less than the pressure with no flow, when the head everywhere is {z_R}.
    """,
)
def pressure(head_D, z_D):
    """What is the gauge pressure at D?"""
    pressure_head = head_D - z_D
    return 1000 * g * pressure_head


@village.slip("pressure")
def height_left_out(head_D):
    """The head includes the height of the junction. Only the rest of it is pressure."""
    return 1000 * g * head_D


@village.intermediate("m")
def repair_head_D(z_R, q_B, q_C, q_D):
    loss = -village_network(q_B, q_C, q_D, "AB").heads["D"]
    return z_R - loss


@village.number(
    "kPa",
    tolerance=0.015,
    points=2,
    hints="Add `closed=True` to that pipe, and solve again.",
    steps=r"""
    With AB closed, the head at D is {repair_head_D}, so
    $p$ = 1000 kg/m³ × 9.81 m/s² × ({repair_head_D} − {z_D}) = {repair_pressure}.

    *Check:* this is lower than {pressure}, because all of the water must now pass through AC.
    """,
)
def repair_pressure(repair_head_D, z_D):
    """Pipe AB is closed for repair, and the demands stay the same. What is the gauge pressure at
    D now?"""
    pressure_head = repair_head_D - z_D
    return 1000 * g * pressure_head


@village.require
def the_village_still_has_water(repair_pressure):
    return repair_pressure > 120e3


@village.choice(
    {"a": "RA", "b": "AC", "c": "BC", "d": "CD"},
    why={
        "b": "Water can still reach C through B.",
        "c": "B and C each have their own pipe from A.",
        "d": "Water can still reach D through B.",
    },
    hints="Which pipe is not part of any loop?",
    steps=r"""
    Every pipe but RA lies in a loop, so the water has a second route round it.

    *Check:* close RA in the solver. It reports that part of the network is cut off.
    """,
)
def weak_point():
    """AB is open again. Which one pipe, if it were closed, would leave users with no water?"""
    return "a"


@village.text(hints="Compare this network with one that has only RA, AB, AC and BD.")
def why_loops():
    """A network with no loops would need less pipe. Give two reasons for building loops."""
    return """
    With loops, one pipe can be closed for repair while every user still has water. The flow also
    divides between several routes, so less head is lost, and a large demand such as a fire can be
    supplied from two sides.
    """
