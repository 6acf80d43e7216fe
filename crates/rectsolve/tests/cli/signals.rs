//! Ctrl-C and other signals.

use crate::sandbox::{Outcome, ROW, Sandbox, tangle};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn ctrl_c_ends_the_search_with_a_valid_answer() {
    let sandbox = Sandbox::with(&[("in", &(tangle(3000) + "a bad row\n"))]);
    let flags = "--skip-invalid --certificate c --report r";
    let mut child =
        sandbox.command(&format!("select in -o out --time-limit 60 {flags}")).spawn().unwrap();
    // The warning shows that the process is up and listening.
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    send("INT", &child);
    Outcome::from(child.wait_with_output().unwrap()).succeeds();
    assert_eq!(sandbox.json("r")["stop"], "cancelled");
    sandbox.run(&format!("check in out {flags}")).succeeds();
    assert!(sandbox.json("r")["weight"].as_f64().unwrap() > 0.0);
}

#[test]
fn ctrl_c_ends_a_wait_for_input() {
    let sandbox = Sandbox::with(&[("out", "old")]);
    let mut child = sandbox.command("select - -o out").spawn().unwrap();
    // More than a pipe holds, so the process is reading once this returns.
    let mut still_open = child.stdin.take().unwrap();
    still_open.write_all(&vec![b'\n'; 4 << 20]).unwrap();
    send("INT", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((sandbox.names(), sandbox.read("out")), (vec!["out".into()], "old".into()));
}

#[test]
fn termination_leaves_the_old_files_and_no_others() {
    for (name, number) in [("TERM", 15), ("HUP", 1)] {
        let sandbox = Sandbox::with(&[("in", ROW), ("out", "old")]);
        let mut child = sandbox.held_before_renames("select in --svg new -o out", 2);
        send(name, &child);
        // Under `nohup` the child ignores a hangup, as it should.
        send("TERM", &child);
        assert!([Some(number), Some(15)].contains(&child.wait().unwrap().signal()));
        assert_eq!(sandbox.names(), ["fifo", "in", "out"]);
        assert_eq!(sandbox.read("out"), "old");
    }
}
