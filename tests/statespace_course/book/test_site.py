"""The whole book in Chromium, from a plain file server, under a sub-path, with no other host."""

import json
import os
import re
import shutil
import zipfile
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from statespace_course import study
from statespace_course.book import in_browser, runtime
from statespace_course.book.site import build
from tests.browser.axe import violations
from tests.statespace_course.book.serving import (
    PATIENCE,
    PYODIDE,
    answer,
    file_server,
    reader,
    visit,
)

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE)
ROOT = Path(__file__).parents[3]
LESSONS = sorted(path.stem for path in ROOT.glob("notebooks/*.py"))
PHONE = {"viewport": {"width": 420, "height": 800}}
needs_tutor = pytest.mark.skipif(not PYODIDE, reason="STATESPACE_PYODIDE names no Pyodide folder")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """STATESPACE_BOOK may name a folder to build in, so that a second run is quick."""
    folder = Path(os.environ.get("STATESPACE_BOOK") or tmp_path_factory.mktemp("host") / "a book")
    said = []
    build(folder, PYODIDE and Path(PYODIDE), say=said.append)
    assert [line for line in said if "WARNING" in line or "ERROR" in line] == []
    return folder


@pytest.fixture(scope="module")
def address(book):
    with file_server(book.parent) as root:
        yield f"{root}{book.name}/"


@pytest.fixture(scope="module")
def pages(book):
    found = [*book.glob("*.html"), *book.glob("guides/*.html")]
    return {path.resolve(): BeautifulSoup(path.read_bytes(), "html.parser") for path in found}


def test_every_link_and_picture_is_there(book, pages):
    assert {"index", "explain", "search", "reference", *LESSONS} <= {path.stem for path in pages}
    broken = []
    for path, page in pages.items():
        for tag in page.select("[href], [src]"):
            link = urlsplit(tag.get("href") or tag.get("src") or "")
            if link.scheme:
                broken += [] if tag.name == "a" else [link]
                continue
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            anchor = link.fragment and target in pages and unquote(link.fragment)
            if not target.exists() or (anchor and not pages[target].find(id=anchor)):
                broken.append((path.name, link.geturl()))
    assert broken == []


def test_no_page_shows_raw_latex(pages):
    raw = []
    for path, page in pages.items():
        text = (s for s in page.article.find_all(string=True) if not s.find_parent(["pre", "code"]))
        raw += [(path.name, each[:80]) for each in text if re.search(r"\\[A-Za-z]{2}|\$\S", each)]
        formulas = page.select(".equation code, .steps code")
        raw += [(path.name, each.text) for each in formulas]
    assert raw == []


def test_the_book_holds_nothing_of_the_masters(book):
    tutor = json.loads((book / "tutor.json").read_text())["archives"]["statespace_course"]
    names = zipfile.ZipFile(book / tutor).namelist()
    assert any("exercises/checks/" in name for name in names)
    assert [name for name in names if "assignments" in name or "autograder" in name] == []
    copies = list(book.glob("notebooks/assignments/*.ipynb"))
    assert copies
    for copy in copies:
        assert not re.search("BEGIN (SOLUTION|HIDDEN|MARK)|award", copy.read_text("utf-8"))


@pytest.mark.parametrize("name", [*LESSONS, "index", "explain", "guides/reference"])
def test_a_page_is_light_live_and_fits_a_phone(browser, address, name):
    with reader(browser, tutor=False, **PHONE) as page:
        visit(page, f"{address}{name}.html")
        sizes = page.evaluate("performance.getEntries().map((each) => each.decodedBodySize ?? 0)")
        assert 50_000 < sum(sizes) < 2_000_000
        assert page.locator(".live:not(:has(.statespace-widget, .ssc-study))").count() == 0
        page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
        page.wait_for_timeout(300)
        page.wait_for_function("document.documentElement.scrollWidth <= 420")
        edges = "(all) => all.map((each) => each.getBoundingClientRect().right)"
        assert max(page.locator(".reason").evaluate_all(edges), default=0) <= 420


