// The lesson under a demo, and the links to its neighbours. scripts/lessons.js builds the texts.

import { loadScript, make, markup, rebuild } from "../dom.js";

/** @typedef {import("../types.js").Demo} Demo */

const loaded = /** @type {{ samplescopeLessons?: Record<string, string> }} */ (globalThis);

/**
 * The single file has them all already.
 * @param {string} name
 */
async function loadLesson(name) {
  if (!loaded.samplescopeLessons?.[name]) await loadScript(`lessons/${name}.js`);
  return loaded.samplescopeLessons?.[name];
}

/**
 * @param {HTMLElement} article
 * @param {Demo[]} catalogue
 * @param {string} name
 */
export async function showLesson(article, catalogue, name) {
  const index = catalogue.findIndex((demo) => demo.name === name);
  const text = make("div");
  const isNew = rebuild(article, name, () => {
    if (index < 0) return [];
    const { section, title } = catalogue[index];
    const neighbours = [
      neighbour("prev", "← Previous", catalogue[index - 1]),
      neighbour("next", "Next →", catalogue[index + 1]),
    ];
    return [
      make("p", { class: "place" }, `${section} · lesson ${index + 1} of ${catalogue.length}`),
      make("h1", { tabindex: "-1" }, title),
      text,
      make("nav", { "aria-label": "Course" }, ...neighbours),
    ];
  });
  if (!isNew || index < 0) return;
  const html = await loadLesson(name);
  text.append(...(html ? markup(html).childNodes : [make("p", {}, "The lesson could not be loaded.")]));
}

/**
 * @param {string} rel
 * @param {string} label
 * @param {Demo | undefined} demo
 */
function neighbour(rel, label, demo) {
  return make(
    "a",
    { rel, href: `#${demo?.name ?? ""}` },
    make("small", {}, label),
    demo?.title ?? "All demos",
  );
}
