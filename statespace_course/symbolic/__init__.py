"""Closed forms in the time symbol `t`, and the steps that lead to them."""

from statespace_course.symbolic.solve import response, transition_matrix
from statespace_course.symbolic.steps import explain
from statespace_course.symbolic.waves import t

__all__ = ["explain", "response", "t", "transition_matrix"]
