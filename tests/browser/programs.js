// Programs that several browser tests use.
import { readFileSync } from "node:fs";

/** The text of bench/programs/NAME.lp. */
export const programFile = (name) => readFileSync(new URL(`../../bench/programs/${name}.lp`, import.meta.url), "utf8");

/** 25 pigeons do not fit in twelve holes for two, which takes a SAT solver hours to prove. */
export const PIGEONS = `pigeon(1..25). hole(1..12).
1 { in(P,H) : hole(H) } 1 :- pigeon(P).
:- hole(H), 3 { in(P,H) }.`;

/** Grounding that would run for hours, given limits that let it. */
export const ENDLESS = "n(1..5000).\n:- n(A), n(B), n(C), n(D), A*B+C*D < 0.";

export const EVEN_LOOP = "p :- not q.\nq :- not p.";

/** The panels that belong to the playground itself. */
export const PANELS = ["options", "atoms", "whole", "ground", "try", "repair"];
