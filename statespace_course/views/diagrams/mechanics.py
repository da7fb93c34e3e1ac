"""Schematics of the mechanical systems, with the same springs and dampers as the widgets."""

from statespace_course.views import style
from statespace_course.views.diagrams.sheet import Diagram, Point, Sheet
from statespace_course.views.live import shapes
from statespace_course.views.live.panels import METAL, ground


def mass_spring_damper() -> Diagram:
    """The system of `models.mass_spring_damper`: the force u and position y point the same way."""
    sheet = Sheet(-0.7, 9.4, -1.7, 2.5)
    ground(sheet.ax, -0.4, -1.5, 0.4, 3.2)
    sheet.wire((0, -1.5), (8.8, -1.5), look=style.REFERENCE)
    sheet.ax.plot(*shapes.linkage(0, 4, 0, 1.6).T, **METAL)
    sheet.text((2, 1.25), "$k$")
    sheet.text((2, -1.1), "$c$")
    sheet.block((5.2, -0.2), 2.4, 2.5, "$m$")
    sheet.wire((6.4, 0), (8.2, 0), arrow=True, look=style.INPUT)
    sheet.text((8.6, 0), "$u$", style.INPUT)
    sheet.wire((5.2, 1.25), (5.2, 2.1), look=style.X1)
    sheet.wire((5.2, 1.7), (6.6, 1.7), arrow=True, look=style.X1)
    sheet.text((7, 1.7), "$y$", style.X1)
    return sheet.finish(
        "A mass m is tied to a wall by a spring k and a damper c. "
        "The force u and the position y both point away from the wall."
    )


def hanging_mass() -> Diagram:
    """The system of `models.hanging_mass`: y runs downward from the unstretched position."""
    sheet = Sheet(-2.4, 6.2, -6.6, 0.6)
    ground(sheet.ax, -2, 0, 4, 0.4)
    _upright_linkage(sheet, 0, -3.2, "$k$", "$c$")
    sheet.block((0, -4), 2.4, 1.6, "$m$")
    sheet.wire((0, -4.8), (0, -6.2), arrow=True, look=style.INPUT)
    sheet.text((0.7, -5.7), "$mg$", style.INPUT)
    sheet.ax.plot([1.6, 3], [-2.6, -2.6], **style.REFERENCE)
    sheet.ax.plot([1.2, 3], [-4, -4], **style.REFERENCE)
    sheet.text((3.1, -2.6), "$y = 0$: spring\nunstretched", style.REFERENCE, fontsize=10, ha="left")
    sheet.wire((2.3, -2.6), (2.3, -4), arrow=True, look=style.X1)
    sheet.text((2.7, -3.3), "$y$", style.X1)
    return sheet.finish(
        "A mass m hangs from a spring k and a damper c. "
        "Its weight mg acts downward, and y is measured downward from the unstretched position."
    )


def quarter_car() -> Diagram:
    """The system of `models.quarter_car`: z₁, z₂ and the road u are all measured upward."""
    sheet = Sheet(-4.4, 4.4, -0.6, 8.3)
    ground(sheet.ax, -2.2, -0.4, 4.4, 0.4)
    _upright_linkage(sheet, 0, 2.6, "$k_2$", "$c_2$")
    sheet.block((0, 3.1), 2.6, 1, "wheel $m_2$")
    _upright_linkage(sheet, 3.6, 6.2, "$k_1$", "$c_1$")
    sheet.block((0, 7), 4.4, 1.6, "body $m_1$")
    for y, part in [(1.3, "tyre"), (4.9, "suspension")]:
        sheet.text((-1.9, y), part, style.REFERENCE, fontsize=10, ha="right")
    _height(sheet, (2.2, 0), "$u$", style.INPUT)
    _height(sheet, (1.3, 3.1), "$z_2$", style.X3)
    _height(sheet, (2.2, 7), "$z_1$", style.X1)
    return sheet.finish(
        "A body m₁ sits on a suspension (k₁, c₁) over a wheel m₂, which sits on a tyre (k₂, c₂) "
        "over the road. The heights z₁, z₂ and u are measured upward."
    )


def _upright_linkage(sheet: Sheet, start: float, end: float, spring: str, damper: str) -> None:
    sheet.ax.plot(*shapes.linkage(start, end, 0, 1.7, turns=5).T[::-1], **METAL)
    sheet.text((1.3, (start + end) / 2), spring)
    sheet.text((-1.3, (start + end) / 2), damper)


def _height(sheet: Sheet, edge: Point, name: str, look: style.Look) -> None:
    y = edge[1]
    sheet.wire((edge[0] + 0.15, y), (3.3, y), look=look)
    sheet.wire((3, y), (3, y + 1.1), arrow=True, look=look)
    sheet.text((3.6, y + 0.7), name, look)
