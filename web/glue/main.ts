// The page's entry point: fetches the engine and the Yew page side by side.
import init from "fages-page";
import { enableRoving } from "./roving";
import { applyTheme } from "./theme";
import { loadWasm } from "./wasm";
import { prepareEngines } from "./workers";

applyTheme();
enableRoving();
prepareEngines();

const loading = document.getElementById("loading");
loadWasm(ASSETS.pageWasm)
  .then((module) => init({ module_or_path: module }))
  .then(
    () => loading?.remove(),
    (error: unknown) => {
      loading?.replaceChildren(`Fages could not start (${String(error)}). Check the connection and reload the page.`);
    },
  );
