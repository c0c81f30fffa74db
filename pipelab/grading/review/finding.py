"""What every review step yields."""

from pipelab.grading.flags import Flag
from pipelab.grading.ledger.record import Entry

# A flag for one student, or a sentence about the class as a whole.
Finding = tuple[Entry, Flag] | str
