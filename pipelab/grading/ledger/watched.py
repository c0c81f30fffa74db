"""A file that a person or another command may change while pipelab works on what it held."""

from pathlib import Path

from pipelab.files import write_atomically

Stamp = tuple[int, ...]


def stamp(path: Path) -> Stamp:
    """Something that differs whenever the file has been written."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns


class Watched:
    """Make one just before reading the file. `first` is its stamp then, and `last` ours since."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.first = self.last = stamp(path)

    @property
    def is_current(self) -> bool:
        return self.last == stamp(self.path)

    def write(self, content: bytes) -> None:
        """A file that someone else has saved meanwhile is left alone."""
        if self.is_current:
            write_atomically(self.path, content)
            self.last = stamp(self.path)
