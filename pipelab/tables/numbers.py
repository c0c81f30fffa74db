"""Numbers as people type them into a spreadsheet, in any country."""

import re
import unicodedata

from pipelab.errors import InputError


def parse_number(text: str, *, decimal_mark: str = ".") -> float | None:
    """Read a number with a decimal point or comma; blank is None.

    `decimal_mark` matters only for the likes of 1,250, which is refused unless it uses that mark.

    >>> parse_number("7,5"), parse_number("1.234,5"), parse_number(" ")
    (7.5, 1234.5, None)
    """
    digits = unicodedata.normalize("NFKC", text).strip().replace("−", "-")
    if not digits:
        return None
    if re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", digits):
        if decimal_mark not in digits:
            raise InputError(
                f'"{text}" could be thousands or a decimal. Write it with no thousands '
                f'separator, and "{decimal_mark}" before any decimals.'
            )
    elif grouped := re.fullmatch(
        r"[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", digits
    ):
        digits = digits.replace(grouped[1], "")
    if not re.fullmatch(r"[+-]?(\d{1,15}([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,2})?", digits):
        raise InputError(f'"{text}" is not a number. Write one such as 7.5, or leave it blank.')
    return float(digits.replace(",", "."))
