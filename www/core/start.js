// Starts the Rust core, and adds parts to it while it runs.

import { constantsEnd, createBindings } from "samplescope:core";
import { compileParts, covers, fetchPart, firstParts } from "./parts.js";

const PAGE_BYTES = 2 ** 16;

/**
 * An instance of its own, so that an element's memory goes with it and its faults stay with it.
 * @param {(cause: unknown) => void} onFault called if the core panics, after which it must not be used
 */
export async function startCore(onFault) {
  const { exports, imports, switchTo } = createBindings();
  for (const { prototype } of [exports.Session, exports.Plot]) guard(prototype, onFault);
  /** @type {{ names: string[], instance: WebAssembly.Instance } | undefined} */
  let running;

  async function takeParts() {
    const { names, module } = compileParts();
    const instance = await WebAssembly.instantiate(await module, imports());
    // A slower call must not take parts away again.
    if (running && running.names.length >= names.length) return;
    switchTo(instance);
    if (running) handOver(running.instance, instance);
    running = { names, instance };
  }

  await firstParts();
  await takeParts();
  return Object.assign(exports, {
    /** @param {string} part a demo's name, or `REST` */
    has: (part) => covers(running?.names ?? [], part),

    /**
     * Says whether the part could be added. Sessions and plots carry on as they were.
     * @param {string} part
     */
    async add(part) {
      if (!this.has(part) && (await fetchPart(part))) await takeParts();
      return this.has(part);
    },
  });
}

/**
 * Between calls, all of an instance's state is in its variables, its heap and its JavaScript references.
 * @param {WebAssembly.Instance} from
 * @param {WebAssembly.Instance} to
 */
function handOver(from, to) {
  const [oldMemory, memory] = [from, to].map(
    ({ exports }) => /** @type {WebAssembly.Memory} */ (exports.memory),
  );
  memory.grow((oldMemory.buffer.byteLength - memory.buffer.byteLength) / PAGE_BYTES);
  new Uint8Array(memory.buffer, constantsEnd).set(new Uint8Array(oldMemory.buffer, constantsEnd));

  const [oldTable, table] = [from, to].map(
    ({ exports }) => /** @type {WebAssembly.Table} */ (exports.__wbindgen_externrefs),
  );
  table.grow(oldTable.length - table.length);
  for (let i = 0; i < table.length; i++) table.set(i, oldTable.get(i));
}

/**
 * The core returns its errors as values, so anything that a method throws is a panic.
 * @param {any} methods
 * @param {(cause: unknown) => void} onFault
 */
function guard(methods, onFault) {
  for (const name of Object.getOwnPropertyNames(methods).filter((name) => name !== "constructor")) {
    const method = methods[name];
    methods[name] = function (/** @type {unknown[]} */ ...inputs) {
      try {
        return method.apply(this, inputs);
      } catch (cause) {
        onFault(cause);
        throw cause;
      }
    };
  }
}
