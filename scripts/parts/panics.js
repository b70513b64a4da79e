// Takes the text out of panics. The page only ever learns that the core has trapped, so the messages and
// the places in the source would be downloaded for nothing.

/** Functions of Rust's `core` that never return, whether their names are mangled or not. */
const PANIC =
  /^(_ZN4|_R\w*?_4)?core(\[\w+\])?(::|\d+)(panicking|(cell|option|result|str|slice(::|\d+)index)(::|\d+)(panic_already|\w+_fail))/;
const SOURCE_PATH = /\.rs\0$/;
const FUNCTION_NAMES = 1;
/** The opcode, which is also how a body says that it has no locals. */
const UNREACHABLE = 0;

/** @param {string} [name] of a function */
export function isPanic(name = "") {
  return PANIC.test(name);
}

/**
 * Makes every panic a bare trap, in place, and blanks the records of where each one is.
 * @param {import("./binary.js").Layout} wasm
 * @param {import("./references.js").Item[]} constants
 */
export function silencePanics(wasm, constants) {
  for (const [index, name] of functionNames(wasm)) {
    const body = wasm.bodies[index - wasm.firstFunction];
    if (body && isPanic(name)) wasm.bytes.fill(UNREACHABLE, body.at, body.end - 1);
  }
  const [{ address, content }] = wasm.segments;
  /** @param {import("./references.js").Item} item */
  const bytesOf = ({ addresses: { from, to } = { from: address, to: address } }) =>
    wasm.bytes.subarray(content.at + from - address, content.at + to - address);
  const paths = new Set(constants.filter((item) => SOURCE_PATH.test(bytesOf(item).toString("latin1"))));
  const places = constants.filter(({ needs }) => needs.length === 1 && paths.has(needs[0]));
  for (const item of [...paths, ...places]) bytesOf(item).fill(0);
}

/**
 * @param {import("./binary.js").Layout} wasm
 * @returns {[number, string][]}
 */
function functionNames(wasm) {
  const names = wasm.section("name").subsection(FUNCTION_NAMES);
  return names.list(() => [names.number(), names.text()]);
}
