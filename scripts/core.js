// The compiled Rust core: taken from Trunk, packed into parts, kept between builds, and offered to
// esbuild as a module.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { gzipSync } from "node:zlib";
import { gzipAsync as zopfli } from "@gfx/zopfli";
import { Layout, withoutRelocations } from "./parts/binary.js";
import { silencePanics } from "./parts/panics.js";
import { references } from "./parts/references.js";
import { split, whole } from "./parts/split.js";
import { cargoTarget, root } from "./paths.js";

// A fixed place, because tsconfig.json reads the types from it.
const kept = join(root, "target/core");
const WASM = "samplescope_bg.wasm";
const GLUE = "samplescope.js";
const TYPES = "samplescope.d.ts";
const PACKED = join(kept, "packed.json");
const LINKED = join(cargoTarget, "wasm32-unknown-unknown/release/samplescope.wasm");
const OPTIMISATIONS = [
  "-O2",
  // A browser compiles and optimises a function at a time, so large ones are better left apart.
  "--one-caller-inline-max-function-size=60",
  // Zeros compress better left where they are, and functions of like names side by side.
  "--skip-pass=memory-packing",
  "--reorder-functions-by-name",
  "--strip-producers",
];
const TRUNK_LINK =
  '<link data-trunk rel="rust" data-bindgen-target="no-modules" data-typescript data-wasm-opt="0" />';

/**
 * @typedef {object} PackedCore
 * @property {string} build differs for every wasm
 * @property {string} bindings the body of `createBindings`
 * @property {number} constantsEnd the address where the variables start
 * @property {string} showcase the demo on the home page
 * @property {string} whole gzipped, in base64, as each part is
 * @property {Record<string, string>} parts none unless the build is optimised
 */

/**
 * Moves wasm-bindgen's output out of the site, and packs it.
 * @param {string} site
 * @param {{ optimise: boolean }} options
 */
export async function takeCore(site, { optimise }) {
  await mkdir(kept, { recursive: true });
  for (const name of [WASM, GLUE, TYPES]) {
    const built = join(site, name);
    if (!existsSync(built)) throw new Error(`Trunk did not write ${name}. index.html needs ${TRUNK_LINK}`);
    await copyFile(built, join(kept, name));
    await rm(built);
  }
  const linked = optimise ? await linkersOutput() : null;
  const bound = withoutRelocations(await readFile(join(kept, WASM)));
  if (linked) silencePanics(new Layout(bound), references(linked).constants);
  await writeFile(join(kept, WASM), bound);
  if (optimise) wasmOpt(...OPTIMISATIONS, "-o", join(kept, WASM));
  const wasm = new Layout(await readFile(join(kept, WASM)));
  const bindings = bindingsOf(await readFile(join(kept, GLUE), "utf8"));
  const core = await start(bindings, wasm);

  const parts = linked
    ? split({ linked, wasm, calls: callGraph(), demos: JSON.parse(core.catalogue()) })
    : {};

  /** @type {PackedCore} */
  const packed = {
    build: createHash("sha256").update(wasm.bytes).digest("hex").slice(0, 10),
    bindings,
    constantsEnd: linked?.constantsEnd ?? 0,
    showcase: core.demoOf("") ?? "",
    whole: await pack(whole(wasm), optimise),
    parts: {},
  };
  for (const [name, part] of Object.entries(parts)) packed.parts[name] = await pack(part, optimise);
  await writeFile(PACKED, JSON.stringify(packed));
}

/** If it has its relocations. */
async function linkersOutput() {
  const linked = new Layout(await readFile(LINKED));
  if (linked.has("linking")) return linked;
  console.warn("RUSTFLAGS hides .cargo/config.toml, so every link loads every demo.");
  return null;
}

/** @returns {Promise<PackedCore>} */
export async function lastCore() {
  if (!existsSync(PACKED)) throw new Error("No wasm has been built yet. Run `make dev` first.");
  return JSON.parse(await readFile(PACKED, "utf8"));
}

/**
 * Provides `samplescope:core`, whose exports modules.d.ts describes.
 * @param {PackedCore} core
 * @param {{ isWhole: boolean }} options
 * @returns {import("esbuild").Plugin}
 */
export function corePlugin(core, { isWhole }) {
  const values = {
    basePart: isWhole ? core.whole : core.parts.base,
    isWhole,
    build: core.build,
    constantsEnd: core.constantsEnd,
  };
  const constants = Object.entries(values).map(
    ([name, value]) => `export const ${name} = ${JSON.stringify(value)};`,
  );
  const contents = `${constants.join("")} export function createBindings() { ${core.bindings} }`;
  return {
    name: "core",
    setup(build) {
      build.onResolve({ filter: /^samplescope:core$/ }, ({ path }) => ({ path, namespace: "core" }));
      build.onLoad({ filter: /./, namespace: "core" }, () => ({ contents }));
    },
  };
}

/**
 * wasm-bindgen's glue loads one instance, once. This leaves the loading to the caller.
 * @param {string} glue
 */
function bindingsOf(glue) {
  const ending = /return Object\.assign\(__wbg_init, .*/;
  if (!ending.test(glue)) throw new Error("wasm-bindgen's glue has changed: see scripts/core.js.");
  const opened = glue.replace(
    ending,
    "return { exports, imports: __wbg_get_imports, switchTo: __wbg_finalize_init };",
  );
  // The glue works out its own address, which throws in a srcdoc frame.
  return `${opened.replaceAll("document.currentScript", "null")}\nreturn wasm_bindgen;`;
}

/**
 * @param {string} bindings
 * @param {Layout} wasm
 * @returns {Promise<{ catalogue: () => string, demoOf: (scene: string) => string | undefined }>}
 */
async function start(bindings, wasm) {
  const { exports, imports, switchTo } = compileFunction(bindings)();
  switchTo(await WebAssembly.instantiate(wasm.module, imports()));
  return exports;
}

/** @param {string[]} options */
function wasmOpt(...options) {
  const command = [join(root, "node_modules/binaryen/bin/wasm-opt"), join(kept, WASM), ...options];
  return execFileSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 26 });
}

/** For each of the wasm's own functions, those that it calls directly. */
function callGraph() {
  /** @type {number[][]} */
  const calls = [];
  const graph = wasmOpt("--print-call-graph", "--all-features", "--quiet");
  for (const [, caller, callee] of graph.matchAll(/"(\d+)" -> "(\d+)"/g))
    (calls[Number(caller)] ??= []).push(Number(callee));
  return calls;
}

/**
 * Zopfli writes ordinary gzip, a twentieth smaller and far more slowly.
 * @param {Buffer} part
 * @param {boolean} tightly
 */
async function pack(part, tightly) {
  const bytes = tightly ? await zopfli(part, { numiterations: 2, blocksplittingmax: 0 }) : gzipSync(part);
  return Buffer.from(bytes).toString("base64");
}
