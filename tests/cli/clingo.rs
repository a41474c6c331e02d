//! clingo's command lines, typed to `fages` and to real clingo.

use crate::{Run, fages, finish};
use serde_json::{Value, json};
use std::process::{Command, Stdio};

const FILES: [(&str, &str); 10] = [
    (
        "encoding.lp",
        "{ pick(X) : item(X) } = 2. r :- s. s :- r. r :- pick(1). #show pick/1. #show r/0.",
    ),
    ("instance.lp", r#"item(1..2). item("a \"b\"")."#),
    ("none.lp", ":- pick(X)."),
    ("costs.lp", "#minimize { 2@2,X : pick(X), X = 1; 1@1,X : pick(X) }."),
    ("ties.lp", "#minimize { 1 : pick(1), pick(2) }."),
    ("hidden.lp", "{ h(1..3) }. #show t : h(1), h(2)."),
    (
        "project.lp",
        "{ h(1..3); -g }. d(1..2). #project h(X) : d(X), not pick(X). #project -g/0. { k(1,1) }. #project k(_,_).",
    ),
    ("spare.lp", "{ _s(1..2); -_t; u }. #show _s/1. #show -_t/0. #show _v : u."),
    ("broken.lp", "p :- q"),
    (
        "steps.lp",
        "#include <incmode>. #const imin = 4. #program step(t). { a(t) }.
        #program check(t). #external query(t). :- query(t), not a(2). #show a/1.",
    ),
];

fn python() -> Command {
    Command::new(std::env::var_os("FAGES_PYTHON").unwrap_or_else(|| "python3".into()))
}

/// Runs the line with both, in a folder that holds [`FILES`]. `X` stands for the first two.
fn both(line: &str) -> [Run; 2] {
    let folder = tempfile::tempdir().unwrap();
    FILES.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let mut clingo = python();
    // `python -m clingo` drops the exit code.
    let main =
        "import clingo, sys; sys.exit(clingo.clingo_main(clingo.Application(), sys.argv[1:]))";
    clingo.args(["-I", "-c", main]);
    [Command::new(env!("CARGO_BIN_EXE_fages")), clingo].map(|mut command| {
        command
            .args(line.replace('X', "encoding.lp instance.lp").split(' '))
            .current_dir(folder.path());
        let piped = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        finish(piped.spawn().unwrap())
    })
}

/// The keys of the object, and of those in it.
fn shape(value: &Value) -> Value {
    match value {
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| (key.clone(), shape(value))).collect()
        }
        Value::Array(items) => items.last().map(shape).into_iter().collect(),
        _ => json!(value.is_string()),
    }
}

/// The witnesses of each call with their costs, in an order that no search affects.
fn witnesses(output: &Value) -> Vec<Vec<String>> {
    let witness = |witness: &Value| {
        let mut atoms: Vec<_> =
            witness["Value"].as_array().unwrap().iter().map(Value::to_string).collect();
        atoms.sort();
        format!("{atoms:?} {}", witness["Costs"])
    };
    let call = |call: &Value| {
        let mut all: Vec<_> =
            call["Witnesses"].as_array().into_iter().flatten().map(witness).collect();
        all.sort();
        all
    };
    output["Call"].as_array().unwrap().iter().map(call).collect()
}

/// What a line fixes, whatever order the search takes.
#[derive(Clone, Copy, PartialEq)]
enum Fixed {
    Everything,
    /// Not which answer sets come.
    Count,
    /// Not how many improvements or estimates come first.
    Witnesses,
    Result,
}

