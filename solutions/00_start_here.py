"""Sheet 00: Start here

There is no fluid mechanics here: just one bicycle, and one answer of each kind.
"""

from math import pi

from pipelab import Given, Problem

ride = Problem(
    "A bicycle's wheels have a diameter of {D}. On the way to a lecture they turn {turns} times, "
    "without skidding, and the ride takes {t}.",
    title="A bicycle ride",
    D=Given("700 mm", low=500, high=740, step=20),
    turns=Given("1500", low=1200, high=2000, step=100),
    t=Given("12 min", low=10, high=15, step=1),
)


@ride.number(
    "km",
    hints=[
        "How far does the bicycle move while a wheel turns once?",
        "In one turn, the bicycle moves forwards by the circumference of the wheel.",
    ],
    steps=r"""
    Each of the $N$ turns covers one circumference:
    $s = \pi D N$ = π × {D:m} × {turns} = {distance}.

    *Check:* a few kilometres is a sensible distance to cycle to a lecture.
    """,
)
def distance(D, turns):
    """How far does the bicycle travel?"""
    return pi * D * turns


@ride.number(
    "m/s",
    hints="Use the distance that you have just found. How many seconds does the ride take?",
    steps=r"""
    The mean speed is the distance divided by the time:
    $V = s/t$ = {distance:m} / {t:s} = {speed}.

    *Check:* this is {speed:km/h}, which is faster than walking and slower than racing.
    """,
)
def speed(distance, t):
    """What is its mean speed?"""
    return distance / t


@ride.formula(
    ranges={"s": (100, 5000)},
    hints="Each turn covers one circumference. How many circumferences fit into the distance?",
    steps=r"""
    Divide the distance by the circumference: $N = s/(\pi D)$.

    *Check:* a length divided by a length is a pure number, as a count must be.
    """,
)
def count(s, D):
    """How many times does a wheel of diameter $D$ turn in a distance $s$?"""
    return s / (pi * D)


@ride.function(
    "m/s",
    ranges={"period": (0.2, 2)},
    profile="period",
    hints="Speed is distance divided by time. Use the distance and the time of one turn.",
    steps=r"""
    The bicycle covers $\pi D$ in one period, so its speed is $\pi D$ divided by the period.

    *Check:* a longer period gives a lower speed.
    """,
)
def speedometer(D, period):
    """A speedometer measures the time of one turn of the wheel. Write a function that gives the
    speed from the wheel's diameter `D` and that time, `period`."""
    return pi * D / period


@ride.choice(
    {"a": "too low", "b": "correctly", "c": "too high"},
    why={
        "a": "A smaller wheel turns more often in each kilometre, not less often.",
        "b": "The speedometer only times the turns. It cannot know that each turn is now shorter.",
    },
    hints="At the same true speed, does a smaller wheel take more or less time to turn?",
    steps=r"""
    The smaller wheel has a shorter period, but the speedometer still uses the old, larger $D$.

    *Check:* a wheel of half the size turns twice as often, so the reading would double.
    """,
)
def smaller_wheel():
    """The speedometer is moved to a bicycle with smaller wheels, and nobody changes its setting for
    the diameter. How does it now read?"""
    return "c"


@ride.text(hints="Think about the tyre where it meets the road.")
def real_ride():
    """In a sentence, give one reason why the true distance might differ from your answer."""
    return "The tyre flattens under the rider's weight, so each turn covers a little less than πD."
