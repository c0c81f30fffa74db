"""Take a student's names and ids out of what the desk shows of their work."""

import re
from html import escape

from pipelab.grading.ledger.record import Entry

_SHORTEST = 3  # letters: a shorter name could as well be a variable
_TAG = re.compile(r"(<[^>]*>)")


def disguised(html: str, entry: Entry) -> str:
    """The HTML without the names that the download and the gradebook give. Photos keep theirs."""
    ids = [entry.key, *entry.all_ids, *entry.submission.identifiers, *entry.work.ids_used]
    # A word of a name counts only with its capital, or Mark would be given away by every "mark".
    names = [re.findall(r"[^\W\d_]+", name) for name in entry.names]
    alone = {form for words in names for word in words for form in (word.title(), word.upper())}
    turned = (" ".join(words[1:] + words[:1]) for words in names)
    whole = {*entry.names, *turned, entry.work.file, *ids}
    patterns = [
        f"(?{'i' * (name in whole)}:{re.escape(escape(name, quote=False))})"
        for name in sorted(whole | alone, key=len, reverse=True)
        # A short number is more likely to be part of the working than to be an id.
        if len(name) >= (2 * _SHORTEST if name.isdecimal() else _SHORTEST)
    ]
    if not patterns:
        return html
    name = re.compile(rf"(?<![^\W_])(?<!&)({'|'.join(patterns)})(?![^\W_])")
    pieces = _TAG.split(html)
    pieces[::2] = [name.sub("▒▒▒▒", text) for text in pieces[::2]]
    return "".join(pieces)
