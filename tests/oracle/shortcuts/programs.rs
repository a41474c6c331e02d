//! Random programs for each shortcut, with their plain twins.

use fastrand::Rng;

pub struct Twins {
    pub text: String,
    pub plain: String,
    /// One of the two, unless clingo is known to err on both.
    pub for_clingo: Option<String>,
}

impl Twins {
    fn alike(text: String) -> Self {
        Self { plain: text.clone(), for_clingo: Some(text.clone()), text }
    }
}

fn pick<'a>(rng: &mut Rng, items: &[&'a str]) -> &'a str {
    items[rng.usize(..items.len())]
}

fn several(rng: &mut Rng, most: usize, items: &[&str], separator: &str) -> String {
    let count = rng.usize(1..=most);
    (0..count).map(|_| pick(rng, items)).collect::<Vec<_>>().join(separator)
}

/// Fluents inside `h/2`, with laws and inertia as textbooks write them. Herbrand grounding writes
/// every instance whatever it knows of loops, so the program is its own twin.
pub fn fluents(rng: &mut Rng) -> Twins {
    let facts = ["i(f(a)).", "i(g(a)).", "i(f(a)). i(c).", "i(c)."];
    let next = ["n(0,1).", "n(1,0).", "n(0,1). n(1,0).", "n(0,a). n(a,1).", "n(1,1)."];
    let starts = ["h(f(a),0).", "{ h(c,0) }.", "{ h(g(a),1) }.", "h(f(c),1)."];
    let rules = [
        "h(F,T+1) :- h(F,T), T < 1.",
        "h(F,T+1) :- i(F), h(F,T), t(T+1), not h(c,T).",
        "h(F,T) :- i(F), t(T), h(F,T-1).",
        "h(F,T-1) :- i(F), h(F,T), t(T-1).",
        "h(F,U) :- i(F), h(F,T), n(T,U).",
        "h(f(X),U) :- h(g(X),T), n(T,U).",
        "h(F,U) :- i(F), h(F,T), t(T), t(U), T < U.",
        "h(c,U) :- h(f(a),T), t(T), U = T+1, t(U).",
        "h(g(X),T) :- h(f(X),T), t(T).",
        "h(f(a),T) :- h(g(a),T), t(T).",
        "h(g(Y),T) :- h(f(X),T), h(g(Y),T), Y = X.",
        "h(g(a),T) :- h(g(a),T), h(c,T).",
        "h(c,T) :- i(F), h(F,T), t(T).",
        "h(F,T) :- F = g(a), h(c,T), t(T).",
        "h(c,0) :- h(F,1), i(F).",
        "{ h(f(a),T) } :- t(T), h(F,T) : i(F).",
        "h(c,T) :- t(T), 1 { h(F,T-1) : i(F) }.",
        "h(c,T) :- t(T), #count { F : h(F,T-1), i(F) } = 0.",
        "h(c,T) ; h(g(a),T+1) :- h(g(a),T), t(T), t(T+1).",
        "h(F,T) : i(F), h(c,T) :- t(T), h(c,T).",
    ];
    let (facts, next, start) = (pick(rng, &facts), pick(rng, &next), pick(rng, &starts));
    let rules = [(); 2].map(|()| several(rng, 3, &rules, "\n")).join("\n");
    let text = format!("t(0;1). {facts} {next} {start}\n{rules}");
    // clingo loses answer sets where a head's condition is recursive.
    let for_clingo = (!text.contains("i(F), h(c,T) :-")).then(|| text.clone());
    Twins { plain: text.clone(), text, for_clingo }
}

