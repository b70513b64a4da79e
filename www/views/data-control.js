// What a data field adds to its text area: files, chosen or dropped. They are read here and sent nowhere.

import { button, make, setText } from "../dom.js";

/** One byte past the core's limit is enough for it to refuse a file. */
const MOST_BYTES_READ = 5 * 1024 * 1024 + 1;
/** A text area that holds more than this takes seconds to lay out. */
const MOST_SHOWN = 200_000;
const UNLINKED = "This data is too large for a link. Whoever opens the link will be asked for it.";

export class DataControl {
  #area;
  #decode;
  #commit;
  #hint;
  #notice = make("p", { class: "unlinked", role: "status" });
  #refusal = make("p", { class: "mistake", role: "alert" });

  /**
   * @param {HTMLTextAreaElement} area
   * @param {HTMLElement} entry the box round it
   * @param {(bytes: Uint8Array) => string} decode throws the reason why a file has no text
   * @param {(text: string) => void} commit
   */
  constructor(area, entry, decode, commit) {
    this.#area = area;
    this.#decode = decode;
    this.#commit = commit;
    this.#hint = area.placeholder;

    const picker = make("input", { type: "file", hidden: "" });
    picker.addEventListener("change", async () => {
      await this.#load(picker.files?.[0]);
      // Otherwise the same file, mended and chosen again, would not count as a change.
      picker.value = "";
    });
    const choose = button("Choose file", () => picker.click());
    const clear = button("Clear", () => commit(""));
    entry.classList.add("data");
    entry.append(choose, clear, picker, this.#refusal, this.#notice);

    entry.addEventListener("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      entry.classList.add("receiving");
    });
    entry.addEventListener("dragleave", () => entry.classList.remove("receiving"));
    entry.addEventListener("drop", (event) => {
      entry.classList.remove("receiving");
      const file = event.dataTransfer?.files[0];
      // Dropped text is left to the text area.
      if (!file) return;
      event.preventDefault();
      this.#load(file);
    });
  }

  /**
   * @param {string | null} value null while the user is typing
   * @param {boolean} isUnlinked
   */
  show(value, isUnlinked) {
    setText(this.#refusal, "");
    setText(this.#notice, isUnlinked ? UNLINKED : "");
    if (value === null) return;
    const isShown = value.length <= MOST_SHOWN;
    const text = isShown ? value.replace(/\r\n?/g, "\n") : "";
    this.#area.placeholder = isShown ? this.#hint : "Loaded, but too long to show. Paste to replace it.";
    if (this.#area.value.trim() !== text.trim()) this.#area.value = text;
  }

  /** @param {File | undefined} file */
  async #load(file) {
    if (!file) return;
    let text = "";
    let cause = "It is empty.";
    try {
      text = this.#decode(new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer()));
    } catch (thrown) {
      cause = typeof thrown === "string" ? thrown : "It cannot be opened.";
    }
    if (text.trim()) this.#commit(text);
    else setText(this.#refusal, `${file.name} was not loaded. ${cause}`);
  }
}
