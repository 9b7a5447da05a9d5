//! A quick batch that is the same on every run: each first input, and seeded mutations of them, with no coverage.

use std::path::Path;
use std::{fs, panic, thread};

use fastrand::Rng;

const MUTATIONS: usize = 600;
/// The compiler gives the parser a large stack too.
const STACK_BYTES: usize = 256 << 20;

fn mutated(seeds: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let mut input = random.choice(seeds).unwrap().clone();
    for _ in 0..random.usize(1..5) {
        let start = random.usize(..=input.len());
        let end = input.len().min(start + random.usize(..8));
        let donor = random.choice(seeds).unwrap();
        let replacement = match random.u8(..4) {
            0 => Vec::new(),
            1 => vec![random.u8(..)],
            2 => random.u128(..).to_string().as_bytes().iter().copied().take(random.usize(1..25)).collect(),
            _ => donor.iter().copied().skip(random.usize(..=donor.len())).take(random.usize(..40)).collect(),
        };
        input.splice(start..end, replacement);
    }
    input
}

fn try_target(name: &str, folders: &[&str]) {
    let target = crate::target(name).unwrap();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let files = folders.iter().flat_map(|folder| crate::files_in(&root.join(folder)));
    let seeds: Vec<Vec<u8>> = files.map(|file| fs::read(file).unwrap()).collect();
    let mut random = Rng::with_seed(0);
    for input in seeds.iter().cloned().chain((0..MUTATIONS).map(|_| mutated(&seeds, &mut random))) {
        assert!(
            panic::catch_unwind(|| target(&input)).is_ok(),
            "{name} failed on \"{}\"",
            input.escape_ascii()
        );
    }
}

#[test]
fn no_target_fails_on_the_fixed_batch() {
    let batch = || {
        for line in include_str!("../targets.txt").lines() {
            let words: Vec<&str> = line.split_whitespace().collect();
            try_target(words[0], &words[1..]);
        }
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn(batch).unwrap().join().unwrap();
}
