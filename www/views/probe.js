// Hover or tap a plot for its numbers, and jump to the trial that made a point.

import { make, setText } from "../dom.js";

const REACH_PIXELS = { mouse: 9, finger: 20 };

/** @typedef {{ x: number, y: number, text: string, trial: number | null }} Finding */

export class Probe {
  #area;
  #text = make("span");
  #jump = make("button", { type: "button" }, "Go to this trial");
  #tip = make("div", { class: "tip" }, this.#text, this.#jump);
  #marker = make("div", { class: "probe", hidden: "" }, this.#tip);
  /** @type {Finding | null} */
  #pinned = null;

  /**
   * @param {HTMLElement} area
   * @param {(x: number, y: number, reach: number) => Finding | null} find
   * @param {(trial: number) => void} jump
   */
  constructor(area, find, jump) {
    this.#area = area;
    area.append(this.#marker);
    const findAt = (/** @type {MouseEvent} */ event, /** @type {number} */ reach) => {
      if (!(event.target instanceof HTMLCanvasElement)) return null;
      return find(event.offsetX, event.offsetY, reach);
    };
    let press = { x: 0, y: 0, reach: 0 };
    area.addEventListener("pointerdown", (event) => {
      const reach = event.pointerType === "mouse" ? REACH_PIXELS.mouse : REACH_PIXELS.finger;
      press = { x: event.clientX, y: event.clientY, reach };
    });
    area.addEventListener("pointermove", (event) => {
      if (!this.#pinned) this.#show(event.buttons ? null : findAt(event, REACH_PIXELS.mouse));
    });
    area.addEventListener("pointerleave", () => this.#show(this.#pinned));
    area.addEventListener("click", (event) => {
      if (event.target === this.#jump && this.#pinned?.trial) jump(this.#pinned.trial);
      const hasDragged = Math.hypot(event.clientX - press.x, event.clientY - press.y) > press.reach;
      this.#pinned = hasDragged ? null : findAt(event, press.reach);
      this.#show(this.#pinned);
    });
  }

  /** For when the picture has changed under it. */
  clear() {
    this.#pinned = null;
    this.#show(null);
  }

  /** @param {Finding | null} finding */
  #show(finding) {
    this.#marker.toggleAttribute("hidden", !finding);
    if (!finding) return;
    setText(this.#text, finding.text);
    this.#jump.hidden = !this.#pinned?.trial;
    this.#marker.style.translate = `${finding.x}px ${finding.y}px`;
    const { offsetWidth: width, offsetHeight: height } = this.#tip;
    const left = Math.max(0, Math.min(finding.x - width / 2, this.#area.clientWidth - width));
    const top = finding.y > height + 12 ? -height - 12 : 12;
    this.#tip.style.translate = `${left - finding.x}px ${top}px`;
  }
}
