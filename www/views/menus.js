// The menus of demos and examples, and the line that says what to notice.

import { make, part, rebuild } from "../dom.js";

/** @typedef {import("../types.js").Demo} Demo */

export class Menus {
  /** The name of the demo on show. */
  title = "";

  #catalogue;
  #demos;
  #examples;
  #notice;

  /**
   * @param {HTMLElement} root
   * @param {Demo[]} catalogue
   * @param {(scene: string) => void} open
   */
  constructor(root, catalogue, open) {
    this.#catalogue = catalogue;
    this.#demos = part(root, ".demos", HTMLSelectElement);
    this.#examples = part(root, ".examples", HTMLSelectElement);
    this.#notice = part(root, ".notice", HTMLElement);

    this.#demos.append(placeholder("Choose a demo"));
    for (const section of new Set(catalogue.map((demo) => demo.section))) {
      const demos = catalogue.filter((demo) => demo.section === section);
      const options = demos.map((demo) => make("option", { value: demo.name }, demo.title));
      this.#demos.append(make("optgroup", { label: section }, ...options));
    }
    this.#demos.value = "";
    for (const menu of [this.#demos, this.#examples]) menu.addEventListener("change", () => open(menu.value));
  }

  /**
   * @param {import("../types.js").Outline | null} outline of the last scene that ran
   * @param {import("../types.js").SceneError | null} error
   * @param {boolean} isBesideField whether the error is shown in full elsewhere
   */
  show(outline, error, isBesideField) {
    const demo = this.#catalogue.find((demo) => demo.name === outline?.demo);
    const example = outline && findExample(outline);
    this.title = demo?.title ?? "";
    this.#demos.value = demo?.name ?? "";
    this.#examples.hidden = !demo;
    rebuild(this.#examples, this.title, () => [
      placeholder("Your own settings"),
      ...(outline?.examples ?? []).map(({ scene, title }) => make("option", { value: scene }, title)),
    ]);
    this.#examples.value = example && !error ? example.scene : "";

    this.#notice.classList.toggle("failed", error !== null);
    const cause = isBesideField && outline ? "A setting needs mending." : error?.message;
    const [lead, rest] = error
      ? [`⚠ ${cause}`, outline ? "This is the last scene that ran." : ""]
      : [example?.notice ?? demo?.idea ?? "", example?.question ?? ""].map(keepFormulasWhole);
    rebuild(this.#notice, [lead, rest], () => [
      make("span", {}, lead),
      " ",
      make("span", { class: "aside" }, rest),
    ]);
  }
}

/** @param {string} text */
function keepFormulasWhole(text) {
  return text.replace(/ ([=+−]) /g, "\u00a0$1\u00a0");
}

/** @param {string} text */
function placeholder(text) {
  return make("option", { value: "", disabled: "", hidden: "" }, text);
}

/**
 * What an example says holds for any length of run, and for any seed that only feeds a generator.
 * @param {import("../types.js").Outline} outline
 */
function findExample({ examples, scene }) {
  const essence = (/** @type {string} */ text) =>
    text.replace(/(&rng=[^&]*)&seed=[^&]*/, "$1").replace(/&n=[^&]*/, "");
  return examples.find((e) => e.scene === scene) ?? examples.find((e) => essence(e.scene) === essence(scene));
}
