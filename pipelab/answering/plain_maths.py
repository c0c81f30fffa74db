"""Keep maths readable where its MathML tags are removed, as in an untrusted notebook.

Jupyter then shows only the text between the tags, so πD² would read πD2. The signs that plain text
needs are added in hidden elements. They appear only once the tags that hide them have gone.
"""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring, tostring

_MATHS = re.compile(r"<math\b.*?</math>", re.DOTALL)
_NAMESPACE = ' xmlns="http://www.w3.org/1998/Math/MathML"'
# The sign that goes before each child of an element, after the first.
_SIGNS = {
    "msup": "^",
    "msub": "_",
    "msubsup": "_^",
    "munderover": "_^",
    "munder": "_",
    "mfrac": "/",
}
_SPACED = set("=≈<>≤≥≪≫∝→⇒")
_ENDS_A_TERM = _SPACED | set("+−-,.;)]|")


def with_plain_signs(html: str) -> str:
    def mend(maths: re.Match[str]) -> str:
        try:
            root = fromstring(maths[0].replace(_NAMESPACE, ""))
        except ParseError:
            return maths[0]
        _add_signs(root)
        return tostring(root, "unicode", short_empty_elements=False)

    return _MATHS.sub(mend, html)


def _add_signs(parent: Element, is_followed: bool = False) -> None:
    """`is_followed` says that another factor comes next, which must not seem part of this one."""
    children = list(parent)
    for place, child in enumerate(children):
        after = next(filter(None, map(_text, children[place + 1 :])), None)
        followed = is_followed if after is None else after[0] not in _ENDS_A_TERM
        _add_signs(child, followed and parent.tag not in _SIGNS and child.tag != "msqrt")
        if parent.tag in _SIGNS:
            parent[place] = _operand(parent.tag, place, child, after is None and is_followed)
        elif child.tag == "mfrac" and followed:
            parent[place] = _between("(", child, ")")
        elif child.tag == "mspace":
            parent[place] = _between("", child, " ")
        if child.tag == "msqrt":
            child[:] = [_hidden("√("), *child, _hidden(")")]
        elif child.tag == "mroot" and len(child) == 2:
            child[:] = [_between("(", child[0], ")"), _between("^(1/", child[1], ")")]
        elif child.tag == "mtd":
            child.append(_hidden("; " if after is None else " "))
        elif child.tag == "mo" and child.text in _SPACED:
            child.text = f" {child.text} "  # MathML ignores these spaces, so they need no hiding


def _operand(tag: str, place: int, element: Element, is_followed: bool) -> Element:
    """One piece of a power, a subscript or a fraction, with its sign and any brackets."""
    has_sum_above = tag == "mfrac" and re.search("[+−/-]", _text(element))
    needs_brackets = _is_compound(element) and (place or has_sum_above or element.tag == "mfrac")
    opening, closing = "()" if needs_brackets else ("", "")
    sign = _SIGNS[tag][place - 1 : place] if place else ""
    return _between(sign + opening, element, closing or " " * (is_followed and tag != "mfrac"))


def _text(element: Element) -> str:
    return "".join(element.itertext()).strip()


def _is_compound(element: Element) -> bool:
    """Whether it is more than one number, word or symbol, such as D² or max."""
    while element.tag in ("mrow", "mstyle") and len(element) == 1:
        element = element[0]
    if element.tag in ("msub", "msup", "msubsup", "mover", "msqrt"):
        return False
    return len(element) > 1


def _hidden(text: str) -> Element:
    element = Element("mtext", style="display:none")
    element.text = text
    return element


def _between(before: str, element: Element, after: str) -> Element:
    if not before and not after:
        return element
    row = Element("mrow")
    row.extend([*[_hidden(before)] * bool(before), element, *[_hidden(after)] * bool(after)])
    return row
