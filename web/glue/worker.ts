// The engine's Web Worker. Its first message is the compiled engine; each later one is a request.
import init, { handle } from "bindgen/fages-wasm.js";

export type Reply = { started: true } | { event: unknown } | { finished: true } | { crashed: string };

const reply = (message: Reply) => postMessage(message);
let ready: Promise<unknown> | undefined;

addEventListener("message", async ({ data }: MessageEvent<unknown>) => {
  if (data instanceof WebAssembly.Module) {
    ready = init({ module_or_path: data });
    return;
  }
  try {
    await ready;
    handle(data, (event) => reply({ event }));
    reply({ finished: true });
  } catch (error) {
    reply({ crashed: error instanceof Error ? error.message : String(error) });
  }
});

reply({ started: true });
