// Prints the tables of docs/performance.md. scripts/bench builds what this measures.
import { cpus } from "node:os";
import { homework, losses } from "./cliffs.js";
import { marking } from "./marking.js";
import { row, table, targets } from "./measure.js";
import { memory, native, scaling } from "./native.js";
import { download, returnVisit } from "./visits.js";
import { againstClingo, explain, explainAll, figure, firstCall, solvers } from "./wasm.js";

/** @type {Record<string, (...numbers: number[]) => void | Promise<void>>} */
const PARTS = { wasm: againstClingo, first: firstCall, "explain-all": explainAll, explain, figure, solvers, native, losses, homework, memory, scaling, marking, download, return: returnVisit };

/** The parts that have a target. */
const TARGETS = ["wasm", "first", "explain-all"];

const named = process.argv.slice(2).flatMap((name) => (name === "targets" ? TARGETS : [name]));
const asked = named.length > 0 ? named : Object.keys(PARTS);
if (!asked.every((part) => Object.hasOwn(PARTS, part.split(":")[0]))) {
  console.error(`usage: scripts/bench [targets|${Object.keys(PARTS).join("|")}]...`);
  process.exit(65);
}
console.log(`${cpus().length} cores of ${cpus()[0].model}; Node ${process.versions.node}, V8 ${process.versions.v8}`);
for (const part of asked) {
  // `homework:200:5000` is 200 programs, with numbers from 5000 on.
  const [name, ...numbers] = part.split(":");
  await PARTS[name](...numbers.map(Number));
}
if (targets.length > 0) table("Targets", "Measure", "At most", "Measured", "Met");
for (const { measure, most, value } of targets) row(measure, most, value.toFixed(3), value <= most ? "yes" : "no");
