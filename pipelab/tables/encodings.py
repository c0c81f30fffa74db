"""Find a text file's encoding, and know when it can only be guessed."""

import codecs
import re

from pipelab.errors import InputError

SAVE_AS = 'Save it from your spreadsheet as "CSV UTF-8".'
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# French, German, Spanish, Portuguese, Italian, Dutch and the Scandinavian languages.
# Icelandic is left out, as Turkish in its own code page would pass for it.
_ALPHABETS = (
    *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "áéèëíïóöúü"),
    *("åäöé", "æøåé"),
)
_SIGNS = "°º±µ²³·×÷½¼¾§•–—…‘’‚“”„«»´¿¡€£\xa0"


def decode(data: bytes, name: str) -> tuple[bytes, str, str]:
    """The byte-order mark, the text, and an encoding that turns it back into the same bytes."""
    mark = next((mark for mark in _BYTE_ORDER_MARKS if data.startswith(mark)), b"")
    if mark:
        encodings = [_BYTE_ORDER_MARKS[mark]]
    elif data.count(0) > len(data) / 10:  # UTF-16: the zeros are the high bytes of ASCII letters
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8", "cp1252", "latin-1"]
    for encoding in encodings:
        try:
            text = data[len(mark) :].decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return mark, text, encoding
    raise InputError(f"{name} is damaged or is not a text file. {SAVE_AS}")


def looks_western(text: str) -> bool:
    """Whether text that was decoded as Western European reads like one of those languages.

    Other code pages turn into whole words of accented letters, or mix several languages' letters.

    >>> looks_western("Très bien à 20 °C"), looks_western("Верно".encode("cp1251").decode("cp1252"))
    (True, False)
    """
    letters = {letter for letter in text.lower() if not letter.isascii()}.difference(_SIGNS)
    has_foreign_word = re.search(r"(?<![A-Za-z])[^\0-\x7f]{2,}(?![A-Za-z])|[²³]\w", text)
    if has_foreign_word and set(has_foreign_word[0]) - set("«»“”„…–—\xa0àé"):
        return False
    return any(letters <= set(alphabet) for alphabet in _ALPHABETS)
