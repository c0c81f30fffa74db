"""`pipelab regrade` against the first `pipelab grade`, on the class that `grading.py` writes.

python benchmarks/regrade.py         300 notebooks
python benchmarks/regrade.py 30      or any other number

Each command is timed whole. The target is for the regrade in which nothing has changed. The other
two show what an instructor waits for after marking by hand, and after mending the sheet.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from grading import CLASS, write_class

TARGET = 4
GRADE = ("grade", "hw.py", "download.zip", "--out", "marks")


def timed(folder: Path, *arguments: str) -> tuple[float, str]:
    start = time.perf_counter()
    command = [sys.executable, "-m", "pipelab", *arguments]
    printed = subprocess.check_output(command, cwd=folder, text=True)
    return time.perf_counter() - start, printed


def main(root: Path, size: int) -> bool:
    write_class(root / "caches", 2)
    timed(root / "caches", *GRADE)
    write_class(folder := root / "class", size)
    first, _ = timed(folder, *GRADE)
    grades = (folder / "marks/grades.csv").read_bytes()
    print(f"grade, {size} notebooks: {first:.1f} s")

    def regrade(what: str) -> float:
        seconds, printed = timed(folder, "regrade", "marks")
        assert "No notebook needs to be run again" in printed
        print(f"regrade, {what}: {seconds:.1f} s, {first / seconds:.1f} times as fast", flush=True)
        return first / seconds

    ratio = regrade(f"nothing changed (target {TARGET} times)")
    assert (folder / "marks/grades.csv").read_bytes() == grades
    with (folder / "marks/manual.csv").open("a", encoding="utf-8") as manual:
        manual.writelines(f"s{number},line.power,0.5\n" for number in range(size))
    regrade("a hand mark for everyone")
    assert (folder / "marks/grades.csv").read_bytes() != grades
    sheet = folder / "hw.py"
    sheet.write_text(sheet.read_text("utf-8").replace('("W")', '("W", tolerance=0.05)'), "utf-8")
    regrade("a tolerance mended")
    return ratio >= TARGET


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        raise SystemExit(not main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else CLASS))
