// Small tools for building and updating the page. Text goes in as text unless `markup` is called.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {...(Node | string)} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => unknown} act
 */
export function button(label, act) {
  const element = make("button", { type: "button" }, label);
  element.addEventListener("click", () => act());
  return element;
}

/**
 * Only for what the core has typeset, which escapes all text.
 * @param {string} html
 */
export function markup(html) {
  const span = make("span");
  span.innerHTML = html;
  return span;
}

/**
 * Markup that names something. A name that is all MathML is no name to some screen readers.
 * @param {string} html
 */
export function nameMarkup(html) {
  const span = markup(html);
  const [only, other] = span.childNodes;
  if (only instanceof Element && !other) only.setAttribute("aria-label", span.textContent);
  return span;
}

/**
 * A part of the template, which is known to be there.
 * @template {Element} Kind
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => Kind} kind
 */
export function part(parent, selector, kind) {
  const element = parent.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The template has no ${selector}`);
  return element;
}

/**
 * Rewriting the same text would cost a layout, and make a screen reader repeat it.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Rewriting the same value would cost a recalculation of styles.
 * @param {Element} element
 * @param {string} name
 * @param {string | number | boolean} value
 */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Rebuilds an element's children if `data` is not what they were last built from, and says whether it did.
 * @param {Element} element
 * @param {unknown} data
 * @param {() => (Node | string)[]} build
 */
export function rebuild(element, data, build) {
  const signature = JSON.stringify(data);
  if (builtFrom.get(element) === signature) return false;
  builtFrom.set(element, signature);
  element.replaceChildren(...build());
  return true;
}

/** @param {Element} element */
export function isOnScreen(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** @param {number} count */
export function grouped(count) {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/**
 * Resolves whether or not it loads. A script, unlike a fetch, also loads from a folder on disk.
 * @param {string} address
 */
export async function loadScript(address) {
  const script = make("script", { src: address });
  await new Promise((resolve) =>
    document.head.append(Object.assign(script, { onload: resolve, onerror: resolve })),
  );
  script.remove();
}
