"""Turn a student's id into numbers, the same on every machine and in every release.

An id picks one of `VARIANTS` variants of each problem, and each given is a hash of its own name,
the variant and an attempt number. The attempt rises until the problem's conditions hold. Because
variants are finite, a graded hand-out can list the attempts and leave the conditions, which often
contain the solution, behind. Any change here would change numbers that students already hold.
"""

import hashlib
import unicodedata
from collections.abc import Mapping

from pipelab.problems.given import Given

VARIANTS = 4096


def normalise_id(student: object) -> str:
    return unicodedata.normalize("NFC", str(student).strip().casefold())


def stable_hash(*keys: object) -> int:
    text = "\x1f".join(map(str, keys))
    return int.from_bytes(hashlib.sha256(text.encode("utf-8", "replace")).digest()[:8], "big")


def variant_of(problem: str, student: str) -> int | None:
    """The student's variant of a problem, or None for the default numbers."""
    student = normalise_id(student)
    return stable_hash("variant", problem, student) % VARIANTS if student else None


def draw(
    problem: str, givens: Mapping[str, Given], variant: int | None, attempt: int
) -> dict[str, float]:
    """Each given's magnitude in its stated unit."""
    if variant is None:
        return {name: given.default for name, given in givens.items()}

    def pick(name: str, given: Given) -> float:
        # The givens of one OneOf hash its name and not their own, so they take the same row.
        place = stable_hash(problem, given.row_of or name, variant, attempt)
        return given.values[place % len(given.values)]

    return {name: pick(name, given) for name, given in givens.items()}
