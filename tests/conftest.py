"""Fixtures shared by every test folder."""

import os

import pytest

from tests.browser.chromium import find_chromium, launch_chromium


@pytest.fixture(scope="session", autouse=True)
def no_personal_jupyter_settings(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path_factory.mktemp("jupyter")))
        yield


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium, as a Playwright `Browser`.

    Playwright holds an event loop while it is open, so it is closed after each module: tests that
    run their own loop can then follow in the same process.
    """
    if find_chromium() is None:
        reason = "Chromium was not found: put it on PATH, or set CHROMIUM to its executable"
        if os.environ.get("CI"):
            pytest.fail(f"{reason}. Browser tests are required when CI is set.")
        pytest.skip(reason)
    with launch_chromium() as chromium:
        yield chromium
