// Looks for programs on which the native command takes far longer than clingo.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { KEPT_ASIDE, TUNED_ON, draw } from "./homework/draw.js";
import { upTo } from "./homework/writer.js";
import { LOSSES, variant } from "./losses.js";
import { geometricMean, median, ms, ratio, row, table, targets } from "./measure.js";
import { FAGES } from "./native.js";

/**
 * @typedef {{ seconds: number, result: object | null }} Run `result` is null if the time ran out.
 * @typedef {{ name: string, clingo: Run, fages: Run }} Race
 */

const SETTLE = fileURLToPath(new URL("settle.py", import.meta.url));

/** A drawn program counts if clingo settles it in so many seconds. */
const SETTLED = 1;
/** How many instances, or orders of the rules, each of the hard kinds is run with. */
const VARIANTS = 7;

/** @type {(clingoSeconds: number) => number} */
const allowed = (clingoSeconds) => 3 * clingoSeconds + 0.2;

/** @type {(race: Race) => boolean} */
const isLost = ({ clingo, fages }) => fages.result === null || fages.seconds > allowed(clingo.seconds);

/**
 * Runs both solvers on each program that clingo settles within `seconds`. They must agree.
 * @type {(programs: { name: string, text: string, models: number }[], seconds: number) => Race[]}
 */
function settle(programs, seconds) {
  const command = [SETTLE, FAGES, String(seconds), String(allowed(seconds))];
  const output = execFileSync(process.env.FAGES_PYTHON ?? "python3", command, { input: JSON.stringify(programs), encoding: "utf8" });
  /** @type {Omit<Race, "name">[]} */
  const runs = JSON.parse(output);

  const races = runs.map((run, at) => ({ name: programs[at].name, ...run })).filter((race) => race.fages);
  for (const { name, clingo, fages } of races) {
    if (fages.result) deepStrictEqual(fages.result, clingo.result, `the solvers disagree on ${name}`);
  }
  return races;
}

/**
 * Draws from the families by turns, until clingo has settled `count` programs.
 * @type {(count: number, first: number) => Map<string, Race[]>}
 */
function sample(count, first) {
  const families = [...TUNED_ON, ...KEPT_ASIDE];
  /** @type {Map<string, Race[]>} */
  const races = new Map(families.map((family) => [family, []]));

  for (let number = first, left = count; left > 0; number++) {
    const programs = families.map((family) => ({ name: family, ...draw(family, number) }));
    for (const race of settle(programs, SETTLED).slice(0, left)) {
      races.get(race.name)?.push({ ...race, name: `"${race.name}" ${number}` });
      left--;
    }
  }
  return races;
}

/** @type {(name: string, races: Race[]) => void} */
function summarise(name, races) {
  if (races.length === 0) return;
  const mean = geometricMean(races.map(({ clingo, fages }) => fages.seconds / clingo.seconds));
  const worst = Math.max(...races.map(({ clingo, fages }) => fages.seconds / allowed(clingo.seconds)));
  row(name, races.length, races.filter(isLost).length, mean.toFixed(2), worst.toFixed(2));
}

/** @type {(count?: number, first?: number) => void} */
export function homework(count = 1000, first = 1000) {
  const races = sample(count, first);

  for (const [title, families] of Object.entries({ "tuned on": TUNED_ON, "kept aside": KEPT_ASIDE })) {
    table(`Drawn homework: the families ${title}`, "Family", "Programs", "Lost", "Mean ratio", "Worst share of 3 × clingo + 0.2 s");
    for (const family of families) summarise(family, races.get(family) ?? []);
    const all = families.flatMap((family) => races.get(family) ?? []);
    summarise("All", all);

    const lost = all.filter(isLost);
    for (const { name, clingo, fages } of lost) {
      const time = `${fages.result ? "" : "over "}${ms(1000 * fages.seconds)} ms against ${ms(1000 * clingo.seconds)}`;
      console.log(`\nLost, with ${time}: node bench/homework/draw.js ${name}`);
    }
    targets.push({ measure: `Drawn programs lost, of the families ${title}`, most: 0, value: lost.length });
  }
}

export function losses() {
  table("Hard kinds (native)", "Program", "clingo, ms", "fages, ms", "Ratio");

  for (const loss of LOSSES) {
    const races = settle(upTo(VARIANTS).map((seed) => variant(loss, seed)), 5);
    const theirs = median(races.map((race) => race.clingo.seconds));
    const ours = median(races.map((race) => race.fages.seconds));
    row(loss.name, ms(1000 * theirs), ms(1000 * ours), ratio(ours, theirs));
    targets.push({ measure: `${loss.name}, over clingo`, most: loss.most ?? 3, value: ours / theirs });
  }
}
