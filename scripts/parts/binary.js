// Just enough of the WebAssembly binary format to say where each function and constant lies in a file.

export class Reader {
  /**
   * @param {Buffer} bytes
   * @param {number} [at]
   * @param {number} [end]
   */
  constructor(bytes, at = 0, end = bytes.length) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  byte() {
    return this.bytes[this.at++];
  }

  /** A LEB128 number, without its sign. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** A stretch that starts with its length. */
  block() {
    const length = this.number();
    return new Reader(this.bytes, this.at, (this.at += length));
  }

  text() {
    const { at, end } = this.block();
    return this.bytes.toString("utf8", at, end);
  }

  /**
   * @template T
   * @param {() => T} read
   */
  list(read) {
    return Array.from({ length: this.number() }, read);
  }

  /**
   * The next subsection of a kind, in a custom section.
   * @param {number} wanted
   */
  subsection(wanted) {
    while (this.at < this.end) {
      const [kind, content] = [this.byte(), this.block()];
      if (kind === wanted) return content;
    }
    throw new Error(`The wasm has no subsection ${wanted}.`);
  }

  /** An `i32.const` expression. */
  offset() {
    const [opcode, value] = [this.byte(), this.number(), this.byte()];
    if (opcode !== 0x41) throw new Error("A segment's offset is not a constant.");
    return value;
  }
}

/** @type {Record<number, string>} */
const SECTION_NAMES = { 7: "export", 9: "element", 10: "code", 11: "data" };

/** @param {Buffer} bytes */
function* sectionsOf(bytes) {
  for (const file = new Reader(bytes, 8); file.at < file.end;) {
    const [start, id, content] = [file.at, file.byte(), file.block()];
    yield { name: id === 0 ? content.text() : SECTION_NAMES[id], start, content };
  }
}

/**
 * wasm-bindgen passes the linker's notes on, although they no longer fit the code.
 * @param {Buffer} bytes
 */
export function withoutRelocations(bytes) {
  const kept = [...sectionsOf(bytes)].filter(({ name }) => !/^(linking$|reloc\.)/.test(name));
  return Buffer.concat([
    bytes.subarray(0, 8),
    ...kept.map(({ start, content }) => bytes.subarray(start, content.end)),
  ]);
}

export class Layout {
  /** @type {Map<string, { at: number, end: number }>} */
  #sections = new Map();
  beforeCode = 0;

  /** @param {Buffer<ArrayBuffer>} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    for (const { name, start, content } of sectionsOf(bytes)) {
      if (name === "code") this.beforeCode = start;
      this.#sections.set(name, content);
    }
    this.module = new WebAssembly.Module(bytes);
    const imports = WebAssembly.Module.imports(this.module);
    /** Imported functions are numbered before the file's own. */
    this.firstFunction = imports.filter(({ kind }) => kind === "function").length;

    const [code, data, exports, elements] = ["code", "data", "export", "element"].map((name) =>
      this.section(name),
    );
    this.bodies = code.list(() => code.block());
    this.segments = data.list(() => {
      if (data.number() !== 0) throw new Error("A data segment is not placed at a fixed address.");
      return { address: data.offset(), content: data.block() };
    });
    this.exportedFunctions = exports
      .list(() => ({ name: exports.text(), kind: exports.byte(), index: exports.number() }))
      .filter(({ kind }) => kind === 0);
    if (elements.number() !== 1 || elements.number() !== 0) throw new Error("Expected one plain table.");
    const firstSlot = elements.offset();
    /** The function that each value of a function pointer stands for. */
    this.table = new Map(elements.list(() => elements.number()).map((index, i) => [firstSlot + i, index]));
  }

  /** The linker puts all the constants in the first segment, and the variables after it. */
  get constantsEnd() {
    const [{ address, content }] = this.segments;
    return address + content.end - content.at;
  }

  /** @param {string} name */
  has(name) {
    return this.#sections.has(name);
  }

  /** @param {string} name */
  section(name) {
    const section = this.#sections.get(name);
    if (!section) throw new Error(`The wasm has no ${name} section.`);
    return new Reader(this.bytes, section.at, section.end);
  }
}
