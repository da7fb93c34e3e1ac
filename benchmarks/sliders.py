"""Slider event to new picture in Chromium, for every widget, against `ipywidgets.interact`.

    python -m benchmarks.sliders [--moves 16] [WIDGET ...]

The peers draw the very same scene, at the same size in pixels, from the same sliders, in the same
JupyterLab page and kernel. One builds the figure anew at every move, as `interact` is usually
written; the other keeps its figure and only shows it again. The clock runs in the page, from a key
press on a slider's handle until the new picture is decoded. The three take turns, and so do a
widget's sliders.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

import ipywidgets as ipw
from IPython.display import display

from benchmarks.measure import duration, machine, ratio, table
from statespace_course import widgets
from statespace_course.views.live.scene import Scene
from tests.browser.chromium import launch_chromium
from tests.browser.lab import Lab, open_lab, write_notebook

CHECKOUT = Path(__file__).resolve().parents[1]

# Cropping with bbox_inches="tight", the default, would make the peers draw everything twice.
SET_UP = """\
%matplotlib inline
%config InlineBackend.print_figure_kwargs = {"bbox_inches": None}
import matplotlib.pyplot
from benchmarks.sliders import peer
from statespace_course import widgets
"""

TIME_ONE_MOVE = """async (cell, move) => {
    const handles = cell.querySelectorAll(".noUi-handle");
    const handle = handles[move % handles.length];
    // Step to the right, and turn round at each end.
    if (+handle.ariaValueNow >= +handle.ariaValueMax) handle.dataset.key = "ArrowLeft";
    if (+handle.ariaValueNow <= +handle.ariaValueMin) delete handle.dataset.key;
    const key = handle.dataset.key ?? "ArrowRight";
    const source = () => cell.querySelector("img")?.src;
    const before = source();
    const changed = new Promise((resolve, reject) => {
        const watcher = new MutationObserver(() => {
            if (source() && source() !== before) { watcher.disconnect(); resolve(); }
        });
        watcher.observe(cell, {subtree: true, childList: true, attributeFilter: ["src"]});
        setTimeout(() => reject(new Error("the picture did not change")), 30000);
    });
    const start = performance.now();
    handle.dispatchEvent(new KeyboardEvent("keydown", {key}));
    await changed;
    await cell.querySelector("img").decode();
    return (performance.now() - start) / 1000;
}"""


def peer(name: str, keep_figure: bool) -> None:
    """Show the widget's scene through `interact`. This runs in the kernel."""
    kept = getattr(widgets, name)().scene

    def draw(**values: object) -> None:
        scene: Scene = kept if keep_figure else type(kept)()
        scene.show(**values)
        for artist in scene.figure.findobj(lambda artist: artist.get_animated()):
            artist.set_animated(False)
        display(scene.figure)

    ipw.interact(draw, **{key: control.build()[0] for key, control in kept.controls.items()})


def measure(lab: Lab, root: Path, name: str, moves: int) -> list[float]:
    """Median seconds for the widget, the peer with a new figure and the peer that keeps one."""
    calls = [f"widgets.{name}()", f"peer({name!r}, False)", f"peer({name!r}, True)"]
    write_notebook(
        root / f"{name}.ipynb", f"import sys; sys.path.append({str(CHECKOUT)!r})", SET_UP, *calls
    )
    lab.open(f"{name}.ipynb")
    lab.run_all()
    cells = [lab.notebook.locator(".jp-CodeCell").nth(2 + i) for i in range(len(calls))]
    for cell in cells:
        cell.locator("img").wait_for()
    sliders = cells[0].locator(".noUi-handle").count()
    samples: list[list[float]] = [[] for _ in cells]
    for move in range(sliders + moves):
        for cell, times in zip(cells, samples, strict=True):
            cell.scroll_into_view_if_needed()
            lab.wait_until_idle()
            lab.page.wait_for_timeout(150)  # let the page finish painting the last move
            times.append(cell.evaluate(TIME_ONE_MOVE, move))
    lab.close()
    return [statistics.median(times[sliders:]) for times in samples]  # the first round warms up


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="WIDGET", default=widgets.__all__)
    parser.add_argument("--moves", type=int, default=16, help="timed moves for each widget")
    options = parser.parse_args()
    if unknown := set(options.names) - set(widgets.__all__):
        parser.error(f"no widget is called {', '.join(sorted(unknown))}")
    rows = []
    with (
        tempfile.TemporaryDirectory() as root,
        launch_chromium() as browser,
        open_lab(browser, root) as lab,
    ):
        for name in options.names:
            ours, *peers = measure(lab, Path(root), name, options.moves)
            against = [cell for time in peers for cell in (duration(time), ratio(time, ours))]
            rows.append([f"`{name}`", duration(ours), *against])
        print(f"{machine()}, Chromium {browser.version}; medians of {options.moves} moves\n")
    header = [
        "Widget",
        "Ours",
        "`interact`, new figure",
        "Ratio",
        "`interact`, kept figure",
        "Ratio",
    ]
    print(table(header, rows))


if __name__ == "__main__":
    main()
