//! The fuzz targets' assertions on seeded input, and on each input that fuzzing found at fault.

use fastrand::Rng;

use crate::checks;
use crate::support::{CBOR_ALPHABET, TEXT_ALPHABET, any_eid, bytes, mutated};

#[test]
fn the_fuzz_assertions_hold_near_valid_input() {
    let mut rng = Rng::with_seed(8);
    let seeds = include_str!("../vectors/fuzz-seeds.txt")
        .lines()
        .map(|line| match line.strip_prefix("bytes ") {
            Some(hex) => (bytes(hex), CBOR_ALPHABET),
            None => (line.replace("\\n", "\n").into_bytes(), TEXT_ALPHABET),
        });
    let mut inputs = Vec::new();
    for (seed, alphabet) in seeds {
        inputs.extend((0..30).map(|_| mutated(&mut rng, seed.clone(), alphabet)));
        inputs.push(seed);
    }
    for _ in 0..500 {
        let eid = any_eid(&mut rng);
        inputs.push(mutated(
            &mut rng,
            eid.to_string().into_bytes(),
            TEXT_ALPHABET,
        ));
        inputs.push(mutated(&mut rng, eid.to_cbor().unwrap(), CBOR_ALPHABET));
    }
    for input in inputs {
        checks::ALL.iter().for_each(|(_, check)| check(&input));
    }
}
