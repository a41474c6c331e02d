// The measurements of the native command, beside native clingo.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { geometricMean, megabytes, ms, ratio, row, table } from "./measure.js";
import { SHAPES, STANDARD, blocks, clingoFlags } from "./programs.js";

/** @typedef {{ ms: number, bytes: number, idle: number }} Usage */

export const FAGES = process.env.FAGES_COMMAND ?? fileURLToPath(new URL("../target/release/fages", import.meta.url));
const USAGE = fileURLToPath(new URL("usage.py", import.meta.url));
const ROUNDS = 3;

/**
 * The least time and memory of a few runs.
 * @type {(command: string[], input: string) => Usage}
 */
function usage(command, input) {
  const once = () => JSON.parse(execFileSync(process.env.FAGES_PYTHON ?? "python3", [USAGE, ...command], { input, encoding: "utf8" }));
  /** @type {Usage[]} */
  const runs = Array.from({ length: ROUNDS }, once);
  return { ...runs[0], ms: Math.min(...runs.map((run) => run.ms)), bytes: Math.min(...runs.map((run) => run.bytes)) };
}

export function native() {
  table("Native", "Program", "clingo, ms", "fages, ms", "Ratio");
  const ratios = STANDARD.map((program) => {
    const { name, text, models, constants } = program;
    const options = ["-n", String(models), ...Object.entries(constants).flatMap((pair) => ["-c", pair.join("=")])];
    const [theirs, ours] = [usage(["library", ...options, ...clingoFlags(program)], text), usage([FAGES, "solve", ...options], text)];
    row(name, ms(theirs.ms), ms(ours.ms), ratio(ours.ms, theirs.ms));
    return ours.ms / theirs.ms;
  });
  console.log(`\nGeometric mean of the time ratios ${geometricMean(ratios).toFixed(2)}.`);
}

export function memory() {
  const { text } = blocks("blocks-19");
  const [ours, library] = [usage([FAGES, "solve"], text), usage(["library"], text)];
  /** @type {(name: string, bytes: number) => void} */
  const peer = (name, bytes) => row(name, megabytes(bytes), ratio(ours.bytes, bytes));
  table("Peak resident memory on 19 blocks (native)", "Process", "MB", "fages over it");
  row("`fages solve`", megabytes(ours.bytes), "");
  peer("clingo 5.8 in Python", library.bytes);
  peer("The same, less Python with clingo loaded", library.bytes - library.idle);
  const version = spawnSync("clingo", ["--version"], { encoding: "utf8" }).stdout?.split("\n")[0];
  if (version) peer(`The command on PATH, ${version}`, usage(["clingo"], text).bytes);
}

export function scaling() {
  table("Ten times the size (n = 30,000 and 300,000; native)", "Shape", "Command", "ms", "ms at 10n", "Ratio", "MB", "MB at 10n", "Ratio");
  for (const [name, text] of Object.entries(SHAPES)) {
    // Each of n values prints all n elements, so that completion is past the limit.
    for (const command of name.endsWith("values") ? ["solve"] : ["solve", "explain"]) {
      const [small, large] = [30_000, 300_000].map((n) => usage([FAGES, command, "-n", "1"], text(n)));
      const memory = [megabytes(small.bytes), megabytes(large.bytes), ratio(large.bytes, small.bytes)];
      row(name, command, ms(small.ms), ms(large.ms), ratio(large.ms, small.ms), ...memory);
    }
  }
}
