"""Dragging with a mouse or a finger, the keyboard, playing and presets, on a static page."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect

from statespace_course import widgets
from statespace_course.views import style
from statespace_course.views.live.controls import Choice
from tests.browser.drawn import Drawn, numbers_in
from tests.browser.static import blank_page, mount
from tools import stills

pytestmark = pytest.mark.browser

WAIT = {"timeout": 120_000}


def model(drawn, *keys):
    """The values as Python would hear them."""
    return drawn.element.evaluate("(el, keys) => keys.map(el.model.get)", list(keys))


@pytest.mark.parametrize(
    ("name", "handle", "to", "values"),
    [
        ("moving_mass", "mass", (-0.5, 0.4), {"y0": -0.5}),
        ("moving_mass", "mass", (-2, 0.4), {"y0": -1}),
        ("same_position", "start", (0, -2), {"v0": -2}),
        ("partial_sums", "power", (12, 0), {"N": 12}),
        ("two_hops", "start", (-1, 1), {"x1": -1, "x2": 1}),
        ("two_hops", "first hop", (1.16, -1.45), {"t1": 1, "t2": 2}),
        ("state_flow", "column", (1, 0), {"t": 0}),
        ("phase_portrait", "start", (-3, 1), {"x1": -3, "x2": 1}),
        ("convolution", "time", (5, 1), {"t": 5}),
        ("free_plus_forced", "end", (5, -1.5), {"K": -3}),
        ("leibniz_terms", "b", (3, 1), {"t": 0.5}),
        ("leibniz_terms", "later b", (4.2, 2), {"dt": 0.1}),
        ("narrowing_pulse", "corner", (0.25, 4), {"width": 0.25}),
        ("step_final_value", "eigenvalue", (0, 0), {"a22": 0}),
        ("mass_spring_damper", "mass", (0, 3), {"y0": 3}),
        ("mass_spring_damper", "eigenvalue", (-2, -4), {"c": 4, "k": 20}),
        ("suspension", "kerb", (6, 17), {"kerb": 17}),
        ("poles_and_zero", "pole", (-3, -4), {"sigma": -3, "omega_d": 4}),
        ("poles_and_zero", "zero", (2, 1), {"z": 2}),
        ("linearised_pendulum", "bob", (-1, 0), {"angle": -90}),
        ("sampling", "sample", (2, 1), {"T": 0.5}),
        ("reachable_set", "B", (1, -1), {"angle": -45}),
        ("balance_pendulum", "bob", (-0.3, 0.46), {"tilt": -45}),
        ("balance_pendulum", "pair 2", (-7, 5), {"sigma2": -7, "omega2": 5}),
        ("explore", "start", (-0.3, 0.2), {"x1": -0.3, "x2": 0.2}),
    ],
)
def test_dragging_a_thing_sets_its_values(show, name, handle, to, values):
    drawn = show(name)
    drawn.drag(handle, to)
    assert model(drawn, *values) == list(values.values())


@pytest.mark.parametrize(
    ("A", "to", "roots"),
    [
        ([-2, 0, 1, -1], (0.5, 1), [-1, 0.5]),
        ([-2, 0, 1, -1], (-6, 0), [-3, -1]),  # a₁₁ is at the end of its slider
        ([0, 1, -2, -0.6], (0, -1), [-1j, 1j]),
        ([0, 1, 2, -1], (-0.7, 0), [-0.7, 1]),
        ([-2, 1, 1, -1], (0, 0), [(5**0.5 - 3) / 2, 0]),
    ],
)
def test_dragging_an_eigenvalue_keeps_the_eigenvectors(show, A, to, roots):
    keys = ["a11", "a12", "a21", "a22"]
    drawn = show("phase_portrait", **dict(zip(keys, A, strict=True)))
    drawn.drag("eigenvalue", to)
    before, after = np.reshape(A, (2, 2)), np.reshape(model(drawn, *keys), (2, 2))
    assert_allclose(np.poly(after), np.poly(roots), atol=1e-9)
    assert_allclose(before @ after, after @ before, atol=1e-9)
    assert ("marginally" in drawn.text()) == (max(np.real(roots)) == 0)


def test_an_axis_keeps_its_scale_until_the_drag_ends(show):
    drawn = show("narrowing_pulse")
    drawn.drag("corner", (0.1, 6.5), release=False)
    assert (drawn.value("width"), drawn.panels()[0]["y"]) == (0.15, [0, 5.5])
    drawn.page.mouse.up()
    assert drawn.panels()[0]["y"] == [0, 21]


def test_a_finger_drags_without_scrolling_and_the_mass_then_moves(browser):
    with blank_page(browser, 420, has_touch=True, is_mobile=True) as page:
        page.evaluate("document.body.style.height = '3000px'")
        drawn = Drawn(mount(page, widgets.mass_spring_damper()))
        start, end = drawn.route("mass", (0, 3))
        touch = page.context.new_cdp_session(page)
        for kind, points in [("Start", [start]), ("Move", [end]), ("End", [])]:
            fingers = [{"x": x, "y": y} for x, y in points]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
        drawn.root.get_by_role("button", name="Pause").wait_for()
        assert (drawn.value("y0"), page.evaluate("scrollY")) == (3, 0)


def test_the_keyboard_works_sliders_boxes_and_choices(show):
    drawn, other = show("convolution"), show("convolution")
    drawn.root.get_by_role("radio", name="step").press("ArrowRight")
    drawn.root.get_by_role("slider", name="t (s)").press("ArrowRight")
    assert drawn.numbers() == [3.05, pytest.approx(0.485, abs=1e-3)]
    assert other.root.get_by_role("radio", name="step").is_checked()
    box = drawn.root.get_by_role("spinbutton")
    for typed, kept in [("1.234", 1.234), ("99", 8), ("", 8)]:
        box.fill(typed)
        box.press("Enter")
        assert drawn.value("t") == kept


def test_time_plays_once_to_its_end_and_can_be_paused(show):
    drawn = show("moving_mass", t=9.8)
    time, button = drawn.root.get_by_role("spinbutton").last, drawn.root.get_by_role("button")
    button.click()
    expect(time).to_have_value("10.00", **WAIT)
    expect(button).to_have_text("Play", **WAIT)  # the box rounds up to 10.00 a frame before the end
    button.evaluate("async button => { button.click(); await null; button.click(); }")
    assert (drawn.value("t"), button.text_content()) == (0, "Play")


def test_a_preset_moves_every_slider_and_hides_those_it_makes_idle(show):
    drawn = show("poles_and_zero")
    drawn.root.get_by_role("button", name="Example 1").click()
    assert drawn.text().startswith("G(s) = 2 / (s² + 3s + 2)\n")
    names = drawn.root.get_by_role("slider").evaluate_all("all => all.map(one => one.ariaLabel)")
    assert names == ["pole p₁ (1/s)", "pole p₂ (1/s)", "input ω (rad/s)"]


@pytest.mark.parametrize("name", widgets.__all__)
def test_every_control_changes_the_picture_and_leaves_no_trace(show, name):
    widget = getattr(widgets, name)()
    moves = [
        (key, c.options[-1] if isinstance(c, Choice) else c.low if c.default == c.high else c.high)
        for key, c in widget.controls.items()
    ]
    faults = show(widget).element.evaluate(
        """async (el, moves) => {
            const picture = async (key, value) => {
                el.model.set(key, value);
                await null;
                const paths = [...el.querySelectorAll(".sw-panels path")];
                return paths.map(path => path.getAttribute("d")).join();
            }, faults = [];
            for (const [key, other] of moves) {
                if (el.querySelector(`[data-key=${key}]`).hidden) continue;
                const usual = el.model.get(key), first = await picture(key, usual);
                if (await picture(key, other) === first) faults.push(`${key} does nothing`);
                if (await picture(key, usual) !== first) faults.push(`${key} leaves a trace`);
            }
            return faults;
        }""",
        moves,
    )
    assert faults == []


def test_a_curve_is_painted_where_the_axes_say_and_in_the_colour_of_the_plots(show):
    drawn = show("moving_mass", k=1, c=0)
    picture = drawn.root.locator(".sw-picture").last
    ticks = picture.locator(".sw-tick").evaluate_all(
        "all => all.map(t => [t.textContent, +t.getAttribute('x'), +t.getAttribute('y') - 4])"
    )
    place = {words: (x, y) for words, x, y in ticks}
    x, y = np.reshape(numbers_in(picture.locator("svg svg path").get_attribute("d")), (-1, 2)).T
    t = 10 * (x - place["0"][0]) / (place["10"][0] - place["0"][0])
    assert_allclose(
        (y - place["0.0"][1]) / (place["1.0"][1] - place["0.0"][1]), np.cos(t), atol=0.03
    )
    for name in ("X1", "X2", "X3", "INPUT", "FREE", "FORCED", "IMPULSE", "WRONG"):
        read = f"root => getComputedStyle(root).getPropertyValue('--sw-{name.lower()}')"
        assert drawn.root.evaluate(read) == getattr(style, name)["color"].lower()


def test_it_reflows_when_its_page_narrows(show):
    drawn = show("moving_mass")
    drawn.element.evaluate("el => { el.style.width = '420px'; }")
    expect(drawn.root.locator(".sw-panel").last).to_have_css("width", "419px", **WAIT)


def test_the_stills_are_current(page, show):
    stale = [n for n in stills.NAMES if stills.freeze(page, n)[1] != stills.stored_digest(n)]
    assert stale == [], "run `python -m tools.stills`"
