//! The settings of speculation, and the table of those that are numbers. `docs/speculation.md` explains each.

use std::ops::RangeInclusive;

/// No depth limit is higher, so that a bit set can hold the depths.
pub(crate) const DEEPEST: i64 = 63;

/// What work is measured by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    /// Work that allocates nothing is blamed only when a tick of the timer finds it.
    Allocation,
    Cycles,
    Greater,
}

/// The values that a tunable may have, and how to say so.
pub(crate) type Bounds = (RangeInclusive<i64>, &'static str);

const DEPTH: Bounds = (0..=DEEPEST, "a depth up to 63");
const AMOUNT: Bounds = (0..=1 << 30, "a number up to 1g");
const POSITIVE: Bounds = (1..=1 << 24, "a number from 1 to 16m");

macro_rules! tunables {
    ($($field:ident: $flag:literal, $bounds:ident = $default:expr;)*) => {
        /// Amounts of work are in bytes.
        #[derive(Clone, Debug, PartialEq)]
        pub(crate) struct Settings {
            pub(crate) enabled: bool,
            /// Without the online profiler every `let` stays at the greatest depth.
            pub(crate) adapts: bool,
            pub(crate) report: bool,
            pub(crate) stress_seed: Option<u64>,
            pub(crate) measure: Measure,
            /// The file that keeps the sites' goodness between runs.
            pub(crate) configuration: Option<String>,
            /// The live bytes above which nothing is speculated.
            pub(crate) max_heap: Option<usize>,
            $(pub(crate) $field: i64,)*
        }

        impl Default for Settings {
            fn default() -> Settings {
                Settings {
                    enabled: true,
                    adapts: true,
                    report: false,
                    stress_seed: None,
                    measure: Measure::Greater,
                    configuration: None,
                    max_heap: None,
                    $($field: $default,)*
                }
            }
        }

        impl Settings {
            /// The number that `--spec-NAME` sets.
            pub(crate) fn tunable(&mut self, name: &str) -> Option<(&mut i64, Bounds)> {
                match name {
                    $($flag => Some((&mut self.$field, $bounds)),)*
                    _ => None,
                }
            }
        }
    };
}

tunables! {
    initial_depth: "initial-depth", DEPTH = 4;
    max_depth: "max-depth", DEPTH = 32;
    depth_step: "depth-step", POSITIVE = 64;
    saturation: "saturation", AMOUNT = 8192;
    thunk_cost: "thunk-cost", AMOUNT = 96;
    call_cost: "call-cost", AMOUNT = 16;
    abort_cost: "abort-cost", AMOUNT = 512;
    frame_cost: "frame-cost", AMOUNT = 64;
    max_blame: "max-blame", POSITIVE = 128 * 1024;
    long_work: "long-work", POSITIVE = 2048;
    back_off: "back-off", POSITIVE = 4;
    max_period: "max-period", POSITIVE = 4096;
    chain_limit: "chain-limit", AMOUNT = 2;
    survival_penalty: "survival-penalty", AMOUNT = 25;
    forgiveness: "forgiveness", AMOUNT = 64 * 1024;
    patience: "patience", AMOUNT = 0;
}
