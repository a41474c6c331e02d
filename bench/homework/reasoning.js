// Planning, and problems beyond NP.
import { upTo } from "./writer.js";

/** @type {import("./writer.js").Families} */
export const REASONING = {
  gripper(w) {
    const balls = w.between(4, 8);
    const steps = 4 * Math.ceil(balls / 2) - 1 + w.between(balls > 5 ? 0 : -1, 2);
    w.add(`ball(1..${balls}). hand(l;r). room(a;b). step(1..${steps}). robot(a,0). at(B,a,0) :- ball(B).`);
    w.guess("move(T)", "step(T)");
    w.add("{ pick(B,H,T) : ball(B) } 1 :- hand(H), step(T).", "{ drop(B,H,T) } :- holds(B,H,T-1), step(T).");
    w.atMost(1, { atom: "pick(B,H,T)", each: "ball(B), step(T)" });
    w.add(
      "robot(R,T) :- robot(R,T-1), step(T), not move(T). robot(R,T) :- robot(S,T-1), move(T), room(R), R != S.",
      ":- move(T), pick(_,_,T). :- move(T), drop(_,_,T).",
      ":- pick(B,_,T), robot(R,T-1), not at(B,R,T-1). :- pick(_,H,T), holds(_,H,T-1).",
      "holds(B,H,T) :- pick(B,H,T). holds(B,H,T) :- holds(B,H,T-1), step(T), not drop(B,H,T).",
      "at(B,R,T) :- drop(B,_,T), robot(R,T-1). at(B,R,T) :- at(B,R,T-1), step(T), not pick(B,_,T).",
      `:- ball(B), not at(B,b,${steps}).`,
    );
  },

  robots(w) {
    const n = w.between(4, 8);
    const robots = w.between(3, n + 2);
    const steps = 2 * n - w.between(1, 4);
    /** @type {(cell: number) => string} */
    const place = (cell) => `(${((cell - 1) % n) + 1},${Math.ceil(cell / n)})`;
    w.add(`cell((1..${n},1..${n})). step(1..${steps}). near((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U|+|Y-V| <= 1.`);
    w.facts("at", w.some(robots, n * n).map((cell, at) => [at + 1, place(cell), 0]));
    w.facts("goal", w.some(robots, n * n).map((cell, at) => [at + 1, place(cell)]));
    w.add("{ at(R,D,T) : near(C,D) } = 1 :- at(R,C,T-1), step(T).", `:- goal(R,C), not at(R,C,${steps}).`);
    w.atMost(1, { atom: "at(R,C,T)", each: "cell(C), step(T)" });
    w.add(":- at(R,C,T), at(S,C,T-1), R != S.");
  },

  blocks(w) {
    const blocks = w.between(6, 13);
    const steps = blocks + w.between(-1, 3);
    const towers = () => w.some(blocks, blocks).map((block, at, order) => [block, at === 0 || w.chance(0.3) ? 0 : order[at - 1]]);
    w.add(`block(1..${blocks}). place(0..${blocks}). step(1..${steps}).`);
    w.facts("on", towers().map((pair) => [...pair, 0]));
    w.facts("goal", towers());
    w.guess("move(B,P,T)", "block(B), place(P), step(T), B != P");
    w.atMost(1, { atom: "move(B,P,T)", each: "step(T)" });
    w.add(
      "on(B,P,T) :- move(B,P,T). on(B,P,T) :- on(B,P,T-1), step(T), not move(B,_,T).",
      ":- move(B,_,T), on(_,B,T-1). :- move(_,P,T), on(_,P,T-1), block(P).",
      `:- goal(B,P), not on(B,P,${steps}).`,
    );
  },

  "strategic companies"(w) {
    const companies = w.between(60, 400);
    w.facts("makes", upTo(3 * companies).map(() => w.some(4, companies)));
    w.facts("owned", upTo(3 * companies).map(() => w.some(w.oneOf(3, 5, 5, 5), companies)).map((row) => upTo(5).map((at) => row[at - 1] ?? row[1])));
    w.add("keep(A) ; keep(B) ; keep(C) ; keep(D) :- makes(A,B,C,D).", "keep(O) :- owned(O,A,B,C,D), keep(A), keep(B), keep(C), keep(D).");
    w.add(":- not keep(1). :- not keep(2).");
  },

  "exists for all"(w) {
    const outer = w.between(12, 26);
    const inner = w.between(16, 34);
    w.add(`outer(1..${outer}). inner(${outer + 1}..${outer + inner}).`);
    w.add(w.oneOf("is(X,0) ; is(X,1) :- outer(X).", "{ is(X,0..1) } = 1 :- outer(X)."));
    w.add("is(Y,0) ; is(Y,1) :- inner(Y).", "is(Y,0..1) :- holds, inner(Y).", ":- not holds.");
    for (let term = Math.round((inner * w.between(50, 90)) / 10); term > 0; term--) {
      const atoms = [...w.some(w.between(1, 2), outer), ...w.some(3, inner).map((y) => outer + y)];
      w.add(`holds :- ${atoms.map((atom) => `is(${atom},${w.between(0, 1)})`).join(", ")}.`);
    }
  },

  "no colouring"(w) {
    const nodes = w.between(15, 70);
    w.pairs("road", Math.round((nodes * w.between(22, 36)) / 10), nodes);
    w.add(`node(1..${nodes}). colour(r;g;b).`);
    if (w.chance(0.5)) {
      w.add("edge(X,Y) :- road(X,Y).");
    } else {
      w.guess("edge(X,Y)", "road(X,Y)");
      w.atMost(Math.round((nodes * w.between(22, 30)) / 10), { atom: "edge(X,Y)" });
    }
    w.add("has(X,r) ; has(X,g) ; has(X,b) :- node(X).", "clash :- edge(X,Y), has(X,C), has(Y,C).");
    w.add("has(X,C) :- clash, node(X), colour(C).", ":- not clash.");
  },
};
