"""Grade the course's assignments, on top of nbgrader."""