/// Transitive closures in all their forms, mostly with a constraint against cycles, at one time or two.
pub fn closures(rng: &mut Rng) -> Twins {
    let steps = [
        "t(X,Z,T) :- t(X,Y,T), t(Y,Z,T).",
        "t(X,Z,T) :- t(Y,Z,T), t(X,Y,T).",
        "t(X,Z,T) :- t(X,Y,T), e(Y,Z,T).",
        "t(X,Z,T) :- e(X,Y,T), t(Y,Z,T).",
        "t(X,Z,T) :- v(X), t(X,Y,T), e(Y,Z,T), v(Z). v(1..2). v(3) :- v(1).",
    ];
    let odd_steps = [
        "t(X,Z,T) :- t(X,Y,T), e(Y,Z,T), not t(X,X,T), X != Z.",
        "t(X,Z,T) :- t(X,Y,T), e(Y,Z,T), not s(X,Z). s(X,X) :- e(X,_,T).",
        "t(X,Z,T) :- t(X,Y,T), t(Y,Z,T), X != Z.",
        "t(X,Z,T) :- t(X,Y,T), t(Z,Y,T), e(Y,Z,T).",
        "{ t(X,Z,T) } :- t(X,Y,T), e(Y,Z,T).",
        "t(X,Y,T) :- t(Y,X,T), e(X,Y,T).",
        "t(X,Z,T) :- e(Y,Z,T), e(X,_,T), 1 { t(X,Y,T) }.",
        "t(X,Z,T) ; t(X,X,T) :- t(X,Y,T), e(Y,Z,T).",
    ];
    let bans = [
        ":- t(X,X,T).",
        ":- t(X,Y,T), t(Y,X,T).",
        "bad :- t(X,X,T). f :- bad, not f.",
        "bad(X) :- t(X,X,T). :- 1 { bad(X) }.",
        ":- t(1,1,T).",
        ":- t(X,X,1).",
        "-t(X,X,T) :- e(X,_,T).",
        ":- e(X,Y,T), Y < X.",
        "bad :- t(X,X,T).",
    ];
    let edges =
        ["e(1,2,1); e(2,1,1)", "e(1,2,1); e(2,3,1); e(3,1,1)", "e(2,3,1); e(3,2,1); e(1,2,1)"];
    let later = ["", "", "e(X,Y,2) :- e(X,Y,1).", "e(Y,X,2) :- e(X,Y,1). { e(1,2,2) }."];
    let step = if rng.bool() { pick(rng, &steps) } else { pick(rng, &odd_steps) };
    let second = if rng.u8(..4) == 0 { pick(rng, &steps) } else { "" };
    let (edges, later, ban) = (pick(rng, &edges), pick(rng, &later), pick(rng, &bans));
    let text = format!("{{ {edges} }}. {later}\nt(X,Y,T) :- e(X,Y,T).\n{step} {second}\n{ban}");
    Twins::alike(text)
}

/// A rule with two recursive atoms, whose cycles may pass through either by turns.
pub fn forks(rng: &mut Rng) -> Twins {
    let triples = ["1,2,3", "2,3,1", "2,1,3", "1,3,2", "2,3,3", "3,1,2"];
    let text = format!(
        "n(1..3). ok({}; {}). {{ r(X,Y,Z) }} :- n(X), n(Y), n(Z). :- r(X,Y,Z), not ok(X,Y,Z).
        p(3). p(X) :- p(Y), p(Z), r(X,Y,Z).",
        pick(rng, &triples),
        pick(rng, &triples)
    );
    Twins::alike(text)
}

/// `, d(A0)` and so on, for the variables that stand for a `_` in `atom`.
fn guards(atom: &str, at: usize) -> String {
    let names = ['A', 'B'].into_iter().filter(|&name| atom.contains(name));
    names.map(|name| format!(", d({name}{at})")).collect()
}

/// Bodies with several `_`. The twin names those in positive atoms, and has a conditional literal
/// for each under `not`.
pub fn blanks(rng: &mut Rng) -> Twins {
    let atoms = ["e(X,_)", "e(_,X)", "e(_,_)", "p(_)", "q(X,_)", "q(_,X)", "e(_,l)", "p(X)", "r"];
    let heads = ["p(X)", "p(X)", "", "r", "{ p(X) }", "p(X) ; r", "q(X,k)", "q(l,X)"];
    let start =
        pick(rng, &["{ e(k,k;k,l;l,l) }.", "e(k,l). { e(l,k;k,k) }.", "e(k,k;k,l). { e(l,l) }."]);
    let (mut text, mut plain) = (format!("d(k;l). {start}"), format!("d(k;l). {start}"));
    for _ in 0..rng.usize(1..=4) {
        let head = format!("\n{} :- d(X)", pick(rng, &heads));
        (text, plain) = (text + &head, plain + &head);
        for at in 0..rng.usize(1..=3) {
            let (atom, negated) = (pick(rng, &atoms), rng.u8(..4) == 0);
            let named = atom.replacen('_', &format!("A{at}"), 1).replace('_', &format!("B{at}"));
            text += &format!("; {}{atom}", if negated { "not " } else { "" });
            plain += &match negated {
                true => format!("; not {named} : d(k){}", guards(&named, at)),
                false => format!("; {named}"),
            };
        }
        if rng.bool() {
            let [a, b] = [(); 2].map(|()| pick(rng, &atoms[..6]).replace('X', "Z"));
            let (sign, bound) = (pick(rng, &["", "", "not "]), pick(rng, &["> 0", "> 1", "= 1"]));
            let count =
                |a: &str, b: &str| format!("; {sign}#count {{ Z : d(Z), {a}, {b} }} {bound}");
            let named =
                |atom: &str, name| atom.replacen('_', name, 1).replace('_', &format!("{name}2"));
            (text, plain) =
                (text + &count(&a, &b), plain + &count(&named(&a, "U"), &named(&b, "V")));
        }
        (text, plain) = (text + ".", plain + ".");
    }
    Twins { for_clingo: Some(text.clone()), text, plain }
}

