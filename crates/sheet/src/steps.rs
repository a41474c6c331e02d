//! Puts the pieces together as steps.

use crate::fence::{Fence, Role};
use crate::html;
use crate::piece::Piece;
use crate::problem::Problem;
use crate::program::Program;
use crate::prose::{self, Prose};
use crate::settings::Settings;
use crate::source::{Mistakes, Source};
use fages_link::sheet::{Claim, Sheet, Step};
use fages_link::{Document, ExerciseKind, MOST_FILES};
use fages_report::exercise::Means;
use serde_json::{Map, Value};

const LOOSE_CLAIM: &str = "This claim is about no program. Put it in a step that has one.";

const MOST_STEPS: usize = 200;

/// The most text in the programs of all steps. Each step that goes on with a program has a copy.
const MOST_PROGRAM_BYTES: usize = 24_000_000;

pub struct Steps<'a> {
    sheet: Sheet,
    prose: Prose<'a>,
    mistakes: &'a mut Mistakes,
    /// The keys of a link that are set before the first step, for all.
    common: Map<String, Value>,
    /// The last program, with the index of its step.
    last: Option<(usize, Program)>,
    program_bytes: usize,
}

impl<'a> Steps<'a> {
    pub fn new(source: &'a Source, mistakes: &'a mut Mistakes) -> Self {
        let prose = Prose::new(source);
        Self {
            sheet: Sheet::default(),
            prose,
            mistakes,
            common: Map::new(),
            last: None,
            program_bytes: 0,
        }
    }

    /// `title` is that of the front matter.
    pub fn read(mut self, mut pieces: Vec<Piece>, title: Option<String>) -> Sheet {
        let has_level =
            |piece: &Piece, level| piece.heading.as_ref().is_some_and(|it| it.0 == level);
        let first_step =
            pieces.iter().position(|piece| has_level(piece, 2)).unwrap_or(pieces.len());
        let mut rest = pieces.split_off(first_step);
        let mut intro = pieces;

        let heading = intro.iter().position(|piece| has_level(piece, 1)).map(|at| intro.remove(at));
        let mut top = Step { line: 1, ..Step::default() };
        if let Some(heading) = &heading {
            self.name(&mut top, heading);
        } else if let Some(title) = title {
            top.heading = html::escaped(&title);
            top.text = format!("# {}\n\n", crate::write::plain(&title));
            top.title = title;
        }
        self.sheet.title.clone_from(&top.title);
        self.read_intro(top, &mut intro, rest.is_empty());

        for section in rest.chunk_by_mut(|_, next| !has_level(next, 2)) {
            if self.sheet.steps.len() == MOST_STEPS {
                let message = format!("A sheet holds {MOST_STEPS} steps. Start another one here.");
                self.mistakes.error(section[0].line, message);
                break;
            }
            let mut step = Step::default();
            self.name(&mut step, &section[0]);
            self.add(step, &mut section[1..]);
        }
        self.sheet.figures = self.prose.figures;
        self.sheet
    }

    fn name(&mut self, step: &mut Step, heading: &Piece) {
        step.title = heading.heading.as_ref().map(|(_, words)| words.clone()).unwrap_or_default();
        step.heading.clone_from(&heading.html);
        step.line = heading.line;
        step.text = self.prose.public_text([heading].into_iter());
    }

    /// What stands before the first `##` is a step itself if it has a program, or if it is all.
    fn read_intro(&mut self, top: Step, pieces: &mut [Piece], is_all: bool) {
        let settings = self.settings(pieces);
        let fences = fences(pieces);
        if is_all || settings.problem.is_some() || fences.iter().any(|fence| fence.role.is_file()) {
            return self.add(top, pieces);
        }

        settings.refuse(
            &["slide", "hold", "model"],
            "is for one step. Put it under a `##`.",
            self.mistakes,
        );
        self.refuse_loose_parts(&settings, &fences);
        for claim in pieces.iter().flat_map(|piece| &piece.claims) {
            self.mistakes.error(claim.line, LOOSE_CLAIM);
        }
        self.common = settings.link;
        self.sheet.intro = prose::blocks(pieces, |_| false);
        self.sheet.intro_text = top.text + &self.prose.public_text(pieces.iter());
    }

    fn settings(&mut self, pieces: &[Piece]) -> Settings {
        let mut settings = Settings::default();
        for fence in fences(pieces).into_iter().filter(|fence| fence.role == Role::Settings) {
            settings.read(fence, self.mistakes);
        }
        settings
    }

