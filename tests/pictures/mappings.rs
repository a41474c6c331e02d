//! A typed level mapping passes exactly when the paper's definition holds.

use super::{demands, example, load, model, name, random};
use fages_explain::tightness;
use fages_ground::AtomSet;
use fages_mapping::{Flaw, check, verify};
use fastrand::Rng;

fn papers() -> &'static str {
    fages_examples::find("large-c").unwrap().mapping.unwrap()
}

#[test]
fn passes_exactly_when_the_definition_holds() {
    let mut outcomes = [0; 3];
    for seed in 0..1500 {
        let Some((text, loaded)) = random(seed) else { continue };
        let mut rng = Rng::with_seed(seed);
        let program = &*loaded.program;
        let x = AtomSet::of(program, program.atoms().filter(|_| rng.u8(..5) > 0));
        // Near the least levels, where a wrong comparison would show.
        let least = tightness(program, Some(&x)).ok();
        let near = |atom| least.as_ref().and_then(|least| least.level(atom)).unwrap_or(1);
        let levels: Vec<u32> =
            program.atoms().map(|atom| near(atom) + u32::from(rng.u8(..4) == 0)).collect();
        let lines = program
            .atoms()
            .map(|atom| format!("{} = {}\n", name(&loaded, atom), levels[atom.index()]));
        let demands = demands(&loaded, Some(&x));
        let broken: Vec<_> = demands
            .iter()
            .filter(|(_, head, body)| levels[body.index()] >= levels[head.index()])
            .collect();
        match verify(program, &x, &lines.collect::<String>()).map_err(|flaw| *flaw) {
            Ok(verified) => {
                assert!(broken.is_empty(), "{text}");
                let given: Vec<_> =
                    x.iter().map(|atom| (atom, levels[atom.index()].into())).collect();
                assert_eq!(verified.levels, given, "{text}");
                outcomes[usize::from(!demands.is_empty())] += 1;
            }
            Err(Flaw::Broken { rule, head, body, others }) => {
                assert!(broken.contains(&&(rule, head.0, body.0)), "{text}");
                assert_eq!(broken.chunk_by(|a, b| a.0 == b.0).count(), others + 1, "{text}");
                outcomes[2] += 1;
            }
            Err(other) => panic!("{other:?}\n{text}"),
        }
    }
    assert!(outcomes[1] > 100 && outcomes[2] > 100, "{outcomes:?}");
}

#[test]
fn the_papers_mapping_fails_with_any_constant_lowered() {
    let loaded = example("large-c");
    let x = model(&loaded);
    assert_eq!(papers().lines().count(), 13);
    assert!(check(&loaded, &x, papers()).passes);
    for line in papers().lines() {
        let checked = check(&loaded, &x, &papers().replace(line, &format!("{line} - 1")));
        assert!(!checked.passes, "{line}");
        assert!(checked.places.iter().any(|place| place.excerpt.1.starts_with(line)), "{line}");
    }
    let flatter = check(&loaded, &x, &papers().replace("4*T", "3*T"));
    assert!(flatter.rule.unwrap().to_string().starts_with("on("), "{}", flatter.message);
}

#[test]
fn the_papers_notation_is_read_as_typed() {
    let loaded = example("three-blocks");
    let x = model(&loaded);
    let typed = verify(&loaded.program, &x, papers()).unwrap();
    let each_line = |form: &dyn Fn(&str, &str) -> String| -> String {
        papers()
            .lines()
            .map(|line| line.split_once(" = ").unwrap())
            .map(|(a, b)| form(a, b))
            .collect()
    };
    let forms = [
        each_line(&|a, b| {
            format!("λ({a}) = {},\r\n", b.replace('*', " · ").replace("steps", "Tmax"))
        }),
        each_line(&|a, b| {
            format!("lambda({a})={}. ", b.replace("*T", "T").replace("steps", "T_max"))
        }),
        each_line(&|a, b| {
            format!("\u{a0}{a} = {}; % a comment, with = in it\n\n", b.replace('*', "×"))
        }),
        each_line(&|a, b| {
            let level = b.replace("*T", r"\cdot {\tt T}").replace("*steps", r"\cdot T_{max}");
            format!("\\lambda{{\\tt ({})   }}= {level},   \\\\ \n", a.replace('_', r"\_"))
        }),
    ];
    for form in forms {
        assert_eq!(verify(&loaded.program, &x, &form).as_ref(), Ok(&typed), "{form}");
    }
}

