// The entry of the page's script, which holds the glue and the editor.
import init from "bindgen/fages-web.js";
import { enablePanes } from "./panes";
import { enablePopovers } from "./popovers";
import { enableRoving } from "./roving";
import { type Engine, setEngine } from "./workers";

export async function start(page: WebAssembly.Module, engine: Engine): Promise<void> {
  setEngine(engine);
  enablePanes();
  enablePopovers();
  enableRoving();
  await init({ module_or_path: page });
}
