// Packing, covering and graphs.
import { total, upTo } from "./writer.js";

/** @type {import("./writer.js").Families} */
export const SELECTIONS = {
  bins(w) {
    const items = w.between(12, 45);
    const bins = w.between(3, 9);
    const sizes = w.values("size", items, 2, w.oneOf(9, 20, 60));
    w.add(`bin(1..${bins}).`);
    w.assign("in(I,B)", "bin(B)", "size(I,_)");
    w.atMost(Math.ceil(total(sizes) / bins) + w.between(0, 2), { atom: "in(I,B)", where: "size(I,S)", weight: "S", each: "bin(B)" });
  },

  knapsack(w) {
    const items = w.between(15, 38);
    w.values("worth", items, 1, 50);
    w.guess("take(I)", "worth(I,_)");
    for (const name of ["weight", "volume"].slice(0, w.between(1, 2))) {
      const room = Math.floor(total(w.values(name, items, 1, 40)) / w.between(2, 4));
      w.atMost(room, { atom: "take(I)", where: `${name}(I,W)`, weight: "W" });
    }
    if (w.chance(0.4)) w.atMost(w.between(4, 9), { atom: "take(I)" });
    w.minimise("-V,I : take(I), worth(I,V)");
  },

  halves(w) {
    const numbers = w.values("number", w.between(14, 40), 1, w.oneOf(100, 1000, 10_000, 30_000));
    w.guess("left(I)", "number(I,_)");
    w.exactly(total(numbers) >> 1, { atom: "left(I)", where: "number(I,N)", weight: "N" });
    if (w.chance(0.3)) w.exactly(numbers.length >> 1, { atom: "left(I)" });
  },

  "set cover"(w) {
    const things = w.between(30, 130);
    const sets = w.between(25, 70);
    w.facts("has", upTo(things).flatMap((thing) => w.some(w.between(2, 6), sets).map((set) => [set, thing])));
    w.add(`thing(1..${things}).`);
    w.guess("use(S)", `S = 1..${sets}`);
    if (w.chance(0.5)) w.atLeast(1, { atom: "use(S)", where: "has(S,T)", each: "thing(T)" });
    else w.add("covered(T) :- use(S), has(S,T). :- thing(T), not covered(T).");
    if (w.chance(0.5)) w.minimise("1,S : use(S)");
    else w.atMost(Math.round(Math.sqrt(things * sets) / 3.3), { atom: "use(S)" });
  },

  "vertex cover"(w) {
    const nodes = w.between(30, 80);
    w.pairs("edge", nodes * w.between(2, 3), nodes);
    w.guess("in(X)", `X = 1..${nodes}`);
    w.add(":- edge(X,Y), not in(X), not in(Y).");
    if (w.chance(0.3)) w.minimise("1,X : in(X)");
    else w.atMost(Math.round((nodes * w.between(52, 64)) / 100), { atom: "in(X)" });
  },

  colouring(w) {
    const colours = w.between(3, 5);
    const nodes = w.between(40, [300, 130, 90][colours - 3]);
    w.pairs("edge", Math.round(nodes * [2.2, 4.1, 6.3][colours - 3]), nodes);
    w.add(`node(1..${nodes}). colour(1..${colours}).`);
    w.assign("has(X,C)", "colour(C)", "node(X)");
    w.add(":- edge(X,Y), has(X,C), has(Y,C).");
    if (w.chance(0.5)) w.atMost(Math.ceil(nodes / colours) + w.between(0, 1), { atom: "has(X,C)", each: "colour(C)" });
  },

  tour(w) {
    const hasCosts = w.chance(0.4);
    const nodes = hasCosts ? w.between(10, 28) : w.between(40, 250);
    const ring = w.some(nodes, nodes);
    const arcs = ring.flatMap((from, at) => [ring[(at + 1) % nodes], ...w.some(3, nodes)].map((to) => [from, to, w.between(1, 20)]));
    w.facts("arc", arcs);
    w.add(`node(1..${nodes}).`);
    w.assign("go(X,Y)", "arc(X,Y,_)", "node(X)");
    w.atMost(1, { atom: "go(X,Y)", each: "node(Y)" });
    w.add("seen(Y) :- go(1,Y). seen(Y) :- seen(X), go(X,Y). :- node(X), not seen(X).");
    if (hasCosts) w.minimise("C,X,Y : go(X,Y), arc(X,Y,C)");
  },

  committee(w) {
    const people = w.between(30, 100);
    const groups = w.between(4, 9);
    const cap = w.between(2, 4);
    w.values("party", people, 1, groups);
    w.values("town", people, 1, groups);
    w.pairs("feud", people >> 1, people);
    w.guess("in(P)", "party(P,_)");
    w.atLeast(groups * cap - w.between(0, groups), { atom: "in(P)" });
    w.atMost(cap, { atom: "in(P)", where: "party(P,G)", each: "party(_,G)" });
    w.atMost(cap + w.between(0, 1), { atom: "in(P)", where: "town(P,G)", each: "town(_,G)" });
    w.add(":- feud(P,Q), in(P), in(Q).");
  },
};
