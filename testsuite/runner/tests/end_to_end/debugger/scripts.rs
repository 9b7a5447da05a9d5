//! Whole sessions, as they read when the commands come from a pipe.

use expect_test::{Expect, expect};

use super::{LAST, LOOPING, SHAPES, transcript};
use crate::project::Project;

#[track_caller]
fn check(program: &str, arguments: &str, script: &str, expected: Expect) {
    expected.assert_eq(&transcript(Project::new(program), arguments, script));
}

/// The first log of the thesis's Appendix D. The exception arises in a speculation, and is needed later.
#[test]
fn where_shows_the_tail_calls_that_led_to_an_exception() {
    check(
        LAST,
        "3",
        "continue; where; up 7; print xs; force xs",
        expect![[r#"
        (hsc) continue
        Uncaught exception: Main.hs:(12,1)-(13,13): Non-exhaustive patterns in function last'
        It arose in a speculation, and is needed now by Main.main at Main.hs:10.
        Main.last' ([]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) where
        #0  Main.last' ([]) at Main.hs:12 [speculated]
        #1  Main.last' ([42]) at Main.hs:12 [speculated]
        #2  Main.last' ([42,42]) at Main.hs:12 [speculated]
        #3  Main.last' ([42,42,42]) at Main.hs:12 [speculated]
        #4  Main.last' ([<exception from Main.hs:9>,42,42,42]) at Main.hs:12 [speculated]
        #5  Main.last' ([8,<exception from Main.hs:9>,42,42,42]) at Main.hs:12 [speculated]
        #6  Main.main () at Main.hs:10
        (hsc) up 7
        #6  Main.main () at Main.hs:10
        10	  print (head xs, last' xs)
        (hsc) print xs
        xs = [8,<exception from Main.hs:9>,42,42,42]
        (hsc) force xs
        xs = [8,<exception from Main.hs:9: divide by zero>,42,42,42]
        (hsc) quit
    "#]],
    );
}

/// Its second log.
#[test]
fn a_breakpoint_shows_each_call() {
    check(
        LAST,
        "3",
        "b Main.last'; c; c; c; c; c; c; c; c; c",
        expect![[r#"
        (hsc) b Main.last'
        Breakpoint 1: Main.last' at Main.hs:12
        (hsc) c
        Breakpoint 1, Main.last' ([8,<exception from Main.hs:9>,42,42,42]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Breakpoint 1, Main.last' ([<exception from Main.hs:9>,42,42,42]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Breakpoint 1, Main.last' ([42,42,42]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Breakpoint 1, Main.last' ([42,42]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Breakpoint 1, Main.last' ([42]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Breakpoint 1, Main.last' ([]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Uncaught exception: Main.hs:(12,1)-(13,13): Non-exhaustive patterns in function last'
        It arose in a speculation, and is needed now by Main.main at Main.hs:10.
        Main.last' ([]) at Main.hs:12 [speculated]
        12	last' (x : xs) = last' xs
        (hsc) c
        Program exited with code 1.
        (hsc) c
        The program is not running.
        (hsc) quit
    "#]],
    );
}

#[test]
fn values_are_printed_in_haskell_syntax() {
    let script = "break Main.hs:49; break see; run; force nats; info locals; print limit; print table; \
                  force table; print fact; continue; force x; continue; force x";
    check(
        SHAPES,
        "",
        script,
        expect![[r#"
        (hsc) break Main.hs:49
        Breakpoint 1: Main.main at Main.hs:49
        (hsc) break see
        Breakpoint 2: Main.see at Main.hs:39
        (hsc) run
        Breakpoint 1, Main.main () at Main.hs:49
        49	  print (fact 3)
        (hsc) force nats
        nats = [0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63,64,65,66,67,68,69,70,71,72,73,74,75,76,77,78,79,80,81,82,83,84,85,86,87,88,89,90,91,92,93,94,95,96,97,98,99,...]
        (hsc) info locals
        ref = <reference to Just True>
        m = fromList [(1,"1"),(2,"2"),(3,"3")]
        slow = <thunk at Main.hs:46:14, partly evaluated>
        nats = [0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63,64,65,66,67,68,69,70,71,72,73,74,75,76,77,78,79,80,81,82,83,84,85,86,87,88,89,90,91,92,93,94,95,96,97,98,99,...]
        ones = 1 : 2 : <cycle>
        shapes = [Circle {radius = 1.5, label = "a long label that is not static"},Square (-3),Dot]
        (hsc) print limit
        limit = 10
        (hsc) print table
        table = <thunk Main.table at Main.hs:30:9>
        (hsc) force table
        table = [1,2,6,24,120]
        (hsc) print fact
        fact = <function Main.fact at Main.hs:15:1>
        (hsc) continue
        6
        Breakpoint 2, Main.see (x=(L 'x' :+: (L '\n' :+: L 'z'),3 % 4,1180591620717411303424,18446744073709551615,())) at Main.hs:39
        39	see x = putStrLn "seen"
        (hsc) force x
        x = (L 'x' :+: (L '\n' :+: L 'z'),3 % 4,1180591620717411303424,18446744073709551615,())
        (hsc) continue
        seen
        Breakpoint 2, Main.see (x=(listArray (0,2) ['a','b','c'],fromList ['e','h','l','o'],<function Main.fact at Main.hs:15:1>,<function at Main.hs:51:65>,<function at Main.hs:51:76 {shapes = [Circle {radius = 1.5, label = "a long label that is not static"},Square (-3),Dot]}>)) at Main.hs:39
        39	see x = putStrLn "seen"
        (hsc) force x
        x = (listArray (0,2) ['a','b','c'],fromList ['e','h','l','o'],<function Main.fact at Main.hs:15:1>,<function at Main.hs:51:65>,<function at Main.hs:51:76 {shapes = [Circle {radius = 1.5, label = "a long label that is not static"},Square (-3),Dot]}>)
        (hsc) quit
    "#]],
    );
}

#[test]
fn step_enters_calls_and_next_and_finish_pass_them() {
    let script = "tbreak 49; run; step; ; ; ; bt; finish; finish; next; ; ; break go; c; c; bt; \
                  info args; print n; up; down; frame 2; list; delete; kill";
    check(
        SHAPES,
        "",
        script,
        expect![[r#"
        (hsc) tbreak 49
        Temporary breakpoint 1: Main.main at Main.hs:49
        (hsc) run
        Temporary breakpoint 1, Main.main () at Main.hs:49
        49	  print (fact 3)
        (hsc) step
        Main.fact (n=3) at Main.hs:15 [speculated]
        15	fact 0 = 1
        (hsc) 
        Main.fact (n=3) at Main.hs:16 [speculated]
        16	fact n = n * fact (n - 1)
        (hsc) 
        Main.fact (n=2) at Main.hs:15 [speculated]
        15	fact 0 = 1
        (hsc) 
        Main.fact (n=2) at Main.hs:16 [speculated]
        16	fact n = n * fact (n - 1)
        (hsc) bt
        #0  Main.fact (n=2) at Main.hs:16 [speculated]
        #1  Main.fact (n=3) at Main.hs:16 [speculated]
        #2  Main.main () at Main.hs:49
        (hsc) finish
        Run till exit from #0  Main.fact (n=2) at Main.hs:16 [speculated]
        Main.fact (n=3) at Main.hs:16 [speculated]
        16	fact n = n * fact (n - 1)
        Value returned: 2
        (hsc) finish
        Run till exit from #0  Main.fact (n=3) at Main.hs:16 [speculated]
        Main.main () at Main.hs:49
        49	  print (fact 3)
        Value returned: 6
        (hsc) next
        6
        Main.main () at Main.hs:50
        50	  see (L 'x' :+: L '\n' :+: L 'z', 3 % 4 :: Rational, 2 ^ 70 :: Integer, maxBound :: Word64, ())
        (hsc) 
        seen
        Main.main () at Main.hs:51
        51	  see (listArray (0 :: Int, 2) "abc", S.fromList "hello", fact, (+ limit), \y -> y + length shapes)
        (hsc) 
        seen
        Main.main () at Main.hs:52
        52	  forM_ [1, 2] $ \i -> do
        (hsc) break go
        Breakpoint 2: Main.sumTo.go at Main.hs:34
        (hsc) c
        Breakpoint 2, Main.sumTo.go (acc=0, i=1) at Main.hs:34 [speculated]
        34	    go acc i
        (hsc) c
        Breakpoint 2, Main.sumTo.go (acc=1, i=2) at Main.hs:34 [speculated]
        34	    go acc i
        (hsc) bt
        #0  Main.sumTo.go (acc=1, i=2) at Main.hs:34 [speculated]
        #1  Main.sumTo.go (acc=0, i=1) at Main.hs:36 [speculated]
        #2  Main.sumTo (n=11) at Main.hs:32 [speculated]
        #3  Main.main () at Main.hs:53
        (hsc) info args
        acc = 1
        i = 2
        (hsc) print n
        n = 11
        (hsc) up
        #1  Main.sumTo.go (acc=0, i=1) at Main.hs:36 [speculated]
        36	      | otherwise = go (acc + i) (i + 1)
        (hsc) down
        #0  Main.sumTo.go (acc=1, i=2) at Main.hs:34 [speculated]
        34	    go acc i
        (hsc) frame 2
        #2  Main.sumTo (n=11) at Main.hs:32 [speculated]
        32	sumTo n = go 0 1
        (hsc) list
        27	limit = 10
        28	
        29	table :: [Int]
        30	table = map fact [1 .. 5]
        31	
        32	sumTo n = go 0 1
        33	  where
        34	    go acc i
        35	      | i > n = acc
        36	      | otherwise = go (acc + i) (i + 1)
        (hsc) delete
        Deleted breakpoint 2.
        (hsc) kill
        Program killed.
        (hsc) quit
    "#]],
    );
}

#[test]
fn catch_all_adds_handled_exceptions_to_those_that_pass_through_a_bracket() {
    check(
        SHAPES,
        "",
        "catch all; run > output; c; print k; c; where; info breakpoints; c",
        expect![[r#"
        (hsc) catch all
        Catchpoint 1: all exceptions
        (hsc) run > output
        Catchpoint 1, handled exception: Prelude.head: empty list
        It arose in a speculation, and is needed now by Main.main at Main.hs:55.
        Main.main () at Main.hs:55 [speculated]
        55	  r <- try (evaluate (head []))
        (hsc) c
        Catchpoint 1, handled exception: divide by zero
        It arose in a speculation, and is needed now by Main.main at Main.hs:62.
        Main.main (k=1) at Main.hs:62 [lambda] [speculated]
        62	    print (fact 2 `div` (k - 1))
        (hsc) print k
        k = 1
        (hsc) c
        Uncaught exception: divide by zero
        It arose in a speculation, and is needed now by Main.main at Main.hs:62.
        Main.main (k=1) at Main.hs:62 [lambda] [speculated]
        62	    print (fact 2 `div` (k - 1))
        (hsc) where
        #0  Main.main (k=1) at Main.hs:62 [lambda] [speculated]
        #1  Main.main () at Main.hs:61
        (hsc) info breakpoints
        Num  Type        Enb  Hits  What
        1    catchpoint  y    2     all exceptions
        (hsc) c
        Program exited with code 1.
        (hsc) quit
    "#]],
    );
}

#[test]
fn an_exception_in_a_speculation_stops_only_if_it_is_needed() {
    check(
        LOOPING,
        "choose False",
        "catch all; run; run choose True; where",
        expect![[r#"
        (hsc) catch all
        Catchpoint 1: all exceptions
        (hsc) run
        0
        Program exited normally.
        (hsc) run choose True
        Uncaught exception: divide by zero
        It arose in a speculation, and is needed now by Main.act at Main.hs:33.
        Main.risky (n=0) at Main.hs:18 [speculated]
        18	risky n = 100 `div` n
        (hsc) where
        #0  Main.risky (n=0) at Main.hs:18 [speculated]
        #1  Main.choose (needed=True, n=0) at Main.hs:23 [speculated]
        #2  Main.act (["choose","True"]) at Main.hs:33
        #3  Main.main () at Main.hs:26
        (hsc) quit
    "#]],
    );
}

#[test]
fn run_feeds_the_program_from_a_file() {
    let shown =
        transcript(Project::new(LOOPING).with("input", "\ncba"), "echo", "run < input; run < missing");
    expect![[r#"
        (hsc) run < input
        running
        abc
        Program exited normally.
        (hsc) run < missing
        Cannot open "missing": No such file or directory.
        (hsc) quit
    "#]]
    .assert_eq(&shown);
}

#[test]
fn each_thread_has_its_own_stack() {
    check(
        LOOPING,
        "",
        "break risky; run; where; continue",
        expect![[r#"
        (hsc) break risky
        Breakpoint 1: Main.risky at Main.hs:18
        (hsc) run
        Breakpoint 1, Main.risky (n=5) at Main.hs:18
        18	risky n = 100 `div` n
        (hsc) where
        #0  Main.risky (n=5) at Main.hs:18
        #1  Main.act () at Main.hs:38
        (hsc) continue
        20
        Program exited normally.
        (hsc) quit
    "#]],
    );
}

#[test]
fn forcing_a_thunk_that_is_under_evaluation_spoils_nothing() {
    check(
        LOOPING,
        "knot",
        "break risky; run; frame 3; force knot; delete; continue",
        expect![[r#"
        (hsc) break risky
        Breakpoint 1: Main.risky at Main.hs:18
        (hsc) run
        Breakpoint 1, Main.risky (n=1) at Main.hs:18 [speculated]
        18	risky n = 100 `div` n
        (hsc) frame 3
        #3  Main.act (["knot"]) at Main.hs:34
        34	act ["knot"] = let knot = choose True 1 + knot `seq` knot; endless = count (-1) 0 in print (knot + endless)
        (hsc) force knot
        knot = <thunk under evaluation>
        (hsc) delete
        Deleted breakpoint 1.
        (hsc) continue
        Uncaught exception: <<loop>>
        Main.act (["knot"]) at Main.hs:34
        34	act ["knot"] = let knot = choose True 1 + knot `seq` knot; endless = count (-1) 0 in print (knot + endless)
        (hsc) quit
    "#]],
    );
}

#[test]
fn mistakes_get_the_nearest_match() {
    let script = "wehre; where; break Main.fcat; break Mian.hs:15; break Main.hs:14; break map; break limit; \
                  break fact; delete 7; run; print m; frame 9; info brakpoints; list 900";
    check(
        SHAPES,
        "",
        script,
        expect![[r#"
        (hsc) wehre
        Unknown command "wehre". Did you mean "where"?
        (hsc) where
        The program is not running.
        (hsc) break Main.fcat
        No function "Main.fcat". Did you mean "Main.fact"?
        (hsc) break Mian.hs:15
        No source file "Mian.hs". Did you mean "Main.hs"?
        (hsc) break Main.hs:14
        No code at Main.hs:14. The nearest line with code is Main.hs:15.
        (hsc) break map
        "map" is in the library, where the program cannot stop. Did you mean "Main.main"?
        (hsc) break limit
        Main.limit is a value with no entry to stop at. Did you mean "Main.fact"?
        (hsc) break fact
        Breakpoint 1: Main.fact at Main.hs:15
        (hsc) delete 7
        No breakpoint 7. The nearest is 1.
        (hsc) run
        Breakpoint 1, Main.fact (n=3) at Main.hs:15 [speculated]
        15	fact 0 = 1
        (hsc) print m
        No variable "m" here. Did you mean "n"?
        (hsc) frame 9
        No frame 9. The outermost is 1.
        (hsc) info brakpoints
        Unknown topic "brakpoints". Did you mean "breakpoints"?
        (hsc) list 900
        No line 900 in Main.hs. The last is 62.
        (hsc) quit
    "#]],
    );
}

/// The descent starts as a speculation, and is aborted, collected and resumed on the way.
#[test]
fn a_deep_stack_loses_no_frame() {
    check(
        LOOPING,
        "deep 50000",
        "run; where 1; where -2",
        expect![[r#"
        (hsc) run
        Uncaught exception: bottom
        Main.descend (n=0) at Main.hs:45
        45	descend 0 = errorWithoutStackTrace "bottom"
        (hsc) where 1
        #0  Main.descend (n=0) at Main.hs:45
        (More frames follow.)
        (hsc) where -2
        #50000 Main.descend (n=50000) at Main.hs:46
        #50001 Main.act (["deep","50000"]) at Main.hs:35
        (hsc) quit
    "#]],
    );
}

/// Tail frames for so many calls would take 800 MB, and the list that `consume` is given 480 MB.
#[test]
fn frames_keep_no_space() {
    check(
        LOOPING,
        "count 20000000 +RTS -M16m -K1m",
        "run",
        expect![[r#"
        (hsc) run
        (200000010000000,20000001)
        Program exited normally.
        (hsc) quit
    "#]],
    );
}

/// The loops allocate nothing, and each fills the stack of records many times.
#[test]
fn a_full_stack_of_records_drops_only_tail_frames() {
    let program = "main = print (fall 0 2)\n\
                   fall :: Int -> Int -> Int\n\
                   fall 0 0 = errorWithoutStackTrace \"fallen\"\n\
                   fall 0 depth = 1 + fall 100000 (depth - 1)\n\
                   fall turns depth = fall (turns - 1) depth\n";
    let shown = transcript(Project::new(program), "+RTS --speculate=off", "run; where all");
    let frames: Vec<_> = shown.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' ')).collect();
    let calls = |line: &str| -> Vec<_> {
        frames.iter().filter_map(|(_, frame)| frame.trim().strip_suffix(line)).collect()
    };
    assert_eq!(calls(" at Main.hs:4"), ["Main.fall (turns=0, depth=1)", "Main.fall (turns=0, depth=2)"]);
    let tail_calls = calls(" at Main.hs:5");
    assert_eq!(tail_calls[..2], ["Main.fall (turns=1, depth=0)", "Main.fall (turns=2, depth=0)"]);
    assert!(tail_calls.len() < 20_000, "{} tail frames", tail_calls.len());
}

/// Without a breakpoint, neither the lambda nor `double` makes a record.
#[test]
fn code_that_calls_nothing_still_stops() {
    let program = "import Data.List (foldl')\n\
                   main = print (foldl' (\\total n ->\n  total * 31 + n)\n  7 (map double [1, 2, 3]))\n\
                   double :: Int -> Int\n\
                   double n = n + n\n";
    let shown =
        transcript(Project::new(program), "", "tbreak double; tbreak 3; run; c; print total; print n; c");
    for expected in ["Main.double (n=1) at Main.hs:6", "total = 7\n", "n = 2\n", "210589\n"] {
        assert!(shown.contains(expected), "no {expected:?} in:\n{shown}");
    }
}

/// The runtime then collects at almost every allocation, and checks the heap.
#[test]
fn records_survive_collections() {
    let script =
        "break Main.hs:15; run > output; where 2; finish; delete; catch all; c; force shapes; c; print k";
    check(
        SHAPES,
        "+RTS --gc-stress",
        script,
        expect![[r#"
        (hsc) break Main.hs:15
        Breakpoint 1: Main.fact at Main.hs:15
        (hsc) run > output
        Breakpoint 1, Main.fact (n=0) at Main.hs:15 [speculated]
        15	fact 0 = 1
        (hsc) where 2
        #0  Main.fact (n=0) at Main.hs:15 [speculated]
        #1  Main.fact (n=1) at Main.hs:16 [speculated]
        (More frames follow.)
        (hsc) finish
        Run till exit from #0  Main.fact (n=0) at Main.hs:15 [speculated]
        Main.fact (n=1) at Main.hs:16 [speculated]
        16	fact n = n * fact (n - 1)
        Value returned: 1
        (hsc) delete
        Deleted breakpoint 1.
        (hsc) catch all
        Catchpoint 2: all exceptions
        (hsc) c
        Catchpoint 2, handled exception: Prelude.head: empty list
        It arose in a speculation, and is needed now by Main.main at Main.hs:55.
        Main.main () at Main.hs:55 [speculated]
        55	  r <- try (evaluate (head []))
        (hsc) force shapes
        shapes = [Circle {radius = 1.5, label = "a long label that is not static"},Square (-3),Dot]
        (hsc) c
        Catchpoint 2, handled exception: divide by zero
        It arose in a speculation, and is needed now by Main.main at Main.hs:62.
        Main.main (k=1) at Main.hs:62 [lambda] [speculated]
        62	    print (fact 2 `div` (k - 1))
        (hsc) print k
        k = 1
        (hsc) quit
    "#]],
    );
}
