"""The words that name units.

Only listed symbols are known. pint would put any prefix on any unit, and so finds a pico-year in
`pa` and a centi-fermi in `cfm`.
"""

import re
from contextlib import suppress
from difflib import get_close_matches

from pipelab.errors import InputError
from pipelab.units.si import registry

# One unit an entry: pint's name, the symbol that is printed, then other spellings.
_TABLE = """
meter m metre; kilometer km kilometre; decimeter dm; centimeter cm centimetre
millimeter mm millimetre; micrometer µm um micrometre micron; nanometer nm nanometre
inch in ins inches "; foot ft feet '; yard yd; mile mi; thou thou; hectare ha
liter L l litre ltr lit; milliliter mL ml millilitre; microliter µL µl uL ul; centiliter cL cl
deciliter dL dl; kiloliter kL kl; megaliter ML megalitre; cubic_centimeter cc
gallon USgal gal; imperial_gallon UKgal impgal; oil_barrel bbl
second s sec secs; millisecond msec ms; microsecond µs us; minute min mins; hour h hr hrs
day d; week wk; year yr yrs annum; hertz Hz; kilohertz kHz
kilogram kg kgs; gram g gm; milligram mg; megagram Mg
metric_ton t tonne; pound lbm lb lbs; slug slug
newton N; millinewton mN; micronewton µN uN; kilonewton kN; meganewton MN; dyne dyn
force_pound lbf; force_kilogram kgf; kip kip
pascal Pa; micropascal µPa uPa; millipascal mPa; hectopascal hPa; kilopascal kPa
megapascal MPa; gigapascal GPa; bar bar bara; millibar mbar; standard_atmosphere atm; torr Torr
pound_force_per_square_inch psi psia psid; pound_force_per_square_foot psf
kip_per_square_inch ksi; millimeter_Hg mmHg; centimeter_Hg cmHg; inch_Hg inHg
meter_H2O mH₂O; centimeter_H2O cmH₂O; millimeter_H2O mmH₂O; inch_H2O inH₂O; foot_H2O ftH₂O
poise P; centipoise cP cps; stokes St stoke; centistokes cSt centistoke; reyn reyn
joule J; millijoule mJ; kilojoule kJ; megajoule MJ; gigajoule GJ; calorie cal; kilocalorie kcal
british_thermal_unit Btu; watt_hour Wh; kilowatt_hour kWh kWhr; megawatt_hour MWh
watt W; microwatt µW uW; milliwatt mW; kilowatt kW; megawatt MW; gigawatt GW; horsepower hp
gallon_per_minute gpm USgpm; gallon_per_hour gph; cubic_foot_per_second cfs cusec
cubic_foot_per_minute cfm; mile_per_hour mph; kilometer_per_hour kph kmh kmph; foot_per_second fps
kelvin K °K; degree_Celsius °C C celsius centigrade; degree_Fahrenheit °F F fahrenheit
degree_Rankine °R rankine; delta_degree_Celsius Δ°C; delta_degree_Fahrenheit Δ°F
radian rad; degree ° deg; turn rev revs revolution cycle; revolutions_per_minute rpm
revolutions_per_second rps; percent % pct; permille ‰; ppm ppm
mole mol; kilomole kmol; ampere A amp; volt V; USD USD $ dollar
"""
_ROWS = [entry.split() for entry in re.split("[;\n]", _TABLE.strip())]
SYMBOLS = {row[0]: row[1] for row in _ROWS}

# Each spelling stands for a product of units, as (pint name, power) pairs.
Product = tuple[tuple[str, int], ...]
_SPELLINGS: dict[str, Product] = {word: ((row[0], 1),) for row in _ROWS for word in row}
_SPELLINGS |= {
    "lps": (("liter", 1), ("second", -1)),
    "lpm": (("liter", 1), ("minute", -1)),
    "lph": (("liter", 1), ("hour", -1)),
    "fpm": (("foot", 1), ("minute", -1)),
    "cumec": (("meter", 3), ("second", -1)),
    "Nm": (("newton", 1), ("meter", 1)),  # not nm with a slip of the shift key
    "dimensionless": (),
}

# Symbols that people run together, as in Pas, Ns, kgm^-3 and W/mK.
_JOINABLE = "N kN mN Pa mPa kPa MPa kg g m cm mm s h K W kW J kJ L l ft lbf lbm dyn".split()  # noqa: SIM905