#[test]
fn json_is_clingos() {
    for (line, fixed) in [
        ("X 0", Fixed::Everything),
        ("0 X -W none -t 1 --seed=7 -e bt", Fixed::Everything),
        ("X 0 --sign-def=rnd --rand-freq=0.5 --seed=-1", Fixed::Everything),
        ("X none.lp", Fixed::Everything),
        ("X 0 -q", Fixed::Everything),
        ("X broken.lp", Fixed::Everything),
        ("steps.lp 0", Fixed::Everything),
        ("X hidden.lp 0 --project", Fixed::Everything),
        ("X hidden.lp 0 --project=no", Fixed::Everything),
        ("X project.lp 0 --project=show", Fixed::Everything),
        ("X costs.lp 0 --opt-mode=ignore", Fixed::Everything),
        ("X costs.lp 0 --opt-mode=enum", Fixed::Everything),
        ("X costs.lp 0 --opt-mode=enum,2,1", Fixed::Everything),
        ("X costs.lp --opt-mode=opt,0,1", Fixed::Everything),
        ("X", Fixed::Count),
        ("X -n 2 --quiet=1", Fixed::Count),
        ("X project.lp 0 --project", Fixed::Count),
        ("X spare.lp 0 --project", Fixed::Count),
        ("X 0 --project=project", Fixed::Count),
        ("X costs.lp --quiet=1", Fixed::Witnesses),
        ("X costs.lp 0 -q1", Fixed::Witnesses),
        ("X ties.lp --opt-mode=optN --quiet=1", Fixed::Witnesses),
        ("X ties.lp hidden.lp --opt-mode=optN --quiet=1 --project", Fixed::Witnesses),
        ("X -e brave --quiet=1", Fixed::Witnesses),
        ("X -e cautious --quiet=1", Fixed::Witnesses),
        ("X costs.lp 0", Fixed::Result),
        ("X ties.lp hidden.lp --opt-mode=optN 3", Fixed::Result),
    ] {
        let runs = both(&format!("{line} --outf=2"));
        assert_eq!(runs[0].code, runs[1].code, "{line}\n{}", runs[0].err);
        let [mut ours, mut theirs] = runs.map(|run| run.json());
        assert_eq!(shape(&ours), shape(&theirs), "{line}");
        if let Fixed::Witnesses | Fixed::Result = fixed {
            (ours["Models"]["Number"], theirs["Models"]["Number"]) = (json!(0), json!(0));
        }
        for key in ["Input", "Result", "Models", "Calls"] {
            assert_eq!(ours[key], theirs[key], "{line}: {key}");
        }
        match fixed {
            Fixed::Everything | Fixed::Witnesses => {
                assert_eq!(witnesses(&ours), witnesses(&theirs), "{line}")
            }
            Fixed::Count => {
                assert_eq!(witnesses(&ours)[0].len(), witnesses(&theirs)[0].len(), "{line}")
            }
            Fixed::Result => {}
        }
    }
}

#[test]
fn consequences_of_optimal_answer_sets_come_with_their_costs() {
    for mode in ["brave", "cautious"] {
        let runs = both(&format!("X ties.lp --opt-mode=optN -e {mode} --outf=2 --quiet=1"));
        assert_eq!(runs[0].code, runs[1].code);
        let [ours, theirs] = runs.map(|run| run.json());
        assert_eq!((&ours["Result"], shape(&ours)), (&json!("OPTIMUM FOUND"), shape(&theirs)));
        assert_eq!(ours["Models"]["Costs"], theirs["Models"]["Costs"]);
        assert_eq!(witnesses(&ours), witnesses(&theirs));
    }
}

#[test]
fn a_seed_picks_a_random_answer_set_and_always_the_same() {
    let program = "{ gym(D,1..3) } = 1 :- D = 1..4.";
    let all = fages("0 -V0", program).out;
    for flag in ["--sign-def=rnd", "--rand-freq=1"] {
        let first = |seed| fages(&format!("{flag} --seed={seed} -V0"), program);
        let mut found: Vec<String> = (0..20).map(|seed| first(seed).out).collect();
        assert_eq!((&first(7).out, &*first(7).err), (&found[7], ""));
        assert!(found.iter().all(|out| all.lines().any(|line| Some(line) == out.lines().next())));

        found.sort();
        found.dedup();
        assert!(found.len() >= 10, "{flag}: {found:?}");
    }

    assert!(fages("--sign-def=pos -V0", "{ a; b }.").out.starts_with("a b\n"));
    assert!(fages("--sign-def=rnd --solver varisat", "{ a }.").err.contains("no effect"));
}

