//! What to say to a flag of clingo's that fages lacks.

use clap::error::{ContextKind, ErrorKind};

/// The flags, without their dashes, and what to do in their place.
const ADVICE: &[(&str, &str)] = &[
    (
        "supp-models no-ufs-check",
        "`fages explain` lists the models of the completion, which are the supported ones",
    ),
    ("mode output o pre", "`--text` prints the ground program; fages reads and writes no aspif"),
    ("solve-limit", "`--time-limit SECONDS` bounds a run"),
    ("opt-stop", "`--opt-mode=enum,BOUND` finds an answer set that costs at most BOUND"),
    ("out-atomf out-ifs", "`-V0` prints bare answer sets, and `--outf=2` prints JSON"),
    ("out-hide-aux", "fages never prints an atom of its own making"),
    ("show-preds", "write `#show p/1.` in the program"),
    ("compute", "write `:- not a.` in the program"),
    ("preserve-facts keep-facts", "`--grounding herbrand` simplifies nothing"),
    ("enable-python", "fages runs no scripts"),
    ("single-shot fast-exit", "fages always works so; leave it out"),
    (
        "lemma-in lemma-out lemma-out-lbd lemma-out-max lemma-out-dom lemma-out-txt hcc-out",
        "`fages completion --format dimacs` writes the clauses",
    ),
    (
        "output-debug rewrite-minimize reify-sccs reify-steps parse-ext parse-maxsat print-portfolio",
        "it has no equivalent",
    ),
    (
        "configuration tester share learn-explicit sat-prepro trans-ext eq backprop no-gamma eq-dfs \
         global-restarts distribute integrate opt-strategy opt-usc-shrink opt-heuristic \
         restart-on-model lookahead heuristic init-moms score-res score-other sign-fix \
         berk-huang vsids-acids vsids-progress nant dom-mod save-progress init-watches update-mode \
         acyc-prop partial-check sign-def-disj rand-prob no-lookback forget-on-step \
         strengthen otfs update-lbd update-act reverse-arcs contraction loops restarts r \
         reset-restarts local-restarts counter-restarts block-restarts shuffle deletion d del-grow \
         del-cfl del-init del-estimate del-max del-glue del-on-restart",
        "it tunes clingo's own search, so leave it out; `--solver` chooses between our two",
    ),
];

const OF_SOLVE: &str = "outf opt-mode project quiet q verbose V stats s text parallel-mode t seed \
    sign-def rand-freq enum-mode e";

/// The message in place of clap's, if that is about one of clingo's flags.
pub fn refusal(error: &clap::Error) -> Option<String> {
    let flag = error.get(ContextKind::InvalidArg)?.to_string();
    let name = flag.strip_prefix('-')?.trim_start_matches('-');
    let among = |names: &str| {
        names.split(' ').any(|each| each == name || name.strip_prefix("no-") == Some(each))
    };
    if error.kind() != ErrorKind::UnknownArgument {
        return None;
    }
    if OF_SOLVE.split(' ').any(|each| each == name) {
        return Some(format!("error: only `fages solve` takes clingo's `{flag}`\n"));
    }
    let (_, advice) = ADVICE.iter().find(|entry| among(entry.0))?;
    Some(format!("error: fages does not take clingo's `{flag}`\n  help: {advice}\n"))
}
