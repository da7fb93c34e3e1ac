"""What mistakes in a response give."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...transition import exponentials
from ..driven import quadrature
from ..inputs import Input
from ..spectrum import spectrum

if TYPE_CHECKING:
    from ..tasks.response import ResponseTask

Versions = Iterator[np.ndarray]


def from_rest(task: "ResponseTask", answer: np.ndarray) -> Versions:
    if task.driven.B.size:
        yield task.driven.but(x0=0 * task.driven.x0).at(task.times)


def unit_amplitude(task: "ResponseTask", answer: np.ndarray) -> Versions:
    driven, u = task.driven, task.driven.u
    yield driven.but(u=u.with_unit_amplitude()).at(task.times)
    if len(u.kick) > 1 and (u.is_step or u.kick.any()):
        ones = np.ones(len(u.kick))
        yield driven.but(u=Input.step(ones) if u.is_step else Input.impulse(ones)).at(task.times)


def impulse_for_step(task: "ResponseTask", answer: np.ndarray) -> Versions:
    if (u := task.driven.u).is_step:
        impulse = task.driven.but(u=Input.impulse(u.H[:, 0])).at(task.times)
        yield impulse
        yield impulse + task.driven.D @ u.H[:, 0]


def step_for_impulse(task: "ResponseTask", answer: np.ndarray) -> Versions:
    if task.driven.u.kick.any():
        yield task.driven.but(u=Input.step(task.driven.u.kick)).at(task.times)


def one_limit(task: "ResponseTask", answer: np.ndarray) -> Versions:
    """The antiderivative at one limit only: which part is lost depends on the variable used."""
    if (parts := _split(task)) is not None:
        lasting, transient = parts
        yield task.curve.values - transient
        yield task.curve.values - lasting


def steady_sign(task: "ResponseTask", answer: np.ndarray) -> Versions:
    if (parts := _split(task)) is not None:
        lasting, transient = parts
        yield task.curve.values - 2 * (lasting + transient)
        yield task.curve.values - 2 * lasting


def unflipped(task: "ResponseTask", answer: np.ndarray) -> Versions:
    """Φ(τ), Φ(τ − t), Φ(t) or Φ(t + τ) in the integral, in place of Φ(t − τ)."""
    driven, times = task.driven, task.times
    if driven.u.function is None and not driven.u.W.size:
        return
    nodes, weights = quadrature(times)
    drive = driven.input_at(nodes.ravel()) @ driven.B.T * weights.reshape(-1, 1)
    weighted = np.einsum("kij,kj->ki", exponentials(driven.A, nodes.ravel()), drive)
    plain, unturned = (v.reshape(*nodes.shape, -1).sum(1).cumsum(0) for v in (drive, weighted))
    Phi = exponentials(driven.A, times)
    rest = driven.but(B=0 * driven.B, x0=driven.x0 + driven.B @ driven.u.kick).at(times)
    yield rest + unturned @ driven.C.T
    for outside, integral in (
        (exponentials(driven.A, -times), unturned),
        (Phi, plain),
        (Phi, unturned),
    ):
        yield rest + np.einsum("kij,kj->ki", outside, integral) @ driven.C.T


def without_feedthrough(task: "ResponseTask", answer: np.ndarray) -> Versions:
    if task.driven.D.any():
        yield task.driven.but(D=0 * task.driven.D).at(task.times)


def other_start(task: "ResponseTask", answer: np.ndarray) -> Versions:
    """Any two solutions of the equation differ by a free response Φ(t)d."""
    if task.curve.starts_wrong(answer).any():
        free = task.driven.C @ exponentials(task.driven.A, task.times)
        gap = np.nan_to_num(answer - task.curve.values).real
        d = np.linalg.lstsq(free.reshape(-1, free.shape[-1]), gap.ravel())[0]
        yield task.curve.values + free @ d


def _split(task: "ResponseTask") -> tuple[np.ndarray, np.ndarray] | None:
    """The convolution integral's terms in the input's own modes, and those in the system's.

    At resonance there are also terms with an extra t, which belong to neither.
    """
    driven, u = task.driven, task.driven.u
    if not u.W.size:
        return None
    integral = driven.but(D=0 * driven.D, x0=0 * driven.x0, u=replace(u, kick=0 * u.kick))
    inputs, near = spectrum(u.W), 1e-9 * max(abs(driven.A).max(), abs(u.W).max())
    lasting, transient = np.zeros((2, *task.curve.values.shape))
    for term in integral.terms():
        powers = sum(count for rate, count in inputs.items() if abs(rate - term.rate) <= near)
        if term.power < powers:
            lasting += term.at(task.times).real
        elif not powers:
            transient += term.at(task.times).real
    return lasting, transient