#[test]
fn clyngor_drives_it() {
    let mut driver = python();
    driver.arg("-I").arg(crate::repository("tests/cli/driven.py")).arg(env!("CARGO_BIN_EXE_fages"));
    let run = finish(driver.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
    let expected = json!({
        "all": [["p(1,\"a b\")", "q"], ["q"]],
        "two": 2,
        "constants": [["p(1)", "p(2)"]],
        "models": "4",
        "none": true,
        "optimum": [[1], true],
        "optimal": [["a"], ["b"]],
        "syntax": ["ASPSyntaxError", 2],
        "unsafe": ["SystemError", null],
        "warning": ["ASPWarning", null],
    });
    assert_eq!(run.json(), expected);
}

#[test]
fn bare_text_is_clingos() {
    for line in [
        "X 0 -V0",
        "X none.lp --verbose=0",
        "X 0 -V0 -q",
        "X 0 --outf=3",
        "X costs.lp -V0 --quiet=1",
        "X costs.lp -V0 --quiet=2,1",
        "X costs.lp -V0 --quiet=1,2,2",
        "X ties.lp -V0 --quiet=1 --opt-mode=optN",
    ] {
        let [ours, theirs] = both(line).map(|run| {
            let sorted = |line: &str| {
                let mut words: Vec<_> = line.split(' ').collect();
                words.sort();
                words.join(" ")
            };
            let mut lines: Vec<_> = run.out.lines().map(sorted).collect();
            let last = lines.pop();
            lines.sort();
            (run.code, lines, last)
        });
        assert_eq!(ours, theirs, "{line}");
    }
}

/// Past a thousand, counts are sent in batches.
#[test]
fn a_quiet_count_is_exact() {
    let run = fages("0 -q", "{ p(1..12) }. :- p(1), p(2), p(3).");
    assert!(run.out.contains("\nModels       : 3584\n"), "{}", run.out);
    assert_eq!(run.code, 30);
}

#[test]
fn statistics_have_clingos_names() {
    let [ours, theirs] = both("X 0 --stats -q").map(|run| run.out);
    for name in ["Models", "Calls", "Time", "CPU Time", "Choices", "Conflicts", "Rules", "Atoms"] {
        let row = format!("\n{name:13}: ");
        assert!(ours.contains(&row) && theirs.contains(&row), "{name}\n{ours}");
    }
    let pigeons = "{ in(P,1..3) } = 1 :- P = 1..4. :- in(P,H), in(Q,H), P < Q.";
    let stats = &fages("- -s2 --outf=2", pigeons).json()["Stats"];
    assert_eq!(stats["LP"]["Atoms"], 12);
    assert!(stats["Core"]["Conflicts"].as_u64() > Some(1));
}

#[test]
fn statistics_count_each_rules_instances() {
    let program =
        "d(1..4). e.\n{ p(X) } :- d(X).\n:- p(X), p(Y),\n   X < Y.\nq :- p(7).\n:~ p(X). [X]";
    let stats = &fages("- --stats --outf=2", program).json()["Stats"];
    let rows = stats["Instances"].as_array().unwrap().iter();
    let counts: Vec<_> = rows.map(|row| format!("{}:{}", row["Line"], row["Count"])).collect();
    assert_eq!(counts, ["1:4", "2:4", "3:6", "5:0", "6:4"]);
    assert!(fages("- --stats", program).out.contains(" 6  line 3: :- p(X), p(Y), X < Y.\n"));
}

#[test]
fn text_is_the_ground_program_and_no_command_is_solve() {
    let program = "{ a; b }. c :- a, not z. #minimize { 1 : not c }.";
    assert_eq!(fages("--text", program).out, fages("ground --grounding bottom-up", program).out);
    assert_eq!(fages("0", program).answers(), fages("solve -n 0", program).answers());
    assert_eq!(fages("solve -qn0", program).answers(), fages("solve -q 0", program).answers());
    assert_eq!(fages("explain 3 --json", program).json()["models"].as_array().unwrap().len(), 3);
}

#[test]
fn warnings_can_be_turned_off_but_errors_not() {
    let program = "a :- b. p(1/0).";
    for (flags, expected) in [
        ("", [true, true]),
        ("-W none", [false, false]),
        ("-Wno-atom-undefined", [false, true]),
        ("--warn=none -W operation-undefined", [false, true]),
        ("-W no-other -W no-operation-undefined", [true, false]),
    ] {
        let told = fages(&format!("- {flags}"), program).err;
        assert_eq!(
            ["undefined-predicate", "undefined-operation"].map(|code| told.contains(code)),
            expected,
            "{flags}"
        );
    }
    assert!(fages("-W none", "p :- q").err.contains("error"));
    let notes = fages("-t 4,split --seed 1", "p.").err;
    assert!(notes.contains("`-t` has no effect") && notes.contains("`--seed` has no effect"));
    assert_eq!(fages("-t1", "p.").err, "");
}

#[test]
fn every_other_flag_of_clingos_is_refused_by_name() {
    let [_, help] = both("--help=3");
    let ours = fages("solve --help", "").out + "--version ";
    let names = help.out.lines().filter_map(|line| line.strip_prefix("  --"));
    let mut refused = 0;
    for name in names.map(|rest| {
        rest.trim_start_matches("[no-]").split([' ', '=', '[', ',', ':']).next().unwrap()
    }) {
        let flag = format!("--{name}");
        if ![' ', '[', '\n'].iter().any(|end| ours.contains(&format!("{flag}{end}"))) {
            let run = fages(&format!("- {flag}=1"), "p.");
            assert_eq!((run.code, run.out.as_str()), (65, ""));
            assert!(run.err.contains(&format!("does not take clingo's `{flag}`")), "{}", run.err);
            refused += 1;
        }
    }
    assert!(refused > 70, "{refused}");
    assert!(fages("--supp-models", "p.").err.contains("`fages explain`"));
    assert!(fages("explain --outf=2", "p.").err.contains("only `fages solve`"));
    for line in [
        "--outf=1",
        "--opt-mode=best",
        "--quiet=3",
        "--project=all",
        "-W some",
        "-t 0",
        "--rand-freq=2",
    ] {
        assert_eq!(fages(line, "p.").code, 65, "{line}");
    }
    let unsafe_variable = fages("--project", "{ a }. #project a : not b(X).");
    assert!(unsafe_variable.code == 65 && unsafe_variable.err.contains("unsafe"));
}
