// The bindings of crates/dot-wasm, which scripts/lib/bundle.js supplies.
declare module "bindgen/fages-dot-wasm.js" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function write(graph: string): string;
}