/// Two atoms with a `_` in the condition of a literal or of a disjunct. The twin names them.
pub fn blanks_in_conditions(rng: &mut Rng) -> Twins {
    let atoms = ["e(Z,_)", "e(_,Z)", "e(_,l)", "q(Z,_)", "q(_,k)"];
    let rules = [
        "r :- p(Z) : d(Z), @.",
        ":- not q(Z,Z) : d(Z), @.",
        "r :- #false : d(Z), @.",
        "p(Z) : d(Z), @ ; r.",
        "p(Z) : d(Z), @ :- not r.",
        "s(Z,(k;l)) : d(Z), @ ; r.",
        "p(k) :- p(k), r, q(Z,Z) : d(Z), @.",
    ];
    let start = pick(rng, &["{ e(k,k;k,l;l,l) }.", "e(k,l). { e(l,k;k,k) }.", "e(k,k;k,l;l,l)."]);
    let own = pick(rng, &["{ q(k,k;k,l) }.", "q(X,Y) :- e(Y,X).", "q(X,Y) :- q(X,Y), e(X,Y)."]);
    let text = format!("d(k;l). {start} {own}");
    let (mut text, mut plain) = (text.clone(), text);
    for _ in 0..rng.usize(1..=2) {
        let (rule, a, b) = (pick(rng, &rules), pick(rng, &atoms), pick(rng, &atoms));
        let named = format!("{}, {}", a.replace('_', "A"), b.replace('_', "B"));
        text += &format!("\n{}", rule.replace('@', &format!("{a}, {b}")));
        plain += &format!("\n{}", rule.replace('@', &named));
    }
    Twins { for_clingo: Some(text.clone()), text, plain }
}

/// Recursive atoms with a `_` each, which mostly step forward in time. The twin names them.
pub fn blanks_in_time(rng: &mut Rng) -> Twins {
    let heads = ["h(f(k),T)", "h(g(l),T)", "{ h(f(l),T) }", "h(g(k),T) ; h(f(l),T)"];
    let atoms = ["h(f(_),T-1)", "h(g(_),T-1)", "h(_,T-1)", "h(f(_),T-2)", "h(f(_),T)", "h(_,T+1)"];
    let others = [
        "",
        "h(F,T) :- t(T), h(F,T-1).",
        "h(g(X),T) :- t(T), h(f(X),T).",
        "h(f(l),1) :- h(f(l),1).",
    ];
    let text = format!("t(1..2). {{ h(f(k;l),0) }}. {}", pick(rng, &others));
    let (mut text, mut plain) = (text.clone(), text);
    for _ in 0..rng.usize(1..=2) {
        let (head, a, b) = (pick(rng, &heads), pick(rng, &atoms[..4]), pick(rng, &atoms));
        text += &format!("\n{head} :- t(T), {a}, {b}.");
        plain += &format!("\n{head} :- t(T), {}, {}.", a.replace('_', "A"), b.replace('_', "B"));
    }
    Twins { for_clingo: Some(text.clone()), text, plain }
}

