// The worker that lays a drawing's graph out: it fills the templates in, and hands the DOT to Graphviz.
import { instance } from "@viz-js/viz";
import init, { write } from "bindgen/fages-dot-wasm.js";
import writerAddress from "bindgen/fages-dot-wasm_bg.wasm?url";
import { compile } from "../loading";
import type { Reply } from "../worker";

export interface Request {
  graph: string;
  engine: string;
}

/** As `fages_dot::Note`. */
interface Note {
  rule: number | null;
  message: string;
  mistake: boolean;
}

export interface Layout {
  /** Not yet sanitised. Missing if Graphviz gave up. */
  svg?: string;
  notes: Note[];
}

/** Graphviz repeats a complaint for each node. */
const MOST_COMPLAINTS = 5;

/** Graphviz as wasm measures text by tables for a few fonts, and says so whenever it lacks one. That is no fault of a drawing. */
const ABOUT_METRICS = /no hard-coded metrics|no value for width/;

/** Puts fonts that Graphviz can measure for their common likes, whose labels would overrun their boxes. */
function withKnownFonts(dot: string): string {
  const font = /(?<=\b(?:fontname|face)=["']?)(?:(monospace)|sans-serif|Helvetica Neue)(?=["' \]])/gi;
  return dot.replace(font, (_, fixed?: string) => (fixed ? "Courier" : "Helvetica"));
}

const reply = (message: Reply) => postMessage(message);
const loading = Promise.all([instance(), compile(writerAddress).then((module) => init({ module_or_path: module }))]);

async function layOut({ graph, engine }: Request): Promise<Layout> {
  const [graphviz] = await loading;
  const { text, notes } = JSON.parse(write(graph)) as { text: string; notes: Note[] };
  const { output, errors } = graphviz.render(withKnownFonts(text), { engine, format: "svg_inline" });

  const complaints = [...new Set(errors.map(({ message }) => message.trim().slice(0, 300)))].filter((it) => it && !ABOUT_METRICS.test(it));
  for (const complaint of complaints.slice(0, MOST_COMPLAINTS)) notes.push({ rule: null, message: `Graphviz says: ${complaint}`, mistake: true });
  return { svg: output, notes };
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    reply({ event: await layOut(data) });
    reply({ finished: true });
  } catch (error) {
    reply({ crashed: error instanceof Error ? error.message : String(error) });
  }
});
