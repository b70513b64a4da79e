// Makes a wasm module from the parts of the core that are at hand.
//
// A part is a list of blocks, each after its length in LEB128: the sections before the code, then the
// body of every function, then the sections after the code. What a part lacks is empty, or is zeros in
// the last block. So any set of parts gives a module with every function and constant in the same place.

const CODE_SECTION = 10;
/** A function body that traps. */
const MISSING = Uint8Array.of(0, 0x00, 0x0b);
/** LEB128 may be padded, which gives every length the same width. */
const LENGTH_BYTES = 5;

/** @param {Uint8Array} part */
function blocksOf(part) {
  const blocks = [];
  for (let at = 0; at < part.length;) {
    let length = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) length |= ((byte = part[at++]) & 127) << shift;
    blocks.push(part.subarray(at, (at += length)));
  }
  return blocks;
}

/** @param {Uint8Array[]} parts the base first */
export function assemble(parts) {
  const [[head, ...blocks], ...others] = parts.map(blocksOf);
  const tail = /** @type {Uint8Array} */ (blocks.pop());
  const bodies = blocks.map(
    (body, i) => [body, ...others.map((other) => other[i + 1])].find(({ length }) => length > 0) ?? MISSING,
  );
  const codeLength = bodies.reduce((sum, { length }) => sum + LENGTH_BYTES + length, LENGTH_BYTES);

  const wasm = new Uint8Array(head.length + 1 + LENGTH_BYTES + codeLength + tail.length);
  let at = 0;
  const put = (/** @type {ArrayLike<number>} */ bytes) => {
    wasm.set(bytes, at);
    at += bytes.length;
  };
  const putNumber = (/** @type {number} */ number) => {
    for (let i = 1; i <= LENGTH_BYTES; i++, number >>>= 7)
      wasm[at++] = (number & 127) | (i < LENGTH_BYTES ? 128 : 0);
  };
  put(head);
  put([CODE_SECTION]);
  putNumber(codeLength);
  putNumber(bodies.length);
  for (const body of bodies) {
    putNumber(body.length);
    put(body);
  }
  wasm.set(tail, at);
  for (const other of others) {
    const constants = other[other.length - 1];
    for (let i = 0; i < constants.length; i++) wasm[at + i] |= constants[i];
  }
  return wasm;
}
