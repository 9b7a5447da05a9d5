//! GHC's own tool reads our heap profiles.

use crate::profiles::profiled;
use crate::project::Output;

#[test]
fn hp2ps_draws_the_heap_profile() {
    let project = profiled("-prof -auto-all", "-hC -i0.01");
    assert_eq!(Output::of(&mut project.command("hp2ps", "-c program.hp")).succeeds().stderr, "");
    let drawing = project.read("program.ps");
    assert!(drawing.starts_with("%!PS-Adobe") && drawing.contains("build/cells"));
}
