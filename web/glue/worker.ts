// The engine's Web Worker. Its first message is the compiled engine; each later one is a request, or "warm up".
import init, { handle } from "bindgen/fages-wasm.js";

export type Reply = { started: true } | { event: unknown } | { finished: true } | { crashed: string };

const reply = (message: Reply) => postMessage(message);
let ready: Promise<unknown> | undefined;

/** A function is compiled at its first call, for all workers. This makes those calls while the page is being drawn. */
const WARM_UP = { Run: { input: { text: "p :- not q. q :- not p. r :- r. p :- r." }, goal: "answer-sets", skip: 0, models: 3 } };

addEventListener("message", async ({ data }: MessageEvent<unknown>) => {
  if (data instanceof WebAssembly.Module) {
    ready = init({ module_or_path: data });
    return;
  }
  try {
    await ready;
    if (data === "warm up") return handle(WARM_UP, () => undefined);
    handle(data, (event) => reply({ event }));
    reply({ finished: true });
  } catch (error) {
    reply({ crashed: error instanceof Error ? error.message : String(error) });
  }
});

reply({ started: true });