#[test]
fn lines_match_atoms_as_patterns_do() {
    let loaded =
        load(r#"#const n=2. #const c=a. p(1,1). p(1,2). p(a,f(3)). p(-4,"x=%, y"). -q(5). r."#);
    let (x, base) = (model(&loaded), "p(_,_) = 9\n¬q(X) = X\nr = n\n");
    let table = [
        ("", [9, 9, 9, 9]),
        ("p(X,X) = X", [1, 9, 9, 9]),
        ("p(1,n) = 0\np(1,Y) = Y + 2", [3, 0, 9, 9]),
        ("p(c,f(N)) = |1 - N|", [9, 9, 2, 9]),
        ("p(-2*2,S) = 7", [9, 9, 9, 7]),
        (r#"p(X,"x=%, y") = -X, p(0,0) = 1"#, [9, 9, 9, 4]),
    ];
    for (extra, expected) in table {
        let levels = verify(&loaded.program, &x, &format!("{base}{extra}")).expect(extra).levels;
        let levels: Vec<i64> = levels.iter().map(|each| each.1).collect();
        assert_eq!(levels, [&expected[..], &[5, 2]].concat(), "{extra}");
    }
}

#[test]
fn each_mistake_is_named_at_its_place() {
    let loaded = load("q(1). q(a). p(X) :- q(X).");
    let table = [
        ("q(X) 0", "has no `=`", "q(X) 0"),
        ("q(X) =", "no level after", "="),
        (" = 3", "no atom before", "="),
        ("Q = 0", "not one atom", "Q"),
        ("q(1;a) = 0", "not one atom", "q(1;a)"),
        ("q(X+1) = 0", "a variable or one value", "X+1"),
        ("q(1..2) = 0", "a variable or one value", "1..2"),
        ("λ(q(X)) = 4·T", "`T` has no value", "T"),
        ("q(X) = steps", "no constant `steps`", "steps"),
        ("q(X) = \"é😀\"", "is a whole number", "\"é😀\""),
        ("q(X) = 1 +", "cannot be read", "+"),
        ("q(X) = 0.5", "cannot be read", "0.5"),
        ("q(X) = 2*X", "`q(a)` has no level", "X"),
        ("q(X) = 1/0", "no whole number", "1/0"),
        ("q(X) = 2**99", "too large", "2**99"),
        ("q(X) = 0 - 1", "gets the level -1", "q(X) = 0 - 1"),
        ("q(X,Y) = 0", "`q(1)` has no level", "q(X,Y)"),
        ("q(X) = 0\nq(Y) = 1", "two levels, 0 and 1", "q(X) = 0"),
        ("q(X) = 1 % 😀\np(X) = 1", "needs `q(1)` to lie below `p(1)`", "q(X) = 1"),
    ];
    for (text, words, part) in table {
        let checked = check(&loaded, &model(&loaded), text);
        assert!(!checked.passes && checked.message.contains(words), "{text}: {}", checked.message);
        assert_eq!(checked.places[0].excerpt.1, part, "{text}");
        for place in checked.places {
            let units: Vec<u16> = text.encode_utf16().collect();
            let marked =
                String::from_utf16(&units[place.range.from as usize..place.range.to as usize]);
            assert_eq!(marked.unwrap(), place.excerpt.1);
        }
    }
}

#[test]
fn mangled_text_gets_an_answer_with_places_inside_it() {
    let loaded = example("three-blocks");
    let (x, mut rng) = (model(&loaded), Rng::with_seed(1));
    let noise: Vec<char> = "λ·\"\\%=(),;.{}_-|é😀\r\n9T ".chars().collect();
    let mut failures = 0;
    for _ in 0..3000 {
        let mut text: Vec<char> = papers().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len() - 2);
            text.splice(at..at + rng.usize(..3), rng.choice(noise.clone()));
        }
        let text: String = text.into_iter().collect();
        let checked = check(&loaded, &x, &text);
        failures += usize::from(!checked.passes);
        assert!(
            checked.places.iter().all(|place| text.contains(place.excerpt.1.trim_end_matches('…')))
        );
    }
    assert!(failures > 2000);
}

#[test]
fn a_hopeless_search_is_called_off() {
    let loaded = load("p. q :- p. p :- q.");
    let checked = check(&loaded, &model(&loaded), "p = 0, q = 1");
    assert!(checked.message.contains("No mapping can pass"), "{}", checked.message);
    let loaded = load("p. q :- p.");
    assert!(!check(&loaded, &model(&loaded), "p = 1, q = 1").message.contains("No mapping"));
}
