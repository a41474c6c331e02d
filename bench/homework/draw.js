// Draws homework programs. A family and a number always give the same program.
import { ASIDE } from "./aside.js";
import { PUZZLES } from "./puzzles.js";
import { REASONING } from "./reasoning.js";
import { SCHEDULES } from "./schedules.js";
import { SELECTIONS } from "./selections.js";
import { Writer } from "./writer.js";

const FAMILIES = { ...SCHEDULES, ...SELECTIONS, ...PUZZLES, ...REASONING, ...ASIDE };

export const KEPT_ASIDE = Object.keys(ASIDE);
export const TUNED_ON = Object.keys(FAMILIES).filter((family) => !KEPT_ASIDE.includes(family));

/** @type {(family: string, number: number) => { text: string, models: number }} */
export function draw(family, number) {
  const seed = [...family].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), number);
  const writer = new Writer(seed);
  FAMILIES[family](writer);
  return { text: `${writer.lines.join("\n")}\n`, models: writer.models };
}

if (process.argv[1] === import.meta.filename) process.stdout.write(draw(process.argv[2], Number(process.argv[3])).text);
