// Drawings and plots that several widgets share.

import { grid } from "../numerics.js";
import { ticksAt } from "./axes.js";
import {
  EIGENVALUE,
  GAP,
  METAL,
  REFERENCE,
  RULE,
  area,
  box,
  handle,
  line,
  markers,
  text,
} from "./marks.js";

/** @import { Frame } from "./axes.js" */
/** @import { Look, Mark, Point } from "./marks.js" */
/** @import { Plot } from "./panel.js" */

/**
 * The axes of a square panel that shows a mass's state.
 * @type {(edge: number) => {x: number[], y: number[], xlabel: string, ylabel: string, equal: boolean}}
 */
export const statePlane = (edge) => ({
  x: [-edge, edge],
  y: [-edge, edge],
  xlabel: "position x₁ (m)",
  ylabel: "velocity x₂ (m/s)",
  equal: true,
});

export const TIME = "time t (s)";
export const DEGREE = Math.PI / 180;

/** @type {(frame: Frame, x: number, look?: Look) => Mark} A line from bottom to top. */
export const upright = (frame, x, look = REFERENCE) =>
  line(
    frame.y.map((y) => [x, y]),
    look,
  );

/** @type {(frame: Frame, y: number, look?: Look, extra?: Look) => Mark} A line from side to side. */
export const level = (frame, y, look = REFERENCE, extra) =>
  line(
    frame.x.map((x) => [x, y]),
    look,
    extra,
  );

/** @type {(points: Point[], now: Point, look: Look, label?: string) => Mark[]} A dot marks now. */
export const trace = (points, now, look, label) => [
  line(points, look, { label }),
  markers([now], look, { name: `${label ?? "it"} now` }),
];

/** @type {(at: Point) => Mark} A handle that sets the time. */
export const timeHandle = (at) => handle("time", at, ([t]) => ({ t }));

/** @type {(points: Point[]) => Point[]} With x and y exchanged. */
export const turned = (points) => points.map(([x, y]) => [y, x]);

/** @type {(outline: Point[]) => Mark} A hatched wall, floor or ceiling. */
export const ground = (outline) =>
  area(outline, RULE, { fill: "wash", opacity: 1, width: 1, hatch: 45 });

/** @type {(outline: Point[], look: Look, name?: string) => Mark} */
export const solid = (outline, look, name) => area(outline, look, { opacity: 1, name });

/** @type {Look} Lettering on a solid block. */
export const ON_BLOCK = { color: "paper", size: 16 };

/**
 * A spring and a damper side by side along x, centred on `across` in y and together `width` wide.
 * @type {(start: number, end: number, across: number, width: number, turns?: number) => Point[]}
 */
export function linkage(start, end, across, width, turns = 7) {
  const coil = grid(0, 1, 2 * turns)
    .slice(1)
    .map((along, i) => [0.08 + 0.84 * (along - 0.25 / turns), i % 2 ? 0.1 : 0.5]);
  const spring = [[0, 0.3], [0.08, 0.3], ...coil, [0.92, 0.3], [1, 0.3]];
  const cylinder = [
    [0, -0.3],
    [0.3, -0.3],
    GAP,
    [0.68, -0.12],
    [0.3, -0.12],
    [0.3, -0.48],
    [0.68, -0.48],
  ];
  const piston = [[0.5, -0.19], [0.5, -0.41], GAP, [0.5, -0.3], [1, -0.3]];
  const unit = [...spring, GAP, ...cylinder, GAP, ...piston];
  return unit.map(([along, aside]) => [start + along * (end - start), across + width * aside]);
}

/** @type {(x: number[], ticks: number[], height: number) => Omit<Plot, "marks">} For carts. */
export const track = (x, ticks, height) => ({
  ...{ x, y: [0, 1], height, grid: false },
  ...{ xlabel: "position y (m)", xticks: ticksAt(ticks) },
});

/**
 * A mass at y on a `track`, tied to a wall. `lane` and `size` are fractions of the track's height.
 * @type {(frame: Frame, y: number, lane: number, size: number, look: Look, name: string) => Mark[]}
 */
export function cart(frame, y, lane, size, look, name) {
  const [left, right] = frame.x;
  const [wall, half] = [left + 0.04 * (right - left), 0.1 * (right - left)];
  return [
    ground(box(left, wall, lane - 0.62 * size, lane + 0.73 * size)),
    level(frame, lane - 0.52 * size, RULE),
    line(linkage(wall, y - half, lane, 0.75 * size), METAL),
    solid(box(y - half, y + half, lane - size / 2, lane + size / 2), look, `block ${name}`),
    text([y, lane], name, ON_BLOCK),
  ];
}

/**
 * The complex plane, with the half in which modes grow shaded.
 * @type {(symbol: string, x: number[], y: number, marks: (frame: Frame) => Mark[]) => Omit<Plot, "height">}
 */
export const complexPlane = (symbol, x, y, marks) => ({
  ...{ x, y: [-y, y], xlabel: `Re ${symbol} (1/s)`, ylabel: `Im ${symbol} (rad/s)` },
  marks: (frame) => [
    area(box(0, frame.x[1], frame.y[0], frame.y[1]), RULE, { opacity: 0.1 }),
    upright(frame, 0, RULE),
    ...marks(frame),
  ],
});

/** @type {(roots: Point[], label?: string) => Mark[]} Crosses, with a word where they coincide. */
export function crosses(roots, label = "eigenvalues") {
  /** @type {(root: Point) => Point[]} */
  const copies = (root) => roots.filter((other) => other[0] === root[0] && other[1] === root[1]);
  const repeated = roots.filter((root) => copies(root)[1] === root);
  /** @type {(root: Point) => string} */
  const count = (root) => (copies(root).length > 2 ? `${copies(root).length} times` : "twice");
  return [
    markers(roots, EIGENVALUE, { label }),
    ...repeated.map((root) =>
      text(root, count(root), { color: "x3", shift: [0, root[1] > 0 ? -22 : 22] }),
    ),
  ];
}

/** @type {(name: string, root: Point, keys: string[]) => Mark[]} σ ± jω, which set two controls. */
export const pairHandles = (name, [re, im], [sigma, omega]) =>
  [im, -im].map((height) =>
    handle(name, [re, height], ([x, y]) => ({ [sigma]: x, [omega]: Math.abs(y) })),
  );

/**
 * The value at which a path comes nearest to a point. Where the path passes it twice, the value
 * nearer to `current` wins.
 * @type {(frame: Frame, values: number[], path: (value: number) => Point, to: Point, current: number) => number}
 */
export function along(frame, values, path, to, current) {
  const [x, y] = frame.toPixels(to);
  const costs = values.map((value) => {
    const [across, down] = frame.toPixels(path(value));
    return Math.hypot(across - x, down - y, 8 * (value - current));
  });
  return values[costs.indexOf(Math.min(...costs))];
}
