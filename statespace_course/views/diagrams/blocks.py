"""The state equations as a block diagram."""

from schemdraw import dsp
from schemdraw import elements as elm

from statespace_course.views import style
from statespace_course.views.diagrams.sheet import Diagram, Sheet


def block_diagram() -> Diagram:
    """ẋ = Ax + Bu and y = Cx + Du, around one integrator."""
    sheet = Sheet(-0.8, 15.8, -2.9, 3.1)
    blocks = {
        "$B$": (2.6, 0),
        r"$\int$": (7.4, 0),
        "$C$": (11, 0),
        "$A$": (7.4, -2),
        "$D$": (7.4, 2.2),
    }
    for name, centre in blocks.items():
        sheet.block(centre, 1.4, 1.2, name)
    for x in (4.8, 13.2):
        sheet.add(dsp.Circle().at((x, 0)).theta(0).anchor("center"))
        sheet.text((x, 0), "+", fontsize=15)
    for start, end in [(0, 1.9), (3.3, 4.3), (5.3, 6.7), (8.1, 10.3), (11.7, 12.7), (13.7, 15)]:
        sheet.wire((start, 0), (end, 0), arrow=True)
    sheet.wire((9.2, 0), (9.2, -2), (8.1, -2), arrow=True)
    sheet.wire((6.7, -2), (4.8, -2), (4.8, -0.5), arrow=True)
    sheet.wire((0.9, 0), (0.9, 2.2), (6.7, 2.2), arrow=True)
    sheet.wire((8.1, 2.2), (13.2, 2.2), (13.2, 0.5), arrow=True)
    sheet.add(elm.Dot().at((0.9, 0)), elm.Dot().at((9.2, 0)))
    for x, symbol in [(0.1, "$u$"), (5.9, r"$\dot{x}$"), (9.2, "$x$"), (14.7, "$y$")]:
        sheet.text((x, 0.5), symbol, fontsize=14)
    for at, word in [((0.1, -0.55), "input"), ((9.2, 1.05), "state"), ((14.7, -0.55), "output")]:
        sheet.text(at, word, style.REFERENCE, fontsize=10)
    return sheet.finish(
        "Block diagram: Bu plus Ax is integrated to give the state x; Cx plus Du is the output y."
    )
