"""The system of Examples 1 and 2, which runs through the course.

The lessons read it as two tanks: the states are levels in m, and the input is an inflow in m/s.
"""

from statespace_course.system import StateSpace

EXAMPLE = StateSpace([[-2, 0], [1, -1]], [1, 0])
