//! Where the outputs go, and what a failure leaves behind.

use crate::sandbox::{Outcome, ROW, ROW_CHOSEN, Sandbox};
use std::fs::{self, OpenOptions, Permissions};
use std::io::Write;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::Command;

#[test]
fn a_failed_run_changes_no_file_and_leaves_none() {
    let sandbox = Sandbox::with(&[("in", ROW), ("bad", "x1,y1,x2,y2\n1,1,0,0"), ("out", "old")]);
    sandbox.run("select bad -o out --report new").fails(1, "inverted");
    sandbox.run("select in -o out --svg missing/new").fails(1, "cannot write missing/new");
    sandbox.run("select in -o .").fails(1, "it is a folder");
    sandbox.run("select in -o out --report ./out").fails(2, "two outputs");
    sandbox.run("select in --report in").fails(2, "is an input");
    if cfg!(target_os = "linux") {
        sandbox.run("select in -o out --svg new --report /dev/full").fails(1, "No space left");
    }
    assert_eq!((sandbox.read("out"), sandbox.read("in")), ("old".into(), ROW.into()));
    assert_eq!(sandbox.names(), ["bad", "in", "out"]);
}

#[test]
fn the_input_can_be_replaced_through_a_link_and_keeps_its_mode() {
    let sandbox = Sandbox::with(&[("in", ROW)]);
    fs::set_permissions(sandbox.path("in"), Permissions::from_mode(0o640)).unwrap();
    symlink("in", sandbox.path("link")).unwrap();
    symlink("new", sandbox.path("dangling")).unwrap();
    sandbox.run("select link -o link --report dangling").succeeds();
    assert_eq!(sandbox.read("in"), ROW_CHOSEN);
    assert_eq!(sandbox.json("new")["chosen"], 3);
    assert!(sandbox.path("link").is_symlink() && sandbox.path("dangling").is_symlink());
    assert_eq!(sandbox.path("in").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_name_in_gz_is_compressed_and_reads_back() {
    let sandbox = Sandbox::with(&[("in", ROW)]);
    sandbox.run("select in -o out.gz --certificate c.gz").succeeds();
    sandbox.run("check in out.gz --certificate c.gz").succeeds();
    let compressed = fs::read(sandbox.path("out.gz")).unwrap();
    assert_eq!(compressed[..2], [0x1f, 0x8b]);
    assert_eq!(sandbox.pipe(&compressed, "select -").succeeds().stdout, ROW_CHOSEN);
}

#[test]
fn streams_are_written_and_never_replaced() {
    let sandbox = Sandbox::with(&[("in", ROW), ("log", "earlier\n")]);
    let log = OpenOptions::new().append(true).open(sandbox.path("log")).unwrap();
    Outcome::from(sandbox.command("select in -o /dev/stdout").stdout(log).output().unwrap())
        .succeeds();
    assert_eq!(sandbox.read("log"), format!("earlier\n{ROW_CHOSEN}"));

    assert!(Command::new("mkfifo").arg(sandbox.path("fifo")).status().unwrap().success());
    let child = sandbox.command("select in -o fifo").spawn().unwrap();
    assert_eq!(sandbox.read("fifo"), ROW_CHOSEN);
    Outcome::from(child.wait_with_output().unwrap()).succeeds();
    assert!(sandbox.path("fifo").metadata().unwrap().file_type().is_fifo());
}

#[test]
fn closed_pipes_are_no_failure_and_the_report_is_still_written() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.command("color - --report report.json").spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    child.stdin.take().unwrap().write_all(ROW.as_bytes()).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert_eq!(sandbox.json("report.json")["colors"], 2);
}
