// The pseudo-code, with the current line lit and this trial's numbers filled in.

import { grouped, make, markup, part, rebuild, setAttribute, setText } from "../dom.js";

/** So many characters fit beside a short line. */
const SHORT_VALUE = 16;

/**
 * @param {HTMLElement} root
 * @param {import("../types.js").Outline} outline
 * @param {import("../types.js").Status} status
 */
export function showAlgorithm(root, outline, status) {
  const list = part(root, ".algorithm ol", HTMLElement);
  rebuild(list, outline.algorithm, () =>
    outline.algorithm.map((line) => make("li", {}, markup(line), make("span", { class: "value" }))),
  );
  const current = status.notes.at(-1)?.line;
  [...list.children].forEach((item, line) => {
    const note = status.notes.filter((note) => note.line === line).at(-1);
    const value = part(item, ".value", HTMLElement);
    setText(value, note?.text ?? "");
    if (value.textContent.length > SHORT_VALUE) item.classList.toggle("roomy", true);
    setAttribute(value, "data-ink", note?.ink ?? "plain");
    setAttribute(item, "aria-current", line === current ? "step" : "false");
  });
  const trial = status.step === 0 ? "Press Play or Step" : `Trial ${grouped(status.trial)}`;
  setText(part(root, ".algorithm .trial", HTMLElement), trial);
}