@pytest.mark.parametrize(
    ("name", "scheme", "width"),
    [("05_forced_response", "light", 1280), ("14_feedback", "dark", 420), ("index", "dark", 1280)],
)
def test_axe_finds_nothing(browser, address, name, scheme, width):
    viewport = {"width": width, "height": 800}
    with reader(browser, tutor=False, color_scheme=scheme, viewport=viewport) as page:
        visit(page, f"{address}{name}.html")
        assert page.get_attribute("html", "data-theme") == scheme
        assert violations(page) == []


def test_with_no_tutor_the_page_says_so_and_the_rest_works(browser, book):
    with file_server(book) as root, reader(browser, tutor=False) as page:
        visit(page, f"{root}00_start_here.html")
        expect(page.locator(".tutor-status")).to_contain_text("could not load")
        widget = page.locator(".statespace-widget").first
        widget.scroll_into_view_if_needed()
        before = widget.locator("[type=range]").evaluate_all("(all) => all.map((e) => e.value)")
        handle = widget.locator(".sw-handle").first.bounding_box()
        x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - 30, y + 30, steps=4)
        assert widget.locator("[type=range]").evaluate_all("(a) => a.map((e) => e.value)") != before
        page.mouse.up()
        answer(page, "0.1", "1")
        expect(page.locator(".ssc-answer .ssc-failure")).to_contain_text("could not")
        page.get_by_text("Hint 1", exact=True).last.click()
        expect(page.get_by_text("Use the chain rule")).to_be_visible()

        page.goto(f"{root}search.html?q=Leibniz")
        expect(page.locator("#search-results a[href^='06_leibniz_rule']").first).to_be_visible()


@needs_tutor
def test_answers_are_checked_kept_and_carried_to_the_notebooks(browser, address, tmp_path):
    theirs = study.rebuild(study.answer("1.1").page_state(), tmp_path / "progress.json")
    theirs.handle({"op": "check", "given": ["3"]})
    with reader(browser) as page:
        visit(page, f"{address}00_start_here.html")
        expect(answer(page, "0.1", "e^(-2t)")).to_contain_text("chain rule")
        expect(answer(page, "0.1", "-2e^(-2t)")).to_contain_text("Correct")
        box = page.locator('.ssc-answer[data-name="0.1"]')
        expect(box.locator("math").first).to_be_visible()  # once the typing has paused
        box.get_by_text("Show my working").click()
        for k, line in enumerate(["(t + 1)^2", "t^2 + 2t + 2"]):
            box.get_by_label(f"Line {k + 1}").fill(line)
            box.get_by_label(f"Line {k + 1}").press("Enter")
        box.get_by_role("button", name="Check my working").click()
        expect(box).to_contain_text(re.compile("[Ll]ine 2 does not"))

        visit(page, f"{address}practice.html")
        panel = page.locator(".ssc-practice")
        panel.get_by_role("button", name="Solution").click()
        expect(panel.locator(".ssc-solution math").first).to_be_visible()
        panel.locator("[type=file]").set_input_files(tmp_path / "progress.json")
        page.wait_for_function("Object.values(localStorage).join().includes('\"1.1\"')")
        with page.expect_download() as saved:
            panel.get_by_role("button", name="Download").click()
        shutil.copy(saved.value.path(), tmp_path / "from the book.json")

        visit(page, f"{address}00_start_here.html")
        expect(box.locator("input").first).to_have_value("-2e^(-2t)")
    answers = study.Store(tmp_path / "from the book.json").read()["answers"]
    assert answers["0.1"]["solved"] and answers["1.1"]["solved"]


@needs_tutor
def test_damaged_progress_is_set_aside_and_not_lost(browser, address):
    key = f"statespace:1:{urlsplit(address).path.replace(' ', '%20')}:progress"
    with reader(browser) as page:
        visit(page, f"{address}index.html")
        page.evaluate("(key) => localStorage.setItem(key, '{cut sh')", f"{key}.json")
        visit(page, f"{address}00_start_here.html")
        expect(page.locator(".ssc-notices", has_text="set aside")).to_be_visible()
        assert page.evaluate("(key) => localStorage[key]", f"{key}.damaged-1.json") == "{cut sh"


