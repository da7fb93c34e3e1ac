"""Outlines of springs, dampers, arrows and areas, as (N, 2) arrays; a row of NaN lifts the pen."""

import numpy as np
from numpy.typing import ArrayLike

GAP = (np.nan, np.nan)


def joined(strokes: ArrayLike) -> np.ndarray:
    """Strokes (M, N, 2) as one line, which draws much faster than M lines."""
    strokes = np.asarray(strokes, dtype=float)
    gaps = np.full((len(strokes), 1, 2), np.nan)
    return np.concatenate([strokes, gaps], axis=1).reshape(-1, 2)


def spring(start: float, end: float, across: float, width: float, turns: int = 7) -> np.ndarray:
    """A zigzag along the first coordinate, centred on `across` in the second."""
    coil = 0.08 + 0.84 * (np.arange(2 * turns) + 0.5) / (2 * turns)
    along = np.r_[0, 0.08, coil, 0.92, 1]
    swing = np.r_[0, 0, np.tile([0.5, -0.5], turns), 0, 0]
    return np.column_stack([start + along * (end - start), across + width * swing])


def damper(start: float, end: float, across: float, width: float) -> np.ndarray:
    """A cylinder and piston along the first coordinate, centred on `across` in the second."""
    cylinder = [(0.68, 0.5), (0.3, 0.5), (0.3, -0.5), (0.68, -0.5)]
    piston = [(0.5, 0.32), (0.5, -0.32), GAP, (0.5, 0), (1, 0)]
    unit = np.array([(0, 0), (0.3, 0), GAP, *cylinder, GAP, *piston])
    return unit * (end - start, width) + (start, across)


def linkage(start: float, end: float, across: float, width: float, turns: int = 7) -> np.ndarray:
    """A spring and a damper side by side, together `width` wide."""
    return np.vstack(
        [
            spring(start, end, across + 0.3 * width, 0.4 * width, turns),
            GAP,
            damper(start, end, across - 0.3 * width, 0.36 * width),
        ]
    )


def box(left: float, right: float, bottom: float, top: float) -> np.ndarray:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def between(x: np.ndarray, upper: np.ndarray, lower: np.ndarray | float = 0.0) -> np.ndarray:
    """The region between two curves."""
    back = np.broadcast_to(lower, x.shape)[::-1]
    return np.column_stack([np.r_[x, x[::-1]], np.r_[upper, back]])


def arrowheads(tips: ArrayLike, directions: ArrayLike, size: float) -> np.ndarray:
    """Open arrowheads for axes of equal aspect. Where the direction is zero there is none."""
    tip = np.atleast_2d(tips) @ [1, 1j]
    direction = np.atleast_2d(directions) @ [1, 1j]
    moving = np.abs(direction) > 1e-9
    heading = direction[moving] / np.abs(direction[moving])
    points = tip[moving, None] + size * heading[:, None] * np.array([-1 + 0.5j, 0, -1 - 0.5j])
    return joined(np.stack([points.real, points.imag], axis=-1))


def arrow(path: np.ndarray, size: float) -> np.ndarray:
    """A path (N, 2) with a head at its end."""
    return np.vstack([path, GAP, arrowheads(path[-1], path[-1] - path[-2], size)])
