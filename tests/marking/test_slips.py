"""Each wrong answer here is worked by hand from the slip, not taken from the marker."""

import re
from math import log, log10, pi, sin

import pytest
from scipy.optimize import brentq
from support.sheets import OIL_LINE, marks, sheet_from

from pipelab.marking import Status
from pipelab.marking.verdict import explanation_text

LINE = sheet_from(OIL_LINE)
SPEED = 0.0035 / (pi * 0.025**2)


def named(mark):
    """The documented codes. One that is derived from the solution holds a colon."""
    return {code for code in mark.slips if ":" not in code}


def codes(sheet, key, typed):
    return named(marks(sheet, {key: typed})[key])


@pytest.mark.parametrize(
    ("part", "typed", "expected"),
    [
        ("speed", 0.0035 / (pi * 0.05**2), {"diameter_for_radius"}),
        ("speed", 0.0035 / (pi * 0.025**2 / 4), {"radius_for_diameter"}),
        ("speed", 3.5 / (pi * 0.025**2), {"unconverted_unit", "power_of_ten"}),
        ("speed", -1.783, {"wrong_sign"}),
        ("speed", 17.83, {"power_of_ten"}),
        ("speed", 1.75, {"rounded_early"}),
        ("speed", 2.6, set()),
        ("drop", 32 * 0.1 * 300 * SPEED / 0.025**2 / 1000, {"radius_for_diameter"}),
        ("drop", 128 * 0.1 * 300 * 0.0035 / (pi * 0.025**4) / 1000, {"radius_for_diameter"}),
        ("drop", 684500, {"answer_in_si", "power_of_ten"}),
        ("drop", "2282 Pa/m", {"wrong_dimension"}),
        ("stress", 684.5 * 0.05 / 1200, {"unconverted_unit", "power_of_ten"}),
    ],
)
def test_slips_are_found_with_no_work_by_the_author(part, typed, expected):
    assert codes(LINE, f"line.{part}", typed) == expected


def test_a_wrong_dimension_is_named():
    note = marks(LINE, {"line.drop": "2282 Pa/m"})["line.drop"].note
    assert note == "This is a pressure gradient, but a pressure (in kPa) is asked for."


def test_degrees_left_unconverted():
    sheet = sheet_from("""
        p = Problem("{L} at {slope}", L=Given("40 m"), slope=Given("15 deg"))
        @p.number("m")
        def rise(L, slope):
            "?"
            return L * sin(slope)
    """)
    mark = marks(sheet, {"p.rise": 40 * sin(15)})["p.rise"]
    assert "degrees" in mark.slips["unconverted_unit"]


def test_a_length_is_known_for_a_diameter_from_the_statement():
    sheet = sheet_from("""
        p = Problem("A hose of diameter {size} is {x} long.", size=Given("1 m"), x=Given("3 m"))
        @p.number("m^2")
        def wetted(size, x):
            "?"
            return pi * size * x**2
    """)
    assert codes(sheet, "p.wetted", pi * 0.5 * 9) == {"radius_for_diameter"}
    assert codes(sheet, "p.wetted", pi * 1.5**2) == set()


FRICTION = """
    import math
    p = Problem("{nu} {rho} {V} {D}", nu=Given("1e-6 m^2/s"), rho=Given("870 kg/m^3"),
                V=Given("2 m/s"), D=Given("0.05 m"))
    p.watch_for(slips.fanning_for_darcy("f"), slips.laminar_law("f", reynolds="Re"),
                slips.mu_for_nu("nu", density="rho"), slips.peak_for_mean("V", ratio=1.2))
    def smooth(Re):
        return (1.8 * math.log10(Re / 6.9)) ** -2
    @p.number()
    def Re(V, D, nu):
        "?"
        return V * D / nu
    @p.number()
    def f(Re):
        "?"
        return smooth(Re)
    @p.number("Pa/m")
    def gradient(f, rho, V, D):
        "?"
        return f * rho * V**2 / (2 * D)
"""
DARCY = (1.8 * log10(1e5 / 6.9)) ** -2


@pytest.mark.parametrize(
    ("part", "typed", "code"),
    [
        ("Re", 1e5 / 870, "mu_for_nu"),
        ("Re", 1.2e5, "peak_for_mean"),
        ("f", DARCY / 4, "fanning_for_darcy"),
        ("f", 64 / 1e5, "laminar_law"),
        ("f", (1.8 * log(1e5 / 6.9)) ** -2, "ln_for_log10"),
        ("gradient", 32 * 870e-6 * 2 / 0.05**2, "laminar_law"),
    ],
)
def test_the_courses_slips(part, typed, code):
    assert codes(sheet_from(FRICTION), f"p.{part}", typed) == {code}


