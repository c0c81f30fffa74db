"""What a lecture shows besides figures: questions for the room, and worked examples."""

from pipelab.teaching.questions import ask
from pipelab.teaching.worked import working

__all__ = ["ask", "working"]
