// The imports that scripts/bundle.js provides to the code in www/.

declare module "samplescope:core" {
  /** The part of the core that every demo needs, gzipped, in base64. */
  export const basePart: string;
  /** Whether that part is the whole core. */
  export const isWhole: boolean;
  /** Differs for every wasm. */
  export const build: string;
  /** The address in memory where the core's variables start. */
  export const constantsEnd: number;

  /** A fresh copy of wasm-bindgen's glue, which calls whichever instance it was last switched to. */
  export function createBindings(): {
    exports: Omit<typeof wasm_bindgen, never>;
    imports(): WebAssembly.Imports;
    switchTo(instance: WebAssembly.Instance): void;
  };
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.html" {
  const text: string;
  export default text;
}

/** For www/first-part.js. */
declare const SITE: { build: string; demos: string[]; showcase: string };
