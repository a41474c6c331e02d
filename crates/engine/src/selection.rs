//! Which atoms, rules and formulas pass a filter.

use fages_explain::Formulas;
use fages_ground::{Atom, AtomSet, Compound, CompoundId, Head, Literal, RuleId, Subject, Term};
use fages_load::Loaded;
use fages_report::{Filter, Range};
use fages_show::FALSUM;

pub(super) struct Selection<'a> {
    loaded: &'a Loaded,
    filter: &'a Filter,
    /// The atoms that pass the fields about atoms.
    atoms: AtomSet,
    /// Which statements the cursor touches.
    statements: Option<Vec<bool>>,
    /// Which aggregates mention the atom.
    compounds: Vec<bool>,
}

impl<'a> Selection<'a> {
    pub fn new(loaded: &'a Loaded, filter: &'a Filter) -> Self {
        let (program, completion) = (&*loaded.program, loaded.completion());
        let named = |each: &&Formulas| {
            filter.predicate.as_ref().is_none_or(|p| *p == each.signature.to_string())
        };
        let candidates = completion.predicates.iter().filter(named);
        let candidates =
            candidates.flat_map(|each| &completion.sorted[each.atoms.clone()]).copied();
        let passes = |&atom: &Atom| {
            filter.atom.is_none_or(|only| only == atom.0)
                && filter.facts.is_none_or(|facts| facts == completion.facts.contains(atom))
                && filter
                    .search
                    .as_ref()
                    .is_none_or(|text| loaded.name(atom).contains(text.as_str()))
        };
        let statements = filter.source.map(|offset| {
            loaded.statements.iter().map(|each| loaded.range(each.span).touches(offset)).collect()
        });
        let mentions = |compound: &Compound, atom| {
            compound
                .slices()
                .flat_map(|slice| &program[slice])
                .any(|each| each.atom() == Some(atom))
        };
        let mut compounds: Vec<bool> = Vec::new();
        if let Some(atom) = filter.mentions {
            for id in (0..program.compound_count() as u32).map(CompoundId) {
                let original = program.original(id);
                let known = compounds.get(original.0 as usize).copied();
                compounds.push(known.unwrap_or_else(|| mentions(&program[original], Atom(atom))));
            }
        }
        let atoms = AtomSet::of(program, candidates.filter(passes));
        Self { loaded, filter, atoms, statements, compounds }
    }

    pub fn has_atom(&self, atom: Atom) -> bool {
        self.atoms.contains(atom)
    }

    /// A shown term that is no atom has only its text to be judged by.
    pub fn has_term(&self, term: Term) -> bool {
        let program = &self.loaded.program;
        let contains =
            |text: &String| program.terms().display(term).to_string().contains(text.as_str());
        match program.atom_of(term) {
            Some(atom) => self.has_atom(atom),
            None => {
                self.filter.facts != Some(true) && self.filter.search.as_ref().is_none_or(contains)
            }
        }
    }

    /// Whether the fields about atoms let `head` pass; `None` is ⊥.
    pub fn has_head(&self, head: Option<Atom>) -> bool {
        let Filter { facts, predicate, atom, search, .. } = self.filter;
        match head {
            Some(atom) => self.has_atom(atom),
            None => {
                *facts != Some(true)
                    && atom.is_none()
                    && search.as_ref().is_none_or(|text| FALSUM.contains(text.as_str()))
                    && predicate.as_ref().is_none_or(|name| name == FALSUM)
            }
        }
    }

    /// The rules that pass, in the order of the text.
    pub fn rules(&self) -> Vec<RuleId> {
        let passes = |&id: &RuleId| {
            let head = match self.loaded.program.rule(id).head {
                Head::Falsum => self.has_head(None),
                head => head.atoms().any(|atom| self.has_atom(atom)),
            };
            head && self.has_instance(id)
        };
        self.loaded.completion().rules.iter().copied().filter(passes).collect()
    }

    /// The left sides of the formulas that pass.
    pub fn formulas(&self) -> Vec<Option<Atom>> {
        let (program, completion) = (&self.loaded.program, self.loaded.completion());
        let Filter { mentions, rule, source, .. } = self.filter;
        let instances: Vec<bool> = program.rules().map(|each| self.has_instance(each.id)).collect();
        let passes = |&head: &Option<Atom>| {
            let by_itself = mentions.is_none_or(|atom| head == Some(Atom(atom)));
            self.has_head(head)
                && ((by_itself && rule.is_none() && source.is_none())
                    || completion.disjuncts(head).iter().any(|id| instances[id.0 as usize]))
        };
        completion.heads().filter(passes).collect()
    }

    /// Whether the fields about rules let this one pass.
    pub fn has_instance(&self, id: RuleId) -> bool {
        let program = &*self.loaded.program;
        let rule = program.rule(id);
        let mentions = |atom: u32| {
            let is = |literal: &Literal| match literal.subject() {
                Subject::Atom(other) => other.0 == atom,
                Subject::Compound(id) => self.compounds[id.0 as usize],
            };
            rule.head.atoms().any(|other| other.0 == atom)
                || rule.body.iter().any(is)
                || matches!(rule.head, Head::Disjunction(all)
                    if all.iter().flat_map(|each| &program[each.condition]).any(is))
        };
        self.filter.rule.is_none_or(|only| only == id.0)
            && self.statements.as_ref().is_none_or(|touched| touched[rule.source])
            && self.filter.mentions.is_none_or(mentions)
    }
}

/// The source rules of `rules`, each once, in the order of the text.
pub(super) fn sources(loaded: &Loaded, rules: &[RuleId]) -> Vec<Range> {
    let mut used = vec![false; loaded.statements.len()];
    rules.iter().for_each(|&id| used[loaded.program.rule(id).source] = true);
    let statements = loaded.statements.iter().zip(used).filter(|pair| pair.1);
    statements.map(|(statement, _)| loaded.range(statement.span)).collect()
}