def test_the_mirror_images_of_the_courses_slips():
    sheet = sheet_from("""
        p = Problem("{f_F} {u} {mu} {rho} a gap of {a}", f_F=Given(0.005), u=Given("3 m/s"),
                    mu=Given("0.2 Pa s"), rho=Given("870 kg/m^3"), a=Given("2 m"))
        p.watch_for(slips.darcy_for_fanning("f_F"), slips.mean_for_peak("u", ratio=1.5),
                    slips.nu_for_mu("mu", density="rho"))
        @p.number()
        def product(f_F, u, mu, a):
            "?"
            return f_F * u * mu * a**3
    """)
    assert codes(sheet, "p.product", 0.02 * 3 * 0.2 * 8) == {"darcy_for_fanning"}
    assert codes(sheet, "p.product", 0.005 * 2 * 0.2 * 8) == {"mean_for_peak"}
    assert codes(sheet, "p.product", 0.005 * 3 * 0.2 / 870 * 8) == {"nu_for_mu"}
    assert codes(sheet, "p.product", 0.005 * 3 * 0.2) == {"half_gap_for_gap"}


def test_two_slips_with_one_result_are_both_named():
    sheet = sheet_from(
        OIL_LINE,
        """
        @line.slip("speed")
        def forgot_the_quarter(Q, D):
            "The area of a circle is not πD²."
            return Q / (pi * D**2)
    """,
    )
    mark = marks(sheet, {"line.speed": SPEED / 4})["line.speed"]
    assert set(mark.slips) == {"forgot_the_quarter", "diameter_for_radius"}
    assert "The area of a circle is not πD²." in explanation_text(mark)[0]


@pytest.mark.parametrize("factor", [4, 1 / 4, 16, -1, 10, 1000, 1e-6, 1.03, 2.7])
def test_no_message_gives_the_answer_away(factor):
    mark = marks(LINE, {"line.drop": 684.5 * factor})["line.drop"]
    assert mark.status is Status.WRONG
    assert not re.search(r"68[45]", " ".join(explanation_text(mark)))


def test_a_slip_is_found_on_top_of_an_earlier_error():
    result = marks(LINE, {"line.speed": 2.6, "line.drop": 32 * 0.1 * 300 * 2.6 / 0.025**2 / 1000})
    assert named(result["line.drop"]) == {"radius_for_diameter"}


def test_a_right_earlier_answer_clears_its_givens_of_being_unconverted():
    line = sheet_from(OIL_LINE)
    assert marks(line, {"line.drop": "684500 kPa"})["line.drop"].causes[0] == "unconverted_unit"
    after_speed = marks(line, {"line.speed": 1.783, "line.drop": "684500 kPa"})["line.drop"]
    assert "unconverted_unit" not in after_speed.slips


def test_ln_for_log10_is_named_when_the_solution_calls_the_library():
    sheet = sheet_from("""
        from pipelab import flow
        line = Problem("{Re} and {rough}", Re=Given(1e5), rough=Given(1e-4))
        line.watch_for(slips.ln_in_colebrook("f", reynolds="Re", relative_roughness="rough"))

        @line.number()
        def f(Re, rough):
            "?"
            return flow.colebrook(Re, rough)
    """)
    with_ln = brentq(lambda f: f**-0.5 + 2 * log(1e-4 / 3.7 + 2.51e-5 * f**-0.5), 1e-4, 1)
    assert "ln_for_log10" in marks(sheet, {"line.f": with_ln})["line.f"].slips


def test_an_authors_slip_just_outside_the_tolerance_is_named_if_it_fits_closely():
    sheet = sheet_from(
        'p = Problem("")\n@p.number()\ndef x():\n "?"\n return 100',
        '@p.slip("x")\ndef linearised():\n "Not a straight line."\n return 101.5',
    )
    assert codes(sheet, "p.x", 101.5) == {"linearised"}
    assert codes(sheet, "p.x", 102.2) == set()


def test_a_right_earlier_answer_rules_out_the_slip_that_would_have_spoilt_it():
    half_re = 802.1 / 2
    assert codes(LINE, "line.Re", half_re) >= {"radius_for_diameter", "diameter_for_radius"}
    mark = marks(LINE, {"line.speed": SPEED, "line.Re": half_re})["line.Re"]
    assert named(mark) == {"radius_for_diameter"}


def test_a_slip_in_the_last_step_is_found_past_an_intermediate():
    sheet = sheet_from(
        'p = Problem("{D}", D=Given("0.1 m"))\n@p.intermediate()\ndef f(D):\n return D**0.25',
        '@p.number()\ndef loss(f, D):\n "?"\n return f / D',
    )
    assert codes(sheet, "p.loss", 0.1**0.25 / 0.05) == {"radius_for_diameter"}


def test_a_given_that_is_converted_by_hand_as_well():
    sheet = sheet_from(
        'p = Problem("{w}", w=Given("90 rpm"))\n@p.number("m/s")\ndef rim(w):\n "?"\n return w / 5'
    )
    assert codes(sheet, "p.rim", 90 * (2 * pi / 60) ** 2 / 5) == {"converted_twice"}
