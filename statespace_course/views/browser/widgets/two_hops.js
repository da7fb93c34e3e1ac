// Lesson 3: two hops land where one does, and time can run backwards.

import { rung } from "../drawing/axes.js";
import { h } from "../drawing/dom.js";
import { EXACT, FREE, TOTAL, X3, handle, heads, line, markers } from "../drawing/marks.js";
import { along, statePlane } from "../drawing/parts.js";
import { fixed, rounded, tuple } from "../format.js";
import { expm, grid, largest, multiply, simulate, stateAt, tidy } from "../numerics.js";
import { widget } from "../widget.js";

/** @import { Tree } from "../drawing/dom.js" */

const HOPS = grid(-2, 3, 50);
// The hops are whole states, not components, so they take none of the components' colours.
const [FIRST, SECOND] = [
  { ...FREE, dash: "" },
  { ...X3, dash: "7 3" },
];

/** @type {(name: string, entries: number[][]) => Tree} */
const printed = (name, entries) =>
  h("div", {}, [
    h("div", {}, name),
    h(
      "div",
      { class: "sw-matrix" },
      entries.flat().map((entry) => h("span", {}, fixed(entry))),
    ),
  ]);

export default widget("Drag x(0), or the end of either hop.", ({ t1, t2, x1, x2 }, { A }) => {
  const x0 = [x1, x2];
  const [first, both] = [simulate(A, x0, t1, 60), simulate(A, x0, t1 + t2, 60)];
  const second = simulate(A, first[60], t2, 60);
  const edge = rung(1.03 * largest([...first, ...second].flat()), [2.4, 3.9, 6.5]);
  const [Phi1, Phi2] = [expm(A, t1), expm(A, t2)];
  return {
    panels: [
      {
        ...statePlane(edge),
        ...{ share: 0.54, height: 290 },
        marks: (frame) => [
          line(both, EXACT, { width: 10, label: "one hop, Φ(t₁ + t₂)" }),
          line(first, FIRST, { label: "first hop, Φ(t₁)" }),
          line(second, SECOND, { label: "second hop, Φ(t₂)" }),
          heads([first[32], first[35]], FIRST),
          heads([second[32], second[35]], SECOND),
          markers([x0], TOTAL, { shape: "square", size: 5, label: "x(0)" }),
          markers([first[60]], FIRST, { shape: "diamond", size: 7, label: "x(t₁)" }),
          markers([both[60]], TOTAL, { label: "x(t₁ + t₂)" }),
          handle("second hop", both[60], (to, now) => ({
            t2: along(frame, HOPS, (t) => stateAt(A, first[60], t), to, now.t2),
          })),
          handle("first hop", first[60], (to, now) => ({
            t1: along(frame, HOPS, (t) => stateAt(A, x0, t), to, now.t1),
          })),
          handle("start", x0, ([x, y]) => ({ x1: x, x2: y })),
        ],
      },
      {
        share: 0.46,
        html: h("div", { class: "sw-sum" }, [
          printed("Φ(t₂)", Phi2),
          printed("Φ(t₁)", Phi1),
          h("span", {}, "="),
          printed("their product", multiply(Phi2, Phi1)),
          h("span", { class: "sw-aside" }, "computed directly:"),
          printed("Φ(t₁ + t₂)", expm(A, t1 + t2)),
        ]),
      },
    ],
    readouts: [
      `Two hops land on ${tuple(second[60])}. One hop of ${rounded(tidy(t1 + t2))} s lands on ${tuple(both[60])}.`,
    ],
  };
});
