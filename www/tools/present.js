// Present: the element fills the screen, or the window where the screen is not allowed.

import { button, make } from "../dom.js";

export class Presenter {
  button = button("Present", () => (this.#isOn ? this.stop() : this.#start()));

  #root;
  #frame;
  #onChange;
  #isOn = false;
  /** Holds the element's place in its page meanwhile. */
  #placeholder = make("div");

  /**
   * @param {HTMLElement} root
   * @param {(isPresenting: boolean) => void} onChange
   */
  constructor(root, onChange) {
    this.#root = root;
    this.#frame = /** @type {HTMLElement} */ (root.parentElement);
    this.#onChange = onChange;
    this.#frame.addEventListener("fullscreenchange", () => this.#isFullScreen || this.stop());
    root.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !this.#isOn || root.querySelector("dialog")) return;
      event.stopPropagation();
      this.stop();
    });
  }

  stop() {
    if (!this.#isOn) return;
    if (this.#isFullScreen) document.exitFullscreen();
    this.#placeholder.remove();
    this.#switch(false);
  }

  get #isFullScreen() {
    return this.#frame.matches(":fullscreen");
  }

  #start() {
    this.#placeholder.style.height = `${this.#frame.offsetHeight}px`;
    this.#frame.after(this.#placeholder);
    this.#switch(true);
    if (document.fullscreenEnabled) this.#frame.requestFullscreen().catch(() => {});
  }

  /** @param {boolean} isOn */
  #switch(isOn) {
    this.#isOn = isOn;
    this.#frame.classList.toggle("presenting", isOn);
    this.button.textContent = isOn ? "Exit" : "Present";
    this.#onChange(isOn);
    // Left on the button, the focus would make the space bar press it again.
    this.#root.focus({ preventScroll: true });
  }
}
