//! Against the `hardy-eid-patterns` crate.

use fastrand::Rng;
use hardy_eid_patterns::EidPattern;
use ipn_eid::SchemeCodes;
use ipn_eid::search::pattern::Pattern;

use crate::support::eid;

fn ours(text: &str) -> Pattern {
    Pattern::parse(text, false).unwrap().0
}

fn theirs(text: &str) -> EidPattern {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn any_pattern(rng: &mut Rng) -> String {
    let mut element = || {
        let a = rng.u8(1..4);
        let b = rng.u8(0..3);
        match rng.u8(0..5) {
            0 => "*".into(),
            1 => format!("[{a}-{}]", a + b),
            2 => format!("[{a}+]"),
            3 => format!("[{b},{}-5]", a + 2),
            _ => a.to_string(),
        }
    };
    let mut item = || format!("ipn:{}.{}.{}", element(), element(), element());
    format!("{}|{}", item(), item())
}

#[test]
fn hardy_matches_what_we_match() {
    let mut rng = Rng::with_seed(7);
    let mut subsets = 0;
    for _ in 0..2000 {
        let a = any_pattern(&mut rng);
        let b = any_pattern(&mut rng);
        let our_a = ours(&a);
        let their_a = theirs(&a);
        let rewritten = theirs(&ours(&a).to_string());
        for _ in 0..40 {
            let text = format!("ipn:{}.{}.{}", rng.u8(0..7), rng.u8(1..7), rng.u8(0..7));
            let their_eid = text.parse().unwrap();
            assert_eq!(
                our_a.matches(&eid(&text), SchemeCodes::default()),
                their_a.matches(&their_eid),
                "{a} {text}"
            );
            assert_eq!(
                rewritten.matches(&their_eid),
                their_a.matches(&their_eid),
                "{a} {text}"
            );
        }
        // Hardy compares item by item, so it finds some subsets and not all.
        if theirs(&b).is_subset(&their_a) {
            subsets += 1;
            assert!(
                our_a.covers(&ours(&b), SchemeCodes::default()).unwrap(),
                "{a} {b}"
            );
        }
    }
    assert!(subsets > 10);
}

#[test]
fn deliberate_differences_from_hardy_patterns() {
    // Draft §2.1: a pattern matches what any of its items matches, so two items can cover one.
    let union = "ipn:0.1.[0-4]|ipn:0.1.[5-9]";
    let whole = "ipn:0.1.[0-9]";
    assert!(
        ours(union)
            .covers(&ours(whole), SchemeCodes::default())
            .unwrap()
    );
    assert!(!theirs(whole).is_subset(&theirs(union)));
    // Draft §2.4.3: the two-element form has no wildcards.
    assert!(Pattern::parse("ipn:1.*", false).is_err());
    assert!("ipn:1.*".parse::<EidPattern>().is_ok());
    // Draft §2.4.1: an ipn item matches only EIDs of the same scheme.
    assert!(!ours("ipn:0.0.0").matches(&eid("dtn:none"), SchemeCodes::default()));
    assert!(theirs("ipn:0.0.0").matches(&"dtn:none".parse().unwrap()));
}
