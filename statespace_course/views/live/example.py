"""The system of Examples 1 and 2, which runs through the course."""

from statespace_course.system import StateSpace

EXAMPLE = StateSpace([[-2, 0], [1, -1]], [1, 0])
