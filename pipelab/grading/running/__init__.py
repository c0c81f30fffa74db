"""Run students' notebooks, quickly and in a sandbox, and collect what they answered.

In the grader:      runner (queue and clock) -> launch (processes), transcript (their messages)
                    launch is done by `forking` on Linux, and by `portable` on other systems
In a warm parent:   parent (imports once, forks on request)
In each child:      child -> sandbox (landlock, seccomp) -> surroundings (the student's files)
                    -> cells (in what order) -> shell (IPython), missing (imports), alarms
"""

from pipelab.grading.running.gaps import sandbox_gaps
from pipelab.grading.running.jobs import Attachment, Job, Limits, Run, Trouble
from pipelab.grading.running.notebook import Notebook, read_notebook
from pipelab.grading.running.runner import Runner

__all__ = [
    "Attachment",
    "Job",
    "Limits",
    "Notebook",
    "Run",
    "Runner",
    "Trouble",
    "read_notebook",
    "sandbox_gaps",
]
