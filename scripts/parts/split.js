// Divides the core by who needs each function and constant: a base, a part for each demo, and the rest.
// www/core/assemble.js describes a part's format.

import { isPanic } from "./panics.js";
import { references } from "./references.js";

/** The exports that only the dialogs and the gallery call, and the methods that only those reach. */
const DIALOG_EXPORT = /^(session_(program|svg|csv)|csv_|plot_sketch)/;
const DIALOG_METHOD = /Run(\$GT\$)?7program/;
/** wasm-bindgen reads these exports and removes them. */
const DESCRIPTION = /^__wbindgen_describe/;

/**
 * @typedef {import("./binary.js").Layout} Layout
 * @typedef {import("./references.js").Item} Item
 */

/**
 * @template T
 * @param {T[]} roots
 * @param {(node: T) => T[]} next
 */
function reach(roots, next) {
  const found = new Set(roots);
  for (const node of found) for (const neighbour of next(node)) found.add(neighbour);
  return found;
}

/**
 * The constants and function pointers that each demo can come upon. Only the linker's output says what
 * refers to these, but their values survive wasm-bindgen and wasm-opt.
 * @param {Layout} linked
 * @param {number[]} addresses of each demo's description
 */
function itemsOfDemos(linked, addresses) {
  const { functions, pointers, constants } = references(linked);
  const demos = addresses.map((address) => {
    const demo = constants.find((item) => item.addresses?.from === address);
    if (!demo) throw new Error(`No demo is at address ${address}.`);
    return demo;
  });
  const forDialogs = new Set(pointers.filter((pointer) => DIALOG_METHOD.test(pointer.needs[0].name ?? "")));
  const roots = linked.exportedFunctions
    .filter(({ name }) => !DIALOG_EXPORT.test(name) && !DESCRIPTION.test(name))
    .map(({ index }) => functions[index]);
  // The catalogue reads every demo's plain texts, but not its keys, examples or code.
  const isText = (/** @type {Item} */ item) => item.needs.length === 0;
  return demos.map((demo) => [
    ...reach([...roots, demo], (item) =>
      item.needs.filter((need) =>
        item !== demo && demos.includes(item) ? isText(need) : !forDialogs.has(need) && !isPanic(need.name),
      ),
    ),
  ]);
}

/**
 * Marks the bytes of the finished wasm that some items lead to.
 * @param {Layout} wasm
 * @param {number[][]} calls
 * @param {Item[]} items
 */
function bytesOf(wasm, calls, items) {
  const isNeeded = new Uint8Array(wasm.bytes.length);
  const exported = wasm.exportedFunctions.filter(({ name }) => !DIALOG_EXPORT.test(name));
  const entries = [
    ...exported.map(({ index }) => index),
    ...items.map(({ slot }) => wasm.table.get(slot ?? NaN)),
  ];
  const own = entries.map((index) => Number(index) - wasm.firstFunction).filter((index) => index >= 0);
  for (const index of reach(own, (caller) => calls[caller] ?? [])) {
    isNeeded.fill(1, wasm.bodies[index].at, wasm.bodies[index].end);
  }
  for (const { address, content } of wasm.segments) {
    const place = (/** @type {number} */ at) => Math.min(content.at + Math.max(at - address, 0), content.end);
    for (const { addresses } of items)
      if (addresses) isNeeded.fill(1, place(addresses.from), place(addresses.to));
  }
  return isNeeded;
}

/**
 * @param {Layout} wasm
 * @param {(at: number) => boolean} holds whether the part has a byte of a function or a constant
 * @param {{ isBase: boolean }} options
 */
function write(wasm, holds, { isBase }) {
  const code = wasm.section("code");
  const head = wasm.bytes.subarray(0, isBase ? wasm.beforeCode : 0);
  const bodies = wasm.bodies.map(({ at, end }) => wasm.bytes.subarray(at, holds(at) ? end : at));
  const tail = isBase ? Buffer.from(wasm.bytes) : Buffer.alloc(wasm.bytes.length);
  for (const { content } of wasm.segments) {
    for (let at = content.at; at < content.end; at++) tail[at] = holds(at) ? wasm.bytes[at] : 0;
  }
  return Buffer.concat(
    [head, ...bodies, tail.subarray(code.end)].flatMap((block) => [leb128(block.length), block]),
  );
}

/** @param {number} value */
function leb128(value) {
  const bytes = [];
  for (; value > 127; value >>>= 7) bytes.push(128 | (value & 127));
  return Buffer.from([...bytes, value]);
}

/**
 * The core as a single part.
 * @param {Layout} wasm
 */
export function whole(wasm) {
  return write(wasm, () => true, { isBase: true });
}

/**
 * @param {object} core
 * @param {Layout} core.linked the linker's output, with its relocations
 * @param {Layout} core.wasm as it is shipped
 * @param {number[][]} core.calls which of the shipped wasm's own functions each of them calls
 * @param {{ name: string, address: number }[]} core.demos
 * @returns {Record<string, Buffer>} `base`, `rest` (all that is not in the base), and a part for each demo
 */
export function split({ linked, wasm, calls, demos }) {
  const addresses = demos.map(({ address }) => address);
  const needs = itemsOfDemos(linked, addresses).map((items) => bytesOf(wasm, calls, items));
  // What nearly every demo needs is downloaded once. So are the variables, which a later part must not reset.
  const inBase = needs[0].map((_, at) => Number(needs.filter((need) => need[at]).length >= needs.length - 1));
  for (const { address, content } of wasm.segments) {
    inBase.fill(1, content.at + Math.max(linked.constantsEnd - address, 0), content.end);
  }
  /** @type {(need: (at: number) => unknown) => Buffer} */
  const addition = (need) => write(wasm, (at) => !inBase[at] && Boolean(need(at)), { isBase: false });
  return {
    base: write(wasm, (at) => inBase[at] === 1, { isBase: true }),
    rest: addition(() => true),
    ...Object.fromEntries(demos.map(({ name }, i) => [name, addition((at) => needs[i][at])])),
  };
}
