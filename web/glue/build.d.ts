// What scripts/lib/bundle.js supplies.

/** The name of the page's wasm, which carries a hash of its content. */
declare const PAGE_WASM: string;
declare const RELEASE: boolean;

/** The address of a file. A style sheet is bundled, with its fonts. */
declare module "*?url" {
  const address: string;
  export default address;
}

/** The address of a script that is bundled for `new Worker(address, { type: "module" })`. */
declare module "*?worker" {
  const address: string;
  export default address;
}

declare module "bindgen/fages-web.js" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
}

declare module "bindgen/fages-wasm.js" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function handle(request: unknown, emit: (event: unknown) => void): void;
}

declare module "bindgen/fages-sheet-wasm.js" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function read(markdown: string, folder: string): string;
  export function writeStep(title: string, document: string, secret: string): string;
}
