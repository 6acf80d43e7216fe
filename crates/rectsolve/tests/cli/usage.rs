//! Help, and flags that make no sense.

use crate::sandbox::{ROW, Sandbox};

#[test]
fn help_opens_with_examples() {
    let sandbox = Sandbox::with(&[]);
    for command in ["", "select", "color", "check", "completions"] {
        assert!(
            sandbox.run(&format!("{command} --help")).succeeds().stdout.starts_with("Examples:")
        );
    }
    let version = format!("rectsolve {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(sandbox.run("--version").succeeds().stdout, version);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            sandbox.run(&format!("completions {shell}")).succeeds().stdout.contains("time-limit")
        );
    }
}

#[test]
fn bad_usage_exits_with_2_and_bad_data_with_1() {
    let sandbox = Sandbox::with(&[("in", ROW)]);
    for (arguments, code, cause) in [
        ("select", 2, "<INPUT>"),
        ("select in --time-limit -1", 2, "at least 0"),
        ("select in --time-limit NaN", 2, "finite"),
        ("select in --padding -0.5", 2, "at least 0"),
        ("select in --threads 0", 2, "--threads"),
        ("select in --box a,b,c", 2, "4 columns"),
        ("select in --box 2,3,4,5 --xywh 2,3,4,5", 2, "cannot be used with"),
        ("select in --encoding klingon", 2, "--encoding"),
        ("select in --algorithm paper --group id", 2, "does not cover groups"),
        ("select - --obstacles -", 2, "standard input"),
        ("color in --group id", 2, "--group"),
        ("select missing", 1, "cannot read missing"),
        ("select in --weight size", 1, "there is no column 'size'"),
    ] {
        sandbox.run(arguments).fails(code, cause);
    }
}
