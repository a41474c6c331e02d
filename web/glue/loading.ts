// Loads files of the site. A failure names the file.

function failure(address: string, reason?: unknown): Error {
  const name = address.slice(address.lastIndexOf("/") + 1);
  return new Error(`${name} could not be loaded${reason instanceof Error ? `: ${reason.message}` : ""}`);
}

/** Compiles wasm as it arrives. */
export async function compile(address: string): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    // Streaming needs the right type, which not every host gives.
    if (response.headers.get("content-type") === "application/wasm") return await WebAssembly.compileStreaming(response);
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (error) {
    throw failure(address, error);
  }
}

/** Starts a worker, and waits for its first message. */
export function startWorker(address: string): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(address, { type: "module" });
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => reject(failure(address));
  });
}

const styles = new Map<string, Promise<void>>();

/** Adds a style sheet to the page, once. */
export function loadStyles(address: string): Promise<void> {
  const loading =
    styles.get(address) ??
    new Promise<void>((resolve, reject) => {
      const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: address });
      link.onload = () => resolve();
      link.onerror = () => {
        link.remove();
        styles.delete(address);
        reject(failure(address));
      };
      document.head.append(link);
    });
  styles.set(address, loading);
  return loading;
}
