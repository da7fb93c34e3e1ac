// A verdict, with the student's curve over the true one where it has them.

import { h } from "./dom.js";

/** @param {{tone: string, heading: string, message: string, reference: string, picture: string | null}} verdict */
export const verdictNote = (verdict) =>
  h(
    "div",
    { class: `ssc-verdict ssc-${verdict.tone}` },
    h("strong", {}, verdict.heading),
    ` ${verdict.message}`,
    verdict.reference && h("div", { class: "ssc-small" }, verdict.reference),
    verdict.picture && h("div", { html: verdict.picture }),
  );
