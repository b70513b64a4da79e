// Share: a link to this scene and step, and its QR code.

import { generate } from "lean-qr/nano";
import { button, grouped, make } from "../dom.js";
import { addressProblem, sitePage } from "../site.js";
import { copyBox, dataNote, note, row, showDialog } from "./dialog.js";

/** What the largest QR code holds after naming its encoding. A link is ASCII, so these are characters too. */
const MOST_QR_BYTES = 2952;
/** With more modules a side than this, each is too small for a phone at the back of a hall. */
const MOST_LEGIBLE_MODULES = 77;

/** @param {import("./toolbar.js").Subject} subject */
export function showShare({ root, session, scene }) {
  const page = sitePage();
  const { field, element } = copyBox(page ? "Link to this scene and step" : "This scene and step", 4);
  field.value = page ? `${page}#${scene}` : scene;
  showDialog(
    root,
    "Share",
    ...(page ? qrCode(field.value) : []),
    element,
    note(addressProblem(page)),
    dataNote(session),
  );
}

/** @param {string} link */
function qrCode(link) {
  if (link.length > MOST_QR_BYTES) {
    const sizes = `${grouped(link.length)} characters, and a QR code holds ${grouped(MOST_QR_BYTES)}`;
    return [note(`This link is too long for a QR code: it has ${sizes}. The link itself works.`)];
  }
  const code = generate(link);
  const canvas = make("canvas", { class: "qr", role: "img", "aria-label": "QR code of the link" });
  code.toCanvas(canvas, { on: [0, 0, 0], off: [255, 255, 255] });
  const enlarge = button("Enlarge", () => {
    enlarge.textContent = canvas.closest("dialog")?.classList.toggle("enlarged") ? "Shrink" : "Enlarge";
  });
  const isDense = code.size > MOST_LEGIBLE_MODULES;
  return [
    canvas,
    row(note(isDense ? "A long link makes a dense code, hard to scan from afar." : ""), enlarge),
  ];
}
