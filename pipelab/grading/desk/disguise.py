"""Take a student's names and ids out of what the desk shows of their work."""

import re
from html import escape

from pipelab.grading.ledger.record import Entry

_SHORTEST = 3  # letters: a shorter name could as well be a variable
_TAG = re.compile(r"(<[^>]*>)")


def disguised(html: str, entry: Entry) -> str:
    """The HTML without the names that the download and the gradebook give. Photos keep theirs."""
    ids = [entry.key, *entry.ids, *entry.submission.identifiers, *entry.work.ids_used]
    names = [entry.full_name, entry.work.file, *re.findall(r"[^\W\d_]+", entry.full_name)]
    # A short number is more likely to be part of the working than to be an id.
    words = {w for w in (*ids, *names) if len(w) >= (2 * _SHORTEST if w.isdecimal() else _SHORTEST)}
    if not words:
        return html
    longest_first = (re.escape(escape(w, quote=False)) for w in sorted(words, key=len)[::-1])
    name = re.compile(rf"(?<![^\W_])(?<!&)({'|'.join(longest_first)})(?![^\W_])", re.IGNORECASE)
    pieces = _TAG.split(html)
    pieces[::2] = [name.sub("▒▒▒▒", text) for text in pieces[::2]]
    return "".join(pieces)
