//! Random rules and directives.

use super::Generator;
use super::term::Place;

/// `body` after `sign`, and the period.
fn ending(sign: &str, body: &[String]) -> String {
    let mut text = String::new();
    for (index, item) in body.iter().enumerate() {
        let after_condition = index > 0 && body[index - 1].contains(':');
        text += if index == 0 {
            sign
        } else if after_condition {
            "; "
        } else {
            ", "
        };
        text += item;
    }
    text + "."
}

impl Generator {
    pub(super) fn statement(&mut self) -> String {
        self.bound.clear();
        if self.with("weak constraint", 6) {
            let body = ending(" ", &self.body(1));
            return format!(":~{body} [{}]", self.cost());
        }
        if self.with("#minimize or #maximize", 5) {
            let elements = self.several(1, 3, |this| this.conditioned(1, Self::cost));
            return format!(
                "{} {{ {} }}.",
                self.pick(&["#minimize", "#maximize"]),
                elements.join("; ")
            );
        }
        if self.with("#show", 6) {
            return self.show();
        }
        if self.with("#external", 4) {
            // Its own predicate: what clingo does with an external that heads a rule depends on
            // how far it has simplified that rule.
            let value = self.pick(&["", " [true]", " [false]", " [free]", " [release]"]);
            let (head, sign) = (self.atom(Place::Head), self.sign());
            let name = format!("ext{}", self.rng.u32(..));
            let (atom, condition) = self.pick(&[("", ""), ("(X)", " : d(X)"), ("(1..2)", "")]);
            let used = if atom.is_empty() { "" } else { "(1)" };
            return format!(
                "#external {name}{atom}{condition}.{value} {head} :- {sign}{name}{used}."
            );
        }
        if self.chance(7) {
            self.features.insert("constraint");
            return ending(":- ", &self.body(1));
        }
        let body = self.body(0);
        self.head() + &ending(" :- ", &body)
    }

    fn cost(&mut self) -> String {
        let tuple = self.tuple();
        if !self.with("priority", 30) || tuple.contains('(') {
            return tuple;
        }
        let (weight, rest) = tuple.split_at(tuple.find(',').unwrap_or(tuple.len()));
        format!("{weight}@{}{rest}", self.simple())
    }

    fn show(&mut self) -> String {
        if self.chance(50) {
            let forms = [
                "#show.",
                "#show p/1.",
                "#show a/0.",
                "#show -p/1.",
                "#show q/1.",
                "#defined z/1.",
            ];
            return self.pick(&forms).into();
        }
        let body = ending(" : ", &self.body(0));
        let term = self.term(Place::Other);
        format!("#show {}{body}", self.pick(&["t(V)", "(V)", "p(V)", "(V,1)"]).replace('V', &term))
    }

    fn head_literal(&mut self) -> String {
        if self.with("negated head", 5) {
            format!("{} {}", self.pick(&["not", "not not"]), self.atom(Place::Other))
        } else if self.with("comparison in a head", 3) {
            self.comparison()
        } else {
            self.atom(Place::Head)
        }
    }

    fn head(&mut self) -> String {
        if self.with("disjunction", 20) {
            let elements =
                self.several(2, 3, |this| match this.with("disjunction with conditions", 20) {
                    true => this.conditioned(1, Self::head_literal),
                    false => this.head_literal(),
                });
            // clingo overlooks a `_` here, and then derives an atom of its own.
            let head = elements.join(self.pick(&["; ", " | "]));
            return if self.careless { head.replace('_', "X") } else { head };
        }
        if self.with("head aggregate", 10) {
            let element = |this: &mut Self| format!("{} : {}", this.tuple(), this.head_literal());
            let elements = self.several(1, 3, |this| this.conditioned(0, element));
            let aggregate = format!("{} {{ {} }}", self.function(), elements.join("; "));
            return self.guarded(aggregate, 40);
        }
        if self.chance(25) {
            self.features.insert("choice");
            let elements = self.several(1, 3, |this| this.conditioned(0, Self::head_literal));
            return self.guarded(format!("{{ {} }}", elements.join("; ")), 25);
        }
        self.head_literal()
    }
}
