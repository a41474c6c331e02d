//! Random literals, aggregates and bodies.

use super::Generator;
use super::term::Place;

const GLOBAL: &[&str] = &["X", "X", "Y"];
const LOCAL: &[&str] = &["U", "U", "Z"];

impl Generator {
    pub(super) fn relation(&mut self) -> &'static str {
        self.pick(&["=", "!=", "<", "<=", ">", ">=", ">=", "==", "<>"])
    }

    pub(super) fn sign(&mut self) -> &'static str {
        if self.with("not not", 10) {
            "not not "
        } else if self.chance(30) {
            "not "
        } else {
            ""
        }
    }

    pub(super) fn comparison(&mut self) -> String {
        let (left, relation, right) =
            (self.term(Place::Other), self.relation(), self.term(Place::Other));
        if self.with("chained comparison", 15) {
            return format!(
                "{left} {relation} {right} {} {}",
                self.relation(),
                self.term(Place::Other)
            );
        }
        format!("{left} {relation} {right}")
    }

    /// A literal that binds nothing.
    pub(super) fn test(&mut self) -> String {
        let sign = self.sign();
        if self.with("comparison", 15) {
            format!("{sign}{}", self.comparison())
        } else if self.with("#true or #false", 3) {
            format!("{sign}{}", self.pick(&["#true", "#false"]))
        } else if !sign.is_empty() && self.with("_ under not", 10) {
            format!("{sign}{}", self.pick(&["p(_)", "q(_)", "s(_,1)", "s(_,_)", "p(f(_))"]))
        } else {
            format!("{sign}{}", self.atom(Place::Other))
        }
    }

    /// A literal that may bind one of `names`.
    fn binder(&mut self, names: &'static [&'static str]) -> String {
        let name = self.pick(names);
        let has_arguments = self.predicates.iter().any(|predicate| predicate.1 > 0);
        let literal = if self.with("assignment", 10) {
            let value = self.term(Place::Head);
            let forms = ["N = V", "V = N", "N+1 = V", "f(N,1) = f(V,1)", "not N != V", "0 < N < 3"];
            self.pick(&forms).replace('N', name).replace('V', &value)
        } else if has_arguments && self.chance(30) {
            format!("d({name})")
        } else {
            return self.atom(Place::Binding(names)) + &std::mem::take(&mut self.fences);
        };
        self.bound.push(name);
        literal
    }

    /// `inner`, which sees the local variables, and the condition that binds them.
    pub(super) fn conditioned(
        &mut self,
        least: usize,
        inner: impl Fn(&mut Self) -> String,
    ) -> String {
        let outer = self.bound.len();
        let mut condition = self.several(least, 1, |this| this.binder(LOCAL));
        if self.chance(30) {
            condition.push(self.test());
        }
        let inner = inner(self);
        self.bound.truncate(outer);
        if condition.is_empty() { inner } else { format!("{inner} : {}", condition.join(", ")) }
    }

    pub(super) fn tuple(&mut self) -> String {
        let weight = if self.with("negative weight", 25) {
            self.pick(&["-1", "-2", "0", "-1"]).into()
        } else {
            self.term(Place::Other)
        };
        match self.rng.u8(..3) {
            0 => weight,
            1 => format!("{weight},{}", self.simple()),
            _ => format!("{weight},t{}", self.rng.u8(..4)),
        }
    }

    pub(super) fn function(&mut self) -> &'static str {
        let function = self.pick(&["#count", "#sum", "#sum", "#sum+", "#min", "#max"]);
        self.features.insert(function);
        function
    }

    /// `aggregate` with a guard on neither, either or both sides.
    pub(super) fn guarded(&mut self, mut aggregate: String, percent: u32) -> String {
        for is_left in [true, false] {
            // clingo drops an aggregate without guards before it looks for unsafe variables.
            if self.chance(percent) || self.careless && is_left {
                let bound = if self.chance(60) {
                    self.rng.i8(0..4).to_string()
                } else {
                    self.term(Place::Other)
                };
                let relation = if self.chance(30) { "" } else { self.relation() };
                aggregate = match is_left {
                    true => format!("{bound} {relation} {aggregate}"),
                    false => format!("{aggregate} {relation} {bound}"),
                };
            }
        }
        aggregate
    }

    pub(super) fn aggregate(&mut self) -> String {
        let least = usize::from(self.chance(95));
        if self.chance(25) {
            self.features.insert("cardinality constraint");
            let elements = self.several(least, 3, |this| this.conditioned(0, Self::test));
            return format!("{{ {} }}", elements.join("; "));
        }
        let elements = self.several(least, 3, |this| this.conditioned(1, Self::tuple));
        format!("{} {{ {} }}", self.function(), elements.join("; "))
    }

    pub(super) fn body(&mut self, least: usize) -> Vec<String> {
        let mut body = self.several(least, 2, |this| this.binder(GLOBAL));
        if self.with("aggregate assignment", 8) {
            // The bounds keep recursion through the value from going on for ever.
            body.extend([format!("N = {}", self.aggregate()), "-2 < N".into(), "N < 4".into()]);
            self.bound.push("N");
        }
        body.extend(self.several(0, 1, Self::test));
        for _ in 0..2 {
            if self.with("body aggregate", 20) {
                let (sign, aggregate) = (self.sign(), self.aggregate());
                body.push(format!("{sign}{}", self.guarded(aggregate, 60)));
            }
        }
        if self.with("conditional literal", 15) {
            body.push(self.conditioned(1, Self::test));
        }
        self.rng.shuffle(&mut body);
        body
    }
}
