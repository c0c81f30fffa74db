"""What comes out of a learning management system (LMS), and what goes back in."""

from pipelab.grading.lms.archives import NotebookFile
from pipelab.grading.lms.directory import Directory
from pipelab.grading.lms.extensions import read_extensions
from pipelab.grading.lms.gradebook import Gradebook, Upload, read_gradebook
from pipelab.grading.lms.handback import Feedback, Handback
from pipelab.grading.lms.late import Lateness, LatePolicy
from pipelab.grading.lms.roster import Match, Roster
from pipelab.grading.lms.sharing import share
from pipelab.grading.lms.students import Student
from pipelab.grading.lms.submissions import Download, Submission, find_submissions, one_submission
from pipelab.grading.lms.times import parse_time

__all__ = [
    "Directory",
    "Download",
    "Feedback",
    "Gradebook",
    "Handback",
    "LatePolicy",
    "Lateness",
    "Match",
    "NotebookFile",
    "Roster",
    "Student",
    "Submission",
    "Upload",
    "find_submissions",
    "one_submission",
    "parse_time",
    "read_extensions",
    "read_gradebook",
    "share",
]
