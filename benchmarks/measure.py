"""Timing and table helpers that the benchmarks share."""

import os
import platform
import statistics
import time
from collections.abc import Callable, Iterable, Sequence


def seconds(work: Callable[[], object]) -> float:
    """The wall-clock time of one call."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(*works: Callable[[], object], rounds: int = 7) -> list[float]:
    """The median time of a warm call of each piece of work.

    The pieces take turns, so a busy spell on the machine falls on all of them alike. Quick work
    is repeated to fill about 20 ms of each turn and averaged, or it would slip between the
    interruptions that slower work has to bear.
    """
    for work in works:
        work()
    repeats = [max(1, int(0.02 / max(seconds(work), 1e-6))) for work in works]
    samples: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, count, times in zip(works, repeats, samples, strict=True):
            times.append(statistics.fmean(seconds(work) for _ in range(count)))
    return [statistics.median(times) for times in samples]


def duration(time_s: float) -> str:
    """A time to three significant digits, in a unit that suits it."""
    if time_s < 0.9995e-3:
        return f"{time_s * 1e6:.3g} µs"
    if time_s < 0.9995:
        return f"{time_s * 1e3:.3g} ms"
    return f"{time_s:.3g} s" if time_s < 100 else f"{time_s:.0f} s"


def ratio(peer_s: float, ours_s: float) -> str:
    """How many times faster we are than the peer, as in '12.3×'."""
    return f"{peer_s / ours_s:.1f}×"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def machine() -> str:
    """One line that says where the figures were measured."""
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}"
    )
