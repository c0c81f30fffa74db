"""Read the code of a cause, so that mistakes on different sheets can be counted together."""

_CAPITALS = {"si": "SI", "darcy": "Darcy", "fanning": "Fanning"}


def cause_kind(code: str) -> str:
    """A code without the names that belong to one sheet.

    >>> cause_kind("factor_lost:rho"), cause_kind("line:root_lost")
    ('factor_lost', 'root_lost')
    """
    return code.removeprefix("line:").partition(":")[0]


def cause_name(code: str) -> str:
    """A code as words.

    >>> cause_name("fanning_for_darcy"), cause_name("wrong_value:D:L")
    ('Fanning for Darcy', 'wrong value (D, L)')
    """
    kind, *subjects = code.removeprefix("line:").split(":")
    words = " ".join(_CAPITALS.get(word, word) for word in kind.split("_"))
    return f"{words} ({', '.join(subjects)})" if any(subjects) else words
