"""Rosters and LMS gradebook sheets."""

from autograder.sheets.roster import Roster, read_roster

__all__ = ["Roster", "read_roster"]
