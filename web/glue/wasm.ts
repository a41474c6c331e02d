// Fetches and compiles the site's wasm modules, each once.
import { XzReadableStream } from "xz-decompress";

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** Does not stream, because that relies on the host's media type for wasm. */
async function compile(file: string): Promise<WebAssembly.Module> {
  const response = await fetch(new URL(file, import.meta.url));
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  // All of it first: there is one unpacker, and a slow download must not hold it.
  const bytes = await response.blob();
  const wasm = file.endsWith(".xz") ? new Response(new XzReadableStream(bytes.stream())) : bytes;
  return WebAssembly.compile(await wasm.arrayBuffer());
}

/** After a failure, the next call tries again. */
export function loadWasm(file: string): Promise<WebAssembly.Module> {
  const module =
    modules.get(file) ??
    compile(file).catch((error: unknown) => {
      modules.delete(file);
      throw new Error(`it could not be loaded: ${String(error)}`);
    });
  modules.set(file, module);
  return module;
}