    fn add(&mut self, mut step: Step, pieces: &mut [Piece]) {
        let settings = self.settings(pieces);
        if let Some(kind) = settings.problem {
            prose::hide_solutions(pieces, kind.means() == Means::Program);
        }
        self.warn_of_public_solutions(&step, pieces);

        step.id = self.free_id(&step.title);
        step.owner = self.sheet.steps.len();
        step.slide = settings.slide;
        step.hold = settings.hold;
        step.claims = pieces.iter().flat_map(|piece| piece.claims.clone()).collect();
        if let (Some(atoms), Some(line)) = (&settings.model, settings.line_of("model")) {
            step.claims.push(Claim {
                line,
                parts: Map::from_iter([("model".into(), atoms.clone().into())]),
            });
        }

        let fences = fences(pieces);
        let program = self.program(&step, &settings, &fences);
        let files = program.as_ref().map_or(&[][..], |program| &program.files);
        step.blocks = prose::blocks(pieces, |text| files.iter().any(|file| file.text == text));
        step.text += &self.prose.public_text(pieces.iter());

        if settings.problem.is_none() {
            self.refuse_loose_parts(&settings, &fences);
        }
        if let Some(program) = program {
            let document = program.document();
            match settings.problem {
                Some(kind) => {
                    Problem { kind, settings: &settings, fences: &fences, mistakes: self.mistakes }
                        .set(document, &mut step)
                }
                None => {
                    step.owner = self.shared_owner(&document, &fences).unwrap_or(step.owner);
                    step.document = Some(document);
                }
            }
            self.last = Some((self.sheet.steps.len(), program));
        }
        self.sheet.steps.push(step);
    }

    /// A step with settings or instances but no program goes on with the one before.
    fn program(&mut self, step: &Step, settings: &Settings, fences: &[&Fence]) -> Option<Program> {
        let has = |test: fn(Role) -> bool| fences.iter().any(|fence| test(fence.role));
        let is_live = has(|role| role.is_file() || role == Role::Compare);
        if !is_live && settings.is_empty() {
            if let Some(claim) = step.claims.first() {
                self.mistakes.error(claim.line, LOOSE_CLAIM);
            }
            return None;
        }

        // An encoding starts empty, and not with another problem's program.
        let is_new =
            has(|role| role == Role::Program) || settings.problem == Some(ExerciseKind::Encoding);
        let mut program = match &self.last {
            Some((_, last)) if !is_new => {
                let mut last = last.clone();
                last.link.remove("view");
                last
            }
            _ if is_live || settings.problem.is_some() => {
                Program { link: self.common.clone(), ..Program::default() }
            }
            _ => {
                self.mistakes.warning(
                    step.line,
                    "This step has settings, but no program: add a block marked `lp`.",
                );
                return None;
            }
        };
        if fences.len() + program.files.len() > MOST_FILES {
            self.mistakes.error(step.line, format!("A step holds {MOST_FILES} blocks and files."));
            return None;
        }
        if settings.line_of("model").is_some() {
            program.link.remove("choices");
        }
        program.link.extend(settings.link.clone());
        program.add(fences);

        self.program_bytes += program.files.iter().map(|file| file.text.len()).sum::<usize>()
            + program.link.values().map(|value| value.to_string().len()).sum::<usize>()
            + program.compared.as_ref().map_or(0, String::len);
        if self.program_bytes > MOST_PROGRAM_BYTES {
            self.mistakes.error(
                step.line,
                "The sheet has no room for more programs. Start another one here.",
            );
            self.last = None;
            return None;
        }
        Some(program)
    }

    /// The owner of the step before, if this one only looks at its program in another way.
    fn shared_owner(&self, document: &Document, fences: &[&Fence]) -> Option<usize> {
        let before = &self.sheet.steps[self.last.as_ref()?.0];
        let theirs = before.document.as_ref()?;
        let is_same = !before.is_problem()
            && !fences.iter().any(|fence| fence.role.is_file())
            && theirs.input() == document.input()
            && theirs.mapping == document.mapping
            && theirs.answers == document.answers;
        is_same.then_some(before.owner)
    }

    /// Reports what only a problem has.
    fn refuse_loose_parts(&mut self, settings: &Settings, fences: &[&Fence]) {
        settings.refuse_those_of_problems(self.mistakes);
        for fence in fences.iter().filter(|fence| fence.role.is_secret() && fence.is_lp) {
            let message =
                "Students do not get this block, but it marks nothing: its step has no `problem`.";
            self.mistakes.note(fence.line, message);
        }
    }

    fn warn_of_public_solutions(&mut self, step: &Step, pieces: &[Piece]) {
        let follows_problem = self.sheet.steps.last().is_some_and(Step::is_problem);
        if follows_problem && prose::is_solution(&step.title) {
            let message = "Students get this step. To keep it from them, make it `### Solution` in its problem.";
            self.mistakes.note(step.line, message);
        }

        let is_settings = |fence: &&Fence| fence.role == Role::Settings;
        let hidden = pieces.iter().filter(|piece| piece.is_secret).flat_map(|piece| &piece.fences);
        for fence in hidden.filter(is_settings) {
            self.mistakes.error(
                fence.line,
                "Students need these settings. Put them above the heading “Solution”.",
            );
        }
    }

    /// As GitHub names a heading, so that a link to it works in both.
    fn free_id(&self, title: &str) -> String {
        let kept = title.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c)).take(80);
        let stem = kept.collect::<String>().to_lowercase().replace(' ', "-");
        let stem = if stem.is_empty() { "step".into() } else { stem };

        let mut id = stem.clone();
        let mut number = 0;
        while self.sheet.steps.iter().any(|step| step.id == id) {
            number += 1;
            id = format!("{stem}-{number}");
        }
        id
    }
}

fn fences(pieces: &[Piece]) -> Vec<&Fence> {
    pieces.iter().flat_map(|piece| &piece.fences).collect()
}
