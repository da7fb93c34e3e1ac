// Lesson 3: a grid of states flows.

import { rung } from "../drawing/axes.js";
import {
  FREE,
  REFERENCE,
  TOTAL,
  X3,
  area,
  arrow,
  box,
  graph,
  handle,
  joined,
  line,
} from "../drawing/marks.js";
import { TIME, along, level, statePlane, timeHandle, trace, turned } from "../drawing/parts.js";
import { fixed, matrix } from "../format.js";
import { apply, column, determinant, expm, grid, largest, stateAt } from "../numerics.js";
import { widget } from "../widget.js";

const TIMES = grid(-2, 6, 200);
const SQUARE = box(-1, 1, -1, 1);
const ROWS = joined(
  grid(-1, 1, 6).map((y) => [
    [-1, y],
    [1, y],
  ]),
);
const GRID = [...ROWS, ...turned(ROWS)];

export default widget("Drag the tip of column 1 round, or the dot along its curve.", ({ c, t }) => {
  const A = [
    [0, 1],
    [-1, -c],
  ];
  const Phi = expm(A, t);
  const corners = SQUARE.map((x) => apply(Phi, x));
  const edge = rung(1.03 * largest(corners.flat()), [1.9, 3.4]);
  const now = [t, determinant(Phi)];
  return {
    panels: [
      {
        ...statePlane(edge),
        ...{ share: 0.5, height: 290, grid: false },
        marks: (frame) => [
          line([...SQUARE, SQUARE[0]], REFERENCE, { label: "the grid at t = 0" }),
          area(corners, FREE, { label: "the grid at time t" }),
          line(
            GRID.map((x) => apply(Phi, x)),
            FREE,
            { dash: "", width: 1.1 },
          ),
          ...arrow([[0, 0], column(Phi, 0)], { ...TOTAL, width: 3 }, { label: "column 1 of Φ(t)" }),
          ...arrow(
            [[0, 0], column(Phi, 1)],
            { ...X3, dash: "", width: 1.6 },
            { label: "column 2 of Φ(t)" },
          ),
          handle("column", column(Phi, 0), (to, values) => {
            const near = grid(values.t - 1.2, values.t + 1.2, 60);
            return { t: along(frame, near, (time) => stateAt(A, [1, 0], time), to, values.t) };
          }),
        ],
      },
      {
        ...{
          x: [-2, 6],
          y: [0, 3.5],
          xlabel: TIME,
          ylabel: "area factor",
          share: 0.5,
          height: 230,
        },
        marks: (frame) => [
          level(frame, 1),
          ...trace(
            graph(TIMES, (time) => Math.exp(-c * time)),
            now,
            TOTAL,
            "det Φ(t)",
          ),
          timeHandle(now),
        ],
      },
    ],
    readouts: [`Φ(${fixed(t)}) = ${matrix(Phi)} multiplies every area by ${fixed(now[1], 3)}`],
  };
});