@needs_tutor
def test_code_runs_and_an_endless_loop_can_be_stopped(browser, address):
    with reader(browser) as page:
        visit(page, f"{address}02_transition_matrix.html")
        exercise = page.locator(".coding").first
        code, given = exercise.locator("textarea"), exercise.locator("textarea").input_value()
        for text, said in [("print('<b>')\n1 / 0", "<b>"), ("while True: pass", None)]:
            code.fill(text)
            code.press("Shift+Enter")
            if said:
                expect(exercise.locator(".result")).to_contain_text(f"{said}\n  File")
        exercise.get_by_role("button", name="Stop").click()
        expect(exercise.get_by_role("status").first).to_contain_text("you stopped it")
        solved = given.replace("Phi = ...", "Phi = expm(A * t)").replace(
            "y = ...", "y = C @ Phi @ x0"
        )
        code.fill(solved)
        exercise.get_by_role("button", name="Run").click()
        expect(exercise.locator(".result")).to_contain_text("Correct")
        visit(page, f"{address}02_transition_matrix.html")
        assert code.input_value() == solved


@needs_tutor
def test_a_readers_own_system_is_solved_with_pyodide_from_its_own_host(browser, address):
    """The official distribution is stood in for by the local folder, whose files are the same."""
    with reader(browser) as page:
        told = page.request.get(f"{address}tutor.json").json() | {"pyodide": runtime.OFFICIAL}
        page.context.route("**/tutor.json", lambda route: route.fulfill(json=told))
        page.context.route(
            f"{runtime.OFFICIAL}*",
            lambda route: route.fulfill(
                path=Path(PYODIDE, route.request.url.rpartition("/")[2]),
                headers={"Access-Control-Allow-Origin": "*"},
            ),
        )
        visit(page, f"{address}explain.html")
        page.get_by_label("Method").select_option("laplace")
        page.get_by_role("button", name="Solve").click()
        expect(page.locator(".result mtable").first).to_be_visible()
        assert page.locator(".result code").count() == 0
        page.locator("[name=A]").fill("[1 2 3]")
        page.get_by_role("button", name="Solve").click()
        expect(page.locator(".result")).to_contain_text("square")


VERDICTS = """
import json, pathlib, sys, tempfile
folder = pathlib.Path(tempfile.mkdtemp(), "synthetic")
folder.mkdir()
for name, text in {sources!r}.items():
    (folder / name).write_text(text.replace("tests.statespace_course.exercises.", ""), "utf-8")
sys.path.append(str(folder.parent))
from synthetic import problem
verdicts = []
for seed in range(18):
    check, rights, wrongs = problem(seed)
    verdicts += [check(*answer) for answer in [*rights, *(answer for _, answer in wrongs)]]
print(json.dumps([(round(verdict.score, 6), verdict.mistake) for verdict in verdicts]))
"""
ASK = """(code) => new Promise((done) => {
  const worker = new Worker("_static/worker.js");
  worker.onmessage = ({data}) => data.id && done(data.result?.text ?? data.error);
  worker.postMessage({id: 1, request: {kind: "run", code}});
})"""


@needs_tutor
def test_the_verdicts_are_those_of_native_python(browser, address):
    files = ROOT.glob("tests/statespace_course/exercises/synthetic/*.py")
    code = VERDICTS.format(sources={path.name: path.read_text("utf-8") for path in files})
    native = json.loads(in_browser.run(code)["text"])
    assert len(native) > 100 and len({tag for _, tag in native}) > 8
    with reader(browser) as page:
        visit(page, f"{address}index.html")
        said = page.evaluate(ASK, code)
    assert said.startswith("[["), said
    assert json.loads(said) == native
