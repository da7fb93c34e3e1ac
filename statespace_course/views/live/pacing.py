"""Draw the newest state, and skip the ones that went stale while a frame was being drawn."""

import asyncio
from collections.abc import Callable

QUIET = 0.004  # seconds without a request after which the kernel's queue is taken to be empty
LONGEST_WAIT = 0.04  # a steady stream of requests still gets a frame this often


class Pacer:
    """Calls `draw` at once after a pause, and once for each burst of requests.

    Slider messages that arrive during a frame wait in the kernel's queue and then come back to
    back. A request that closely follows a frame is therefore put off until the queue is empty. The
    last request is always followed by a frame.
    """

    def __init__(self, draw: Callable[[], None]) -> None:
        self._draw = draw
        self._timer: asyncio.TimerHandle | None = None
        self._drawn_at = float("-inf")

    def request(self) -> None:
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # a script: nothing queues, and no timer would ever fire
            self._draw()
            return
        waiting = self._timer is not None
        if self._timer is not None:
            self._timer.cancel()
        if loop.time() - self._drawn_at < (LONGEST_WAIT if waiting else QUIET):
            self._timer = loop.call_later(QUIET, self._run, loop)
        else:
            self._run(loop)

    def _run(self, loop: asyncio.AbstractEventLoop) -> None:
        self._timer = None
        self._draw()
        self._drawn_at = loop.time()