# A capital is all that tells these from something else: 60 D is sixty diameters, not days.
_CASE_MATTERS = {"D", "G", "H", "T", "a", "c", "f", "k", "p", "v", "US"}

_REFUSED = {
    "mWh": "could mean MWh or a thousandth of a Wh. Write MWh or Wh",
    "Mbar": "could mean mbar or a million bar. Write mbar or bar",
    "Mm": "could mean mm or a million metres. Write mm or km",
    "NM": "could mean N·m or nm. Type the one you mean",
    "ton": "could mean a tonne, a US ton or a UK ton. Write t for 1000 kg, or use kg or lb",
    "mil": "could mean a millimetre, a millilitre or 0.001 in. Write mm, mL or thou",
    "barrel": "could mean 42 or 31.5 US gallons. Write bbl for the oil barrel of 42",
    "oz": "could mean a mass or a fluid ounce. Use g, lb or mL",
    "cms": "could mean cm, cm·s or m³/s. Type the one you mean",
    "of": "starts a remark. For a head write the length alone, as in 3 m; for a pressure, 3 mH2O",
}
_GAUGE = re.compile(r"(psi|bar|[kM]?Pa)g|gauge|gage", re.IGNORECASE)


def look_up(word: str) -> Product:
    """Return the units that a word names, or raise InputError."""
    if word in _SPELLINGS:
        return _SPELLINGS[word]
    for refused in (word, word.lower().removesuffix("s"), word.lower()):
        if refused in _REFUSED:
            raise InputError(f"In a unit, {word!r} {_REFUSED[refused]}.")
    if _GAUGE.fullmatch(word):
        raise InputError(
            "A gauge pressure could mean the figure as it stands or that figure plus one "
            "atmosphere. Give the pressure that is asked for in a plain unit, such as kPa or psi."
        )
    if word not in _CASE_MATTERS:
        for search in (_in_any_case, _spelt_out, _run_together, _run_together_in_any_case):
            readings = search(word)
            if len(readings) == 1:
                return readings[0]
            if readings:
                choices = " or ".join(sorted("·".join(SYMBOLS[n] for n, _ in r) for r in readings))
                raise InputError(
                    f"The unit {word!r} could mean {choices}. Type the one you mean, "
                    "with its capitals."
                )
    close = get_close_matches(word, _SPELLINGS, n=1, cutoff=0.8)
    advice = f"Did you mean {close[0]}?" if close else "Use symbols such as m/s, kPa or Pa·s."
    raise InputError(f"The unit {word!r} is not known. {advice}")


def split_rate(word: str) -> list[str]:
    """Cut the time off a word with a negative power: ms^-1 is m·s⁻¹, not per millisecond."""
    stem, last = word[:-1], word[-1]
    is_plural_time = stem in ("sec", "min", "hr", "yr")
    is_symbol = stem in _SPELLINGS and len(stem) < 4
    return [stem, last] if last in "sh" and is_symbol and not is_plural_time else [word]


def _in_any_case(word: str) -> list[Product]:
    forms = {word.lower()}
    if len(word) > 3 and not word.lower().endswith("pas"):  # a plural, but not N·s or mPa·s
        forms.add(word.lower().removesuffix("s"))
    return list({units for known, units in _SPELLINGS.items() if known.lower() in forms})


def _run_together(word: str, *, any_case: bool = False) -> list[Product]:
    """Find the ways to cut a word into the fewest joinable symbols, three at most."""
    fold = str.lower if any_case else str
    cuts: list[tuple[Product, str]] = [((), fold(word))]
    for _ in range(3):
        cuts = [
            (units + _SPELLINGS[symbol], rest[len(symbol) :])
            for units, rest in cuts
            for symbol in _JOINABLE
            if rest.startswith(fold(symbol)) and _SPELLINGS[symbol][0] not in units
        ]
        if whole := {units for units, rest in cuts if not rest}:
            return list(whole)
    return []


def _run_together_in_any_case(word: str) -> list[Product]:
    return _run_together(word, any_case=True)


def _spelt_out(word: str) -> list[Product]:
    """Find a unit that is not listed here by its full name in pint, such as furlong."""
    import pint

    with suppress(pint.PintError):
        name = registry().get_name(word)
        if len(name) > 2 and word in (name, name + "s"):
            return [((name, 1),)]
    return []
