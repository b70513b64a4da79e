// The parts of the core that this page has, and the module that they make.
//
// A part travels gzipped inside a script, so nothing depends on how a server labels it, on CORS, or on
// there being a server at all.

import { basePart, build, isWhole } from "samplescope:core";
import { loadScript } from "../dom.js";
import { assemble } from "./assemble.js";

/** The part that holds all that the base lacks. */
export const REST = "rest";
export const NOT_LOADED = "could not be downloaded. Check the connection and try again, or reload the page.";

/**
 * @typedef {object} Shelf
 * @property {Record<string, Record<string, string>>} [samplescopeParts]
 * @property {Promise<unknown>} [samplescopeFirstPart] the download that www/first-part.js began
 */

/** A part's script files it under its build, since the parts of two builds do not fit each other. */
const shelf = /** @type {Shelf} */ (globalThis);
const arrived = () => (isWhole ? {} : (shelf.samplescopeParts?.[build] ?? {}));

/** @type {Map<string, Promise<Uint8Array>>} */
const unpacked = new Map();
/** @type {{ names: string[], module: Promise<WebAssembly.Module> } | undefined} */
let latest;

/**
 * Whether a module made of some parts can do the work of another part.
 * @param {string[]} names
 * @param {string} name
 */
export function covers(names, name) {
  return isWhole || names.includes(REST) || names.includes(name);
}

/**
 * Downloads a part, unless the page has it, and says whether it has it now.
 * @param {string} name
 */
export async function fetchPart(name) {
  const isHere = () => covers(Object.keys(arrived()), name);
  if (!isHere()) await loadScript(`parts/${name}.js?${build}`);
  return isHere();
}

/** Resolves when the page's first part has come, which saves compiling the base alone. */
export function firstParts() {
  return Promise.all([unpack(basePart), shelf.samplescopeFirstPart]);
}

/** The module of every part so far, with their names. */
export function compileParts() {
  const names = Object.keys(arrived());
  if (latest?.names.length !== names.length) {
    const parts = Promise.all([basePart, ...Object.values(arrived())].map(unpack));
    latest = { names, module: parts.then((parts) => WebAssembly.compile(assemble(parts))) };
  }
  return latest;
}

/** @param {string} packed */
function unpack(packed) {
  const bytes = unpacked.get(packed) ?? inflate(packed);
  unpacked.set(packed, bytes);
  return bytes;
}

/** @param {string} packed */
async function inflate(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const inflated = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(inflated).arrayBuffer());
}
