// The reader of sheets, which is fetched when the first one is opened.
import address from "bindgen/fages-sheet-wasm_bg.wasm?url";
import { compile } from "../loading";

type Reader = typeof import("bindgen/fages-sheet-wasm.js");

/** As far as it is needed here. crates/link/src/sheet has all of it. */
export interface Sheet {
  intro: { html: string }[];
  steps: { heading: string; blocks: { html: string }[] }[];
  mistakes: { line: number; severity: string; message: string }[];
}

let loading: Promise<Reader> | undefined;

function reader(): Promise<Reader> {
  loading ??= Promise.all([import("bindgen/fages-sheet-wasm.js"), compile(address)])
    .then(async ([bindings, module]) => {
      await bindings.default({ module_or_path: module });
      return bindings;
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

/** Resolves to the sheet, with its mathematics typeset. */
export async function readSheet(markdown: string, folder: string): Promise<Sheet> {
  const json = (await reader()).read(markdown, folder);
  const sheet = JSON.parse(json) as Sheet;
  if (json.includes('<span class=\\"tex')) {
    // Without the library, the TeX shows as it was typed.
    await import("./math").then(({ typeset }) => typeset(sheet)).catch(() => undefined);
  }
  return sheet;
}

/** Resolves to the Markdown of a step. The last two are JSON. */
export const writeStep = async (title: string, document: string, secret: string): Promise<string> => (await reader()).writeStep(title, document, secret);
