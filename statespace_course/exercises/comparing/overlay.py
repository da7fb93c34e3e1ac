"""A student's curve, drawn over the true one. It is SVG, so that a check needs no Matplotlib."""

import base64
from dataclasses import dataclass
from html import escape

import numpy as np

WIDTH, HEIGHT = 420, 210
LEFT, RIGHT, TOP, BOTTOM = 68, 398, 28, 168  # of the plot itself
TRUE = 'fill="none" stroke="#9aa3ac" stroke-width="5" stroke-linejoin="round"'
YOURS = 'fill="none" stroke="#882255" stroke-width="2.2" stroke-dasharray="3 3"'


@dataclass(frozen=True, eq=False)
class Overlay:
    label: str
    times: np.ndarray
    truth: np.ndarray
    answer: np.ndarray

    def html(self) -> str:
        data = base64.b64encode(self.svg().encode()).decode()
        return (
            f'<img src="data:image/svg+xml;base64,{data}" width="{WIDTH}" '
            'style="display:block;max-width:100%;margin-top:.5em;border-radius:4px" '
            f'alt="{escape(self.label)}: your curve, dotted, over the true one">'
        )

    def svg(self) -> str:
        is_log = bool(0 < 2e4 * self.times[1] < self.times[-1])  # stiff: show the fast mode too
        along = np.log10(self.times.clip(self.times[1])) if is_log else self.times
        low, high = self._limits()

        def x(value: np.ndarray) -> np.ndarray:
            return np.interp(value, along[[0, -1]], [LEFT, RIGHT])

        def y(value: np.ndarray) -> np.ndarray:
            return np.clip(BOTTOM - (value - low) / (high - low) * (BOTTOM - TOP), -1e4, 1e4)

        parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
        for tick in _ticks(along[0], along[-1], least=is_log):
            parts.append(f'<path d="M{x(tick):.1f} {TOP}V{BOTTOM}" stroke="#e9ecef"/>')
            parts.append(_text(f"{10**tick if is_log else tick:.6g}", x(tick), BOTTOM + 16))
        for tick in _ticks(low, high):
            parts.append(f'<path d="M{LEFT} {y(tick):.1f}H{RIGHT}" stroke="#e9ecef"/>')
            parts.append(_text(f"{tick:.4g}", LEFT - 6, y(tick) + 4, "end"))
        parts.append(f'<clipPath id="plot"><path d="M0 {TOP}H{WIDTH}V{BOTTOM}H0z"/></clipPath>')
        curves = ("true", self.truth, TRUE), ("yours", self.answer, YOURS)
        for k, (name, values, style) in enumerate(curves):
            points = np.c_[x(along), y(values)][np.isfinite(values)]
            line = " ".join(f"{a:.1f},{b:.1f}" for a, b in points)
            parts.append(f'<polyline points="{line}" clip-path="url(#plot)" {style}/>')
            parts.append(f'<path d="M{RIGHT - 150 + 80 * k} 14h26" {style}/>')
            parts.append(_text(name, RIGHT - 118 + 80 * k, 18, "start"))
        parts.append(f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" fill="none" stroke="#444"/>')
        parts.append(_text(self.label, LEFT, 18, "start"))
        parts.append(_text("time t (s)", (LEFT + RIGHT) / 2, HEIGHT - 8))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
            f'font-family="sans-serif" font-size="12">{"".join(parts)}</svg>'
        )

    def _limits(self) -> tuple[float, float]:
        """Both curves, unless the student's runs away so far that the true one would look flat."""
        reach = 4 * (np.abs(self.truth).max() or np.abs(self.answer[0]) or 1.0)
        shown = np.r_[self.truth, np.nan_to_num(self.answer).clip(-reach, reach)]
        margin = 0.08 * max(np.ptp(shown), 1e-3 * reach)
        return shown.min() - margin, shown.max() + margin


def _ticks(low: float, high: float, least: float = 0.0) -> np.ndarray:
    """Up to seven round numbers, at least ``least`` apart."""
    rough = max((high - low) / 6, least)
    unit = 10 ** np.floor(np.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    return step * np.arange(np.ceil(low / step - 1e-6), np.floor(high / step) + 1) + 0.0


def _text(words: str, x: float | np.ndarray, y: float | np.ndarray, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'
