"""The course's widgets. Call one, with no arguments, as the last line of a notebook cell."""

from statespace_course.views.widgets.convolution import convolution
from statespace_course.views.widgets.free_plus_forced import free_plus_forced
from statespace_course.views.widgets.leibniz_terms import leibniz_terms
from statespace_course.views.widgets.mass_spring_damper import mass_spring_damper
from statespace_course.views.widgets.moving_mass import moving_mass
from statespace_course.views.widgets.narrowing_pulse import narrowing_pulse
from statespace_course.views.widgets.partial_sums import partial_sums
from statespace_course.views.widgets.phase_portrait import phase_portrait
from statespace_course.views.widgets.same_position import same_position
from statespace_course.views.widgets.state_flow import state_flow
from statespace_course.views.widgets.step_final_value import step_final_value
from statespace_course.views.widgets.suspension import suspension
from statespace_course.views.widgets.two_hops import two_hops

__all__ = [
    "convolution",
    "free_plus_forced",
    "leibniz_terms",
    "mass_spring_damper",
    "moving_mass",
    "narrowing_pulse",
    "partial_sums",
    "phase_portrait",
    "same_position",
    "state_flow",
    "step_final_value",
    "suspension",
    "two_hops",
]
