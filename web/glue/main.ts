// The page's entry point. It is small, so that the large parts are all asked for early and at once.
import engineAddress from "bindgen/fages-wasm_bg.wasm?url";
import { compile, startWorker } from "./loading";
import { watchPolicy } from "./policy";
import { applyTheme } from "./theme";
import workerAddress from "./worker.ts?worker";

applyTheme();
document.getElementById("no-script")?.remove();

const loading = document.getElementById("loading");
const advice = new Text(" Check the connection and reload the page.");
watchPolicy(() => (advice.data = ""));

try {
  const [page, module, { start }, ...spares] = await Promise.all([
    compile(new URL(PAGE_WASM, import.meta.url).href),
    compile(engineAddress),
    import("./start"),
    // A run takes two workers.
    startWorker(workerAddress),
    startWorker(workerAddress),
  ]);
  await start(page, { module, address: workerAddress, spares });
  loading?.remove();
} catch (error) {
  loading?.replaceChildren(`Fages could not start (${(error as Error).message}).`, advice);
}
