"""Schematics of the electrical systems."""

from matplotlib.patches import FancyArrowPatch
from schemdraw import elements as elm

from statespace_course.views import style
from statespace_course.views.diagrams.sheet import Diagram, Point, Sheet


def series_rlc() -> Diagram:
    """The circuit of `models.series_rlc`: the current i charges the capacitor to v."""
    sheet = Sheet(-1.7, 9.4, -0.4, 4.2)
    _source_resistor_inductor(sheet)
    sheet.add(elm.Capacitor().endpoints((7.5, 3), (7.5, 0)))
    sheet.text((6.6, 1.5), "$C_e$")
    _voltage(sheet, 8.3, "$v$", style.X1)
    return sheet.finish(
        "A source u drives a current i through R and L into a capacitor Cₑ, whose voltage is v."
    )


def dc_motor() -> Diagram:
    """The motor of `models.dc_motor`: back-emf Kₘω in the circuit, torque Kₘi on the rotor."""
    sheet = Sheet(-1.7, 14.6, -0.6, 4.2)
    _source_resistor_inductor(sheet)
    sheet.add(elm.Source().endpoints((7.5, 0), (7.5, 3)))
    sheet.text((7.5, 1.5), "M", fontsize=11)
    _voltage(sheet, 6.25, r"$K_m\omega$", style.TOTAL)
    for start, end in [(8.03, 10.3), (11.7, 13.9)]:
        sheet.ax.plot([start, end], [1.5, 1.5], "-", color=style.PALE, lw=6, solid_capstyle="butt")
    sheet.block((11, 1.5), 1.4, 2.2, "$J$")
    sheet.text((11, 3.1), r"speed $\omega$", style.X1, fontsize=12)
    _turn(sheet, (9.1, 2.3), (9.1, 0.7), -0.5)
    _turn(sheet, (12.8, 0.7), (12.8, 2.3), 0.5)
    sheet.text((9.1, 0.2), "torque $K_mi$", fontsize=11)
    sheet.text((13.1, 0.2), r"friction $b\omega$", fontsize=11)
    return sheet.finish(
        "A source u drives a current i through R and L against the back-emf Kₘω. "
        "The torque Kₘi turns the inertia J at speed ω against the friction bω."
    )


def _source_resistor_inductor(sheet: Sheet) -> None:
    """All of a loop but its right-hand side, with the current running clockwise."""
    sheet.add(
        elm.SourceV().endpoints((0, 0), (0, 3)),
        elm.Resistor().endpoints((0, 3), (3.2, 3)),
        elm.Inductor2(loops=4).endpoints((3.2, 3), (5.8, 3)),
    )
    sheet.wire((5.8, 3), (7.5, 3))
    sheet.wire((7.5, 0), (0, 0))
    sheet.wire((6, 3), (6.9, 3), arrow=True, look=style.X2)
    sheet.text((-1, 1.5), "$u$", style.INPUT)
    sheet.text((1.6, 3.7), "$R$")
    sheet.text((4.5, 3.7), "$L$")
    sheet.text((6.5, 3.6), "$i$", style.X2)


def _voltage(sheet: Sheet, x: float, name: str, look: style.Look) -> None:
    for y, text in [(2.2, "+"), (1.5, name), (0.8, "−")]:
        sheet.text((x, y), text, look)


def _turn(sheet: Sheet, start: Point, end: Point, bend: float) -> None:
    """A torque, as an arrow that curls round the shaft."""
    arrow = FancyArrowPatch(
        start, end, arrowstyle="-|>", connectionstyle=f"arc3,rad={bend}", mutation_scale=14
    )
    arrow.set(color=style.INK, linewidth=1.5, zorder=3)
    sheet.ax.add_patch(arrow)
