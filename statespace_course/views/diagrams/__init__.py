"""The block diagram, and a schematic of each system in `models`, with its symbols and signs."""

from statespace_course.views.diagrams.blocks import block_diagram
from statespace_course.views.diagrams.circuits import dc_motor, series_rlc
from statespace_course.views.diagrams.mechanics import hanging_mass, mass_spring_damper, quarter_car

__all__ = [
    "block_diagram",
    "dc_motor",
    "hanging_mass",
    "mass_spring_damper",
    "quarter_car",
    "series_rlc",
]
