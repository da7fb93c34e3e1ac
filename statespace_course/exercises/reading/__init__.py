"""The first half of marking: turn whatever a student gave into plain numbers."""

from .record import Reading
from .slots import FunctionOfTime, Numbers, Slot, Words

__all__ = ["FunctionOfTime", "Numbers", "Reading", "Slot", "Words"]
