// Observed values beside theory, and the warnings.

import { make, nameMarkup, part, rebuild, setAttribute, setText } from "../dom.js";

/**
 * @param {HTMLElement} root
 * @param {import("../types.js").Status} status
 */
export function showReadouts(root, { readouts }) {
  const body = part(root, ".readouts tbody", HTMLTableSectionElement);
  const labels = readouts.map((readout) => readout.label);
  rebuild(body, labels, () =>
    labels.map((label) =>
      make("tr", {}, make("th", { scope: "row" }, nameMarkup(label)), make("td"), make("td")),
    ),
  );
  readouts.forEach(({ observed, theory }, row) => {
    const [, seen, expected] = body.rows[row].cells;
    setText(seen, observed);
    setText(expected, theory);
  });
  const hasTheory = readouts.some(({ theory }) => theory !== "");
  part(root, ".readouts", HTMLElement).classList.toggle("without-theory", !hasTheory);
}

/**
 * Says whether the set of warnings changed.
 * @param {HTMLElement} root
 * @param {import("../types.js").Status} status
 */
export function showWarnings(root, { warnings, remarks }) {
  const box = part(root, ".warnings", HTMLElement);
  const entries = [...warnings, ...remarks.map((message) => ({ code: "", message }))];
  const codes = entries.map((entry) => entry.code);
  const hasChanged = rebuild(box, codes, () =>
    codes.map((code) => {
      const title = code ? `⚠ ${code[0].toUpperCase()}${code.slice(1).replaceAll("-", " ")}. ` : "";
      return make(
        "p",
        { class: code ? "warning" : "remark", "data-code": code },
        make("b", {}, title),
        make("span"),
      );
    }),
  );
  entries.forEach(({ message }, i) => setText(part(box.children[i], "span", HTMLElement), message));
  // The box scrolls when it is full, which needs the focus.
  setAttribute(box, "tabindex", entries.length > 0 ? 0 : -1);
  const badge = part(root, ".alerts", HTMLElement);
  badge.toggleAttribute("hidden", warnings.length === 0);
  setText(badge, `⚠ ${warnings.length}`);
  setAttribute(
    badge,
    "aria-label",
    `Show ${warnings.length === 1 ? "the warning" : `${warnings.length} warnings`}`,
  );
  return hasChanged;
}