/// Conditional disjuncts with pools. The twin has one rule for each way to pick from the pools.
pub fn pools(rng: &mut Rng) -> Twins {
    let pool =
        [["a(X)", "b(X)"], ["a(X)", "b(k)"], ["a(k)", "a(l)"], ["a(X)", "a(k)"]][rng.usize(..4)];
    let pool = pool.map(|atom| atom.replace("a(", "h(a,").replace("b(", "h(b,"));
    let body = pick(rng, &["", "", " :- r", " :- not r"]);
    let other = pick(rng, &["", "", "; s", "; h(a,k)"]);
    let rules = [
        "{ r }.",
        "{ c(k) }.",
        "{ c(l;m) }.",
        "c(m).",
        "h(a,k) :- r.",
        "{ h(b,l) }.",
        ":- not h(b,k).",
        "r :- not h(a,l).",
        "h(a,l) :- h(b,k).",
        "h(a,k) :- h(b,l). h(b,l) :- h(a,k).",
        "c(k) :- h(b,l).",
        "h(a,X) :- h(b,X). h(b,X) :- h(a,X).",
        "h(S,k) :- h(S,l). h(S,l) :- h(S,k).",
    ];
    let start = pick(rng, &["c(k;l).", "c(l). { c(k) }.", "c(k;l). { r }."]);
    let rest = format!("u(a;b;k;l;m). {start} {}\n", several(rng, 3, &rules, " "));
    let members = pool.clone().map(|atom| atom[2..atom.len() - 1].to_owned()).join(";");
    let mut plain = rest.clone();
    for picks in 0..8usize {
        let disjunct =
            |(at, value)| format!("{} : c(X)", pool[picks >> at & 1]).replace('X', value);
        let head: Vec<_> = ["k", "l", "m"].into_iter().enumerate().map(disjunct).collect();
        plain += &format!("{}{other}{body}.\n", head.join("; "));
    }
    Twins {
        text: format!("{rest}h({members}) : c(X){other}{body}."),
        for_clingo: Some(plain.clone()),
        plain,
    }
}

/// Linear comparisons over digits. In the twin a division by 1 hides that they are linear.
pub fn sums(rng: &mut Rng) -> Twins {
    let start = pick(
        rng,
        &[
            "{ v(a,0..2); v(b,0..1); v(c,1..2) }.",
            "{ v(L,0..2) } = 1 :- L = (a;b;c).",
            "v(a,-1;a,2;b,0). { v(b,1); v(c,-1..1) }.",
            "v(a,1). { v(b,0..2); v(c,0;c,2;c,a) }.",
        ],
    );
    let rivals = [
        "",
        ":- v(K,D), v(L,D), K < L.",
        ":- v(a,X), v(c,X).",
        ":- d(D), 2 { v(L,D) : L = (a;b;c) }.",
        ":- d(D), #count { L : v(L,D) } = 2.",
        ":- v(a,X), not v(b,X).",
    ];
    let words = "w(1,2*X+Y) :- v(a,X), v(b,Y). w(2,X-Y) :- v(b,X), v(c,Y), X != Y.";
    let words = pick(rng, &["", words, words]);
    let mut text = format!("d(-1..2). {start} {} {words}", pick(rng, &rivals));
    for _ in 0..rng.usize(1..=2) {
        let side = |rng: &mut Rng, variables: &[&str]| {
            let terms = variables.iter().map(|name| format!("{}*{name}", rng.i8(-2..=3)));
            format!("{}+{}", terms.collect::<Vec<_>>().join("+").replace("0*", ""), rng.i8(0..=2))
        };
        let (left, right) = (side(rng, &["A", "B"]), side(rng, &["C"]));
        let relation = pick(rng, &["=", "=", "!=", "!=", "!=", "<", ">=", "<=", ">"]);
        let comparison = match rng.u8(..4) {
            0 => format!("S = [{left}], T = [{right}], S {relation} T"),
            1 => format!("d(D), [{left}] {relation} [{right}+D]"),
            _ => format!("[{left}] {relation} [{right}]"),
        };
        let atoms = pick(
            rng,
            &[
                "v(a,A), v(b,B), v(c,C)",
                "v(a,A), v(b,B), v(c,C)",
                "w(1,A), w(2,B), v(c,C)",
                "w(1,A), w(1,B), w(2,C)",
                "v(c,C), v(b,B), v(a,A), d(A), B < 2",
                "v(a,A), B = 0..1, v(c,C)",
            ],
        );
        let rule = pick(
            rng,
            &[":- ?.", "ok :- ?.", "ok :- ?.", "s(A) :- ?.", "ok :- #count { A,C : ? } > 1."],
        );
        text += &format!("\n{}", rule.replace('?', &format!("{atoms}, {comparison}")));
    }
    let plain = text.replace('[', "(").replace(']', ")/1");
    let text = text.replace(['[', ']'], "");
    Twins { for_clingo: Some(text.clone()), text, plain }
}
