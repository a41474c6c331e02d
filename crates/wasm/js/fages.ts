// The entry of the npm package: checks the options, calls the engine, and unpacks its results.

import load, * as engine from "./engine.js";
import type { CheckedSet, Diagnostic, Explanation, Limit, Options, Solution, SolveOptions } from "./types.js";

export type * from "./types.js";

/** Bad input, or a passed limit. */
export class FagesError extends Error {
  override name = "FagesError";
  /** At least one error, with any warnings and notes. */
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map(({ line, column, message }) => (line ? `${line}:${column}: ` : "") + message).join("\n"));
    this.diagnostics = diagnostics;
  }
}

/** Past this many ground rules, printing the completion costs more than a model, so it waits for a reader. */
const PRINTED_AT_ONCE = 10_000;

let loading: Promise<void> | undefined;
let loaded = false;

/**
 * Loads the engine; await it once before any other call.
 * @param source Where `engine_bg.wasm` is, or its content, if it does not lie beside this module: an address as a
 *   string or `URL`, a `Response`, bytes, or a `WebAssembly.Module`. The type names none of these, which a project
 *   without the DOM's types would lack.
 */
export default function init(source?: string | object): Promise<void> {
  loading ??= (async () => {
    await load({ module_or_path: source ?? (await findEngine()) });
    loaded = true;
  })().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function findEngine(): Promise<BufferSource> {
  const beside = new URL("engine_bg.wasm", import.meta.url);
  if (beside.protocol === "file:") {
    // Node cannot fetch a file. The name is in a variable so that bundlers leave it alone.
    const files = "node:fs/promises";
    return (await import(/* webpackIgnore: true */ /* @vite-ignore */ files)).readFile(beside);
  }
  // Vite's dev server copies this module into a folder of its own, and leaves the engine behind.
  const address = beside.href.replace(/\/node_modules\/\.vite\/deps\/(?=engine_bg\.wasm)/, "/node_modules/fages/");
  const bytes = await (await fetch(address)).arrayBuffer();
  if (new TextDecoder().decode(bytes.slice(0, 4)) === "\0asm") return bytes;
  throw new Error(
    `Fages' engine is not at ${address}. Give init the address of engine_bg.wasm. ` +
      `With Vite: import url from "fages/engine_bg.wasm?url"; await init(url);`,
  );
}

/**
 * The completion of a program, its models, and for each whether it is an answer set and why.
 * @throws {FagesError}
 */
export function explain(program: string, options: Options = {}): Explanation {
  const given = input(program, options);
  const [explanation, rules] = call(() => engine.explain(given, count(options)));
  const print = () => new TextDecoder().decode(call(() => engine.completion(given))).split("\n").slice(0, -1);
  if (rules <= PRINTED_AT_ONCE) return Object.assign(explanation, { completion: print() });
  let formulas: string[] | undefined;
  return Object.defineProperty(explanation, "completion", {
    get: () => (formulas ??= print()),
    set: (value: string[]) => (formulas = value),
  });
}

/**
 * The answer sets of a program; with optimisation, the optimal ones.
 * @throws {FagesError}
 */
export function solve(program: string, options: SolveOptions = {}): Solution {
  const goal = oneOf("consequences", options.consequences, ["brave", "cautious"]) ?? "answer-sets";
  const { exhausted, names: text, sets, costs, diagnostics } = call(() =>
    engine.solve({ ...input(program, options), grounding: "bottom-up" }, goal, count(options) ?? 1),
  );
  // One string for each distinct atom, however many answer sets hold it.
  const names = text.split("\n");
  const solution: Solution = { exhausted, answer_sets: [], costs };
  for (let at = 0; at < sets.length; ) {
    const atoms = [];
    for (let left = sets[at++]; left > 0; left--) atoms.push(names[sets[at++]]);
    solution.answer_sets.push(atoms);
  }
  if (diagnostics.length > 0) solution.diagnostics = diagnostics;
  return solution;
}

/**
 * Whether a set of atoms is consistent, closed, supported and an answer set, and whether the program
 * is tight on it.
 * @param set `["p", "edge(1,2)"]` or `"p edge(1,2)"`.
 * @throws {FagesError}
 */
export function check(program: string, set: string | readonly string[], options: Options = {}): CheckedSet {
  if (typeof set !== "string" && !Array.isArray(set)) throw new TypeError("the set must be a string or an array");
  return call(() => engine.check(input(program, options), typeof set === "string" ? set : set.join(" ")));
}

function call<T>(work: () => T): T {
  if (!loaded) throw new Error("await init() before calling Fages");
  try {
    return work();
  } catch (thrown) {
    throw Array.isArray(thrown) ? new FagesError(thrown) : thrown;
  }
}

const LIMITS: Limit[] = [
  "source_bytes",
  "nesting",
  "term_size",
  "integer",
  "ground_rules",
  "ground_size",
  "ground_steps",
  "clauses",
  "displayed_models",
];

function input(text: string, { grounding, constants = {}, limits = {}, solver }: Options) {
  if (typeof text !== "string") throw new TypeError("the program must be a string");
  const bounds = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of bounds) natural(`limits.${oneOf("a limit", name, LIMITS)}`, value);
  return {
    text,
    constants: Object.entries(constants).map(([name, value]) => `${name}=${value}`),
    grounding: oneOf("grounding", grounding, ["pruned", "herbrand", "bottom-up"]) ?? "pruned",
    limits: Object.fromEntries(bounds),
    solver: oneOf("solver", solver, ["auto", "varisat", "batsat"]) ?? "auto",
  };
}

function count({ models }: Options): number | undefined {
  return models === undefined ? undefined : Math.min(natural("models", models), 2 ** 32 - 1);
}

function natural(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new TypeError(`${name} must be a whole number from 0, not ${JSON.stringify(value)}`);
}

function oneOf(name: string, value: string | undefined, allowed: string[]): string | undefined {
  if (value === undefined || allowed.includes(value)) return value;
  throw new TypeError(`${name} must be one of ${allowed.join(", ")}, not ${JSON.stringify(value)}`);
}
