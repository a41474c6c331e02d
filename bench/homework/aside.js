// Families that the search was not tuned on. Once it is tuned on one, move that one and write another.
import { total, upTo } from "./writer.js";

/** @type {import("./writer.js").Families} */
export const ASIDE = {
  golfers(w) {
    const groups = w.between(3, 6);
    const size = w.between(2, Math.min(4, groups));
    w.add(`player(1..${groups * size}). group(1..${groups}). week(1..${w.between(2, 5)}).`);
    w.assign("in(P,G,W)", "group(G)", "player(P), week(W)");
    w.exactly(size, { atom: "in(P,G,W)", each: "group(G), week(W)" });
    w.add("meet(P,Q,W) :- in(P,G,W), in(Q,G,W), P < Q.");
    w.atMost(1, { atom: "meet(P,Q,W)", each: "player(P), player(Q), P < Q" });
  },

  "car line"(w) {
    const kinds = w.between(4, 8);
    const cars = total(w.values("orders", kinds, 2, 7));
    w.add(`place(1..${cars}). option(1,1,2;2,2,3;3,2,5).`);
    w.facts("needs", upTo(kinds).map((kind) => [kind, w.between(1, 4)]));
    w.assign("at(P,K)", "orders(K,_)", "place(P)");
    w.exactly("N", { atom: "at(P,K)", each: "orders(K,N)" });
    w.add("fits(P,O) :- at(P,K), needs(K,O).");
    w.atMost("M", { atom: "fits(Q,O)", where: "P <= Q, Q < P+L", each: "option(O,M,L), place(P)" });
  },

  "star battle"(w) {
    const stars = w.between(1, 3);
    const n = 4 * stars + w.between(1, 5);
    w.add(`line(1..${n}).`);
    w.facts("hole", upTo(n).map(() => w.some(2, n)));
    w.guess("star(R,C)", "line(R), line(C), not hole(R,C)");
    w.exactly(stars, { atom: "star(R,C)", each: "line(R)" });
    w.exactly(stars, { atom: "star(R,C)", each: "line(C)" });
    w.add(":- star(R,C), star(R,C+1). :- star(R,C), star(R+1,C+D), D = -1..1.");
  },

  warehouses(w) {
    const sites = w.between(3, 6);
    const shops = w.between(6, 14);
    w.values("rent", sites, 10, 40);
    const demand = total(w.values("demand", shops, 1, 9));
    w.facts("fare", upTo(shops).flatMap((shop) => upTo(sites).map((site) => [shop, site, w.between(1, 20)])));
    w.assign("serves(W,S)", "rent(W,_)", "demand(S,_)");
    w.atMost(Math.ceil((2 * demand) / sites), { atom: "serves(W,S)", where: "demand(S,D)", weight: "D", each: "rent(W,_)" });
    w.minimise("R,W : serves(W,_), rent(W,R)");
    w.minimise("F,W,S : serves(W,S), fare(S,W,F)");
  },

  "degree plan"(w) {
    const courses = w.between(16, 40);
    const terms = w.between(4, 8);
    const credits = total(w.values("credits", courses, 2, 6));
    w.pairs("needs", w.between(4, courses >> 1), courses);
    w.add(`term(1..${terms}).`, ":- needs(A,B), in(A,S), in(B,T), S >= T.");
    w.assign("in(C,T)", "term(T)", "credits(C,_)");
    const load = { atom: "in(C,T)", where: "credits(C,N)", weight: "N", each: "term(T)" };
    w.atMost(Math.ceil(credits / terms) + w.between(0, 2), load);
    w.atLeast(Math.floor(credits / terms) - w.between(0, 3), load);
  },

  backbone(w) {
    const nodes = w.between(15, 45);
    w.facts("link", upTo(nodes - 1).map((node) => [w.between(1, node), node + 1]));
    w.pairs("link", nodes, nodes);
    w.add(`node(1..${nodes}). near(X,Y;Y,X) :- link(X,Y).`);
    w.guess("hub(X)", "node(X)");
    w.add("joined(1) :- hub(1). joined(Y) :- joined(X), near(X,Y), hub(Y). :- hub(X), not joined(X).");
    w.atLeast(1, { atom: "hub(Y)", where: "near(X,Y)", each: "node(X), not hub(X)" });
    if (w.chance(0.5)) w.minimise("1,X : hub(X)");
    else w.atMost(Math.round((nodes * w.between(26, 40)) / 100), { atom: "hub(X)" });
  },
};
