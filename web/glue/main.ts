// The page's entry point: fetches the engine and the Yew page side by side.
import init from "fages-page";
import { enableRoving } from "./roving";
import { applyTheme } from "./theme";
import { loadEngine } from "./workers";

applyTheme();
enableRoving();
// A failure here is reported by the first run, which asks again.
loadEngine("lean").catch(() => undefined);

const loading = document.getElementById("loading");
init({ module_or_path: new URL(ASSETS.pageWasm, import.meta.url) }).then(
  () => loading?.remove(),
  (error: unknown) => {
    loading?.replaceChildren(`Fages could not start (${String(error)}). Check the connection and reload the page.`);
  },
);
