"""Look at a notebook in the page as a student would."""

from playwright.sync_api import expect

from tests.browser.lab import PATIENCE

FAULTS = r"""notebook => {
    notebook.querySelectorAll("details").forEach(fold => { fold.open = true; });
    const faults = [];
    const report = (kind, selector) => notebook.querySelectorAll(selector).forEach(
        node => faults.push(`${kind}: ${node.dataset.mjxError ?? node.textContent}`.slice(0, 300)));
    report("error output", '[data-mime-type="application/vnd.jupyter.stderr"]');
    report("error output", '[data-mime-type="application/vnd.jupyter.error"]');
    report("broken widget", ".jupyter-widgets-error-widget");
    report("MathJax error", "mjx-merror");
    report("unknown macro", 'mjx-assistive-mml mtext[mathcolor="red"]');
    const prose = ".jp-RenderedMarkdown, .jp-RenderedHTML, .jp-RenderedLatex, .widget-html-content,"
        + ".widget-htmlmath-content";
    const walker = document.createTreeWalker(notebook, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const {parentElement: parent, data} = walker.currentNode;
        if (parent.closest(prose) && !parent.closest("mjx-container, code, pre, style")
                && /\$|\\[a-zA-Z([]|@@\d+@@/.test(data))
            faults.push(`unrendered mathematics: ${data.slice(0, 200)}`);
    }
    return faults;
}"""

FINGERPRINT = """async image => {
    // Decoding fails when a newer frame takes the picture's place meanwhile.
    for (let source; source !== image.src; ) {
        source = image.src;
        await image.decode().catch(error => { if (source === image.src) throw error; });
    }
    const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const {data} = canvas.getImageData(0, 0, image.naturalWidth, image.naturalHeight);
    return new Int32Array(data.buffer).reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0);
}"""


def faults(lab, tries=60):
    """Error outputs and bad mathematics, with every fold open, once MathJax has finished."""
    for _ in range(tries):
        if not (found := lab.notebook.evaluate(FAULTS)):
            break
        lab.page.wait_for_timeout(500)
    return found


def fingerprint(widget):
    """A hash of the pixels of the widget's picture."""
    return widget.locator("img").evaluate(FINGERPRINT)


def wait_for_new_picture(widget, action):
    picture = widget.locator("img")
    before = picture.get_attribute("src")
    action()
    expect(picture).not_to_have_attribute("src", before, timeout=1000 * PATIENCE)


def hold_slider(widget):
    """Press the mouse on the first slider. Returns a function that drags it to a fraction."""
    handle = widget.locator(".noUi-handle").first
    handle.hover()
    track, mouse = widget.locator(".noUi-base").first.bounding_box(), widget.page.mouse
    mouse.down()

    def drag(fraction, steps=1):
        mouse.move(track["x"] + fraction * track["width"], track["y"], steps=steps)

    return drag
