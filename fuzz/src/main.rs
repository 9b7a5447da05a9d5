//! Lets libFuzzer drive the target that `HSC_FUZZ_TARGET` names.
#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<hsc_fuzz::Target> = LazyLock::new(|| {
    let name = std::env::var("HSC_FUZZ_TARGET").unwrap_or_default();
    hsc_fuzz::target(&name).expect("HSC_FUZZ_TARGET names a target of fuzz/targets.txt")
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| TARGET(input));
