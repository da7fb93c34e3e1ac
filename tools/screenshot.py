"""Retake the README's picture in real JupyterLab: `python -m tools.screenshot`."""

import json
import os
import shutil
import tempfile
from pathlib import Path

from tests.browser.chromium import launch_chromium
from tests.browser.lab import Lab, open_lab
from tools.sync_notebooks import NOTEBOOKS

PICTURE = NOTEBOOKS.parent / "docs" / "images" / "course.png"
SLIP = 'my_x = "[t^3/3; t^2/2]"\ncheck_forced_response(ssc.StateSpace([[0, 1], [0, 0]]'
SLIDERS = {0: "2", 1: "1.4", 3: "1.36"}  # m, c and t


def prepare(folder: Path) -> Path:
    """A student's copy of the course, with a slip typed into Exercise 5.2, and no nbgrader."""
    root = shutil.copytree(NOTEBOOKS, folder / "course", ignore=shutil.ignore_patterns("*.py"))
    lesson = root / "05_forced_response.ipynb"
    blank = SLIP.replace('"[t^3/3; t^2/2]"', "...")
    notebook = json.loads(lesson.read_text(encoding="utf-8"))
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"]).replace(blank, SLIP)
    lesson.write_text(json.dumps(notebook), encoding="utf-8")
    (folder / "labconfig").mkdir()
    disabled = {"disabledExtensions": {"@jupyter/nbgrader": True}}
    (folder / "labconfig" / "page_config.json").write_text(json.dumps(disabled))
    os.environ["JUPYTER_CONFIG_PATH"] = str(folder)
    return root


def bring_to_top(lab: Lab, words: str) -> None:
    target = lab.page.locator(".jp-RenderedMarkdown > *", has_text=words).first
    target.evaluate("node => { node.style.scrollMargin = '14px'; node.scrollIntoView(); }")


def main() -> None:
    page = {"viewport": {"width": 1800, "height": 720}, "device_scale_factor": 1.25}
    with (
        tempfile.TemporaryDirectory() as folder,
        launch_chromium() as browser,
        open_lab(browser, prepare(Path(folder)), **page) as lab,
    ):
        lab.command("application:toggle-left-area")
        lab.open("08_mass_spring_damper.ipynb")
        lab.run_all()
        readouts = lab.notebook.locator(".statespace-widget").first.locator(".widget-readout")
        for index, value in SLIDERS.items():
            readouts.nth(index).fill(value)
            readouts.nth(index).press("Enter")
        lab.open("05_forced_response.ipynb", options={"mode": "split-right"})
        lab.run_all()
        lab.page.evaluate(
            """() => {
                const dock = jupyterapp.shell._dockPanel, layout = dock.saveLayout();
                layout.main.sizes = [0.55, 0.45];
                dock.restoreLayout(layout);
            }"""
        )
        lab.page.wait_for_timeout(3000)  # MathJax is still laying out the page
        bring_to_top(lab, "The widget lets the mass go")
        bring_to_top(lab, "Exercise 5.2")
        lab.page.wait_for_timeout(1000)
        lab.page.screenshot(path=PICTURE)


if __name__ == "__main__":
    main()
