// Lays a drawing's graph out, for web/src/picture/drawing/figure.rs. All that this takes is loaded on first use.
import { addLane, submit } from "../workers";
import type { Layout, Request } from "./graphviz";
import workerAddress from "./graphviz.ts?worker";

/** How many characters of graphs and pictures are remembered, so that a slider need not wait twice. */
const MEMORY = 20_000_000;

const lane = addLane(() => new Worker(workerAddress, { type: "module" }));
const known = new Map<string, Layout>();
let remembered = 0;

function remember(key: string, layout: Layout): void {
  remembered += key.length + (layout.svg?.length ?? 0);
  if (remembered <= MEMORY) return void known.set(key, layout);
  known.clear();
  remembered = 0;
}

/**
 * Calls `onDone` once: with the picture if there is one, the notes, and the reason if the work itself failed.
 * Returns the function that cancels it.
 */
export function layOut(graph: string, engine: string, onDone: (svg: SVGSVGElement | undefined, notes: Layout["notes"], failure?: string) => void): () => void {
  const key = `${engine} ${graph}`;
  const sanitiser = import("./sanitise").catch(() => undefined);
  let cancelled = false;

  const show = async ({ svg, notes }: Layout) => {
    const loaded = await sanitiser;
    if (cancelled) return;
    if (loaded) onDone(loaded.sanitise(svg ?? ""), notes);
    else onDone(undefined, [], "a script could not be loaded; check the connection and reload the page");
  };
  const onEvent = (layout: unknown) => {
    remember(key, layout as Layout);
    void show(layout as Layout);
  };

  const layout = known.get(key);
  if (layout) void show(layout);
  const cancel = layout ? undefined : submit(lane, { graph, engine } satisfies Request, onEvent, (reason) => onDone(undefined, [], reason));

  return () => {
    cancelled = true;
    cancel?.();
  };
}
