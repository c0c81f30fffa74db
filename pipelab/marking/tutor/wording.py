"""Put a change to a term into words. They point to the place, and never give the right line."""

import math

from pipelab import slips
from pipelab.arithmetic.dimensions import is_gravity
from pipelab.arithmetic.edits import Edit
from pipelab.arithmetic.terms import FAILURES, Term, names_in, operation_of, value_of

# What a student did, if the solution with this kind of edit gives their answer.
_MISTAKES = {
    "factor_lost": "{factor} was left out",
    "factor_inverted": "{factor} is on the wrong side of a division",
    "factor_added": "an extra factor of {old} came in",
    "divisor_added": "a factor of {old} is missing, or was divided out",
    "term_lost": "{term} was left out",
    "term_doubled": "{term} is out by a factor of two",
    "complement": "the share of the rest was given, not the share that is asked for",
    "blasius_law": "Blasius's law was used, which holds only for turbulent flow in a smooth pipe",
    "sign_flipped": "{term} has the wrong sign",
    "sign_dropped": "the sign of {old} was dropped",
    "difference_reversed": "a difference was taken the wrong way round",
    "ratio_inverted": "the ratio with {old} is upside down",
    "root_lost": "the root was not taken",
    "root_added": "a square root was taken where none belongs",
    "power_lost": "{factor} was not raised to its power",
    "power_added": "{old} was squared where it should not be",
    "wrong_power": "{factor} has the wrong power",
    "power_of_a_sum": "the power of a sum or difference was confused with that of each term",
    "brackets": "brackets were lost or misplaced around {old}",
    "unconverted": "{old} was not converted",
    "function_lost": "`{old_text}` was left out",
    "wrong_function": "`{new_text}` was used where `{old_text}` belongs",
    "digits_swapped": "two digits of {old} were swapped",
    "decimal_point": "{old} was copied or converted with the wrong power of ten",
    "wrong_constant": "the constant {new} was used, which belongs to another law or case",
    "wrong_value": "{new} was used where {old} belongs",
    "values_swapped": "{old} and {new} changed places",
    "conversion_missed": "the conversion between {new_text} went wrong for {old}",
    "gauge_and_absolute": "gauge and absolute pressure were mixed in {old}",
    "water_density": "the density of water was used for {old}",
}
# Edits that are among the documented slips.
_NAMED = {
    ("wrong_function", "log10", "log"): ("ln_for_log10", slips.LN_FOR_LOG10),
    ("wrong_function", "log", "log10"): (
        "log10_for_ln",
        "log₁₀ was used where the natural logarithm belongs.",
    ),
}
# What is amiss in a student's line, if this kind of edit mends it.
_MENDS = {
    "factor_lost factor_inverted": "Check each factor, and its side of the division.",
    "factor_added": "A factor is missing from it, or one is there that should not be.",
    "conversion_missed unconverted decimal_point": "Check its units and its power of ten.",
    "term_lost": "It has a term that does not belong.",
    "term_added": "A term is missing from it.",
    "sign_flipped difference_reversed": "Check its signs.",
    "ratio_inverted": "A ratio in it is upside down.",
    "root_lost root_added power_lost power_added wrong_power": "Check its powers and roots.",
    "brackets power_of_a_sum": "Check its brackets.",
    "function_lost wrong_function": "Check which function it should call.",
    "digits_swapped miscopied": "Compare its number with the statement.",
    "wrong_constant": "Check the constant in it.",
    "wrong_value values_swapped": "It uses one quantity where another belongs.",
}
_MEND_OF = {kind: text for kinds, text in _MENDS.items() for kind in kinds.split()}


def mistake(edit: Edit, step: str, *, is_last: bool) -> tuple[str, str]:
    """The code and the sentence for an edit to the solution. `step` names where it was made.

    A code holds only the sheet's own names, so it is the same for students with other numbers.
    """
    if edit.kind == "stopped_early":
        return f"stopped_early:{edit.old}", f"The working stopped at another value: {edit.new}."
    if (edit.kind, edit.old, edit.new) in _NAMED:
        return _NAMED[edit.kind, edit.old, edit.new]
    if edit.kind in ("fanning_for_darcy", "darcy_for_fanning"):
        return edit.kind, getattr(slips, edit.kind)(step).message
    if edit.kind == "laminar_law":
        return edit.kind, slips.laminar_law(step, reynolds="").message
    old, is_piece = _called(edit.old), type(edit.old) is tuple and bool(names_in(edit.old))
    sentence = _MISTAKES[edit.kind].format(
        old=old,
        new=_called(edit.new),
        old_text=edit.old,
        new_text=edit.new,
        factor=f"the factor with {old}"
        if is_piece
        else old
        if names_in(edit.old)
        else f"the factor {old}",
        term=f"the term with {old}" if is_piece else f"the term {old}",
    )
    where = f" in working out `{step}`" if not is_last and step != edit.old else ""
    if edit.kind == "sign_dropped":
        code = "wrong_sign"
    else:
        subjects = [step] if edit.kind == "root_lost" else [*names_in(edit.old)[:3]] or [old]
        subjects += [edit.new] if edit.kind in ("wrong_value", "values_swapped") else []
        code = ":".join([edit.kind, *filter(None, subjects)])
    return code, f"{sentence[0].upper()}{sentence[1:]}{where}."


def mend(kind: str) -> str:
    return _MEND_OF.get(kind, "")


def listed(names: list[str]) -> str:
    quoted = [f"`{name}`" for name in names]
    return " and ".join(filter(None, [", ".join(quoted[:-1]), *quoted[-1:]]))


def _called(term: Term) -> str:
    if names := names_in(term):
        return listed([name.rstrip("′") for name in names[:3]])
    try:
        number = abs(value_of(term, {})) if operation_of(term) else abs(term)
    except FAILURES:
        return ""
    if is_gravity(number):
        return "g"
    return {math.pi: "π", 2 * math.pi: "2π"}.get(number, f"{number:.4g}")
