//! The `rectsolve` command.

fn main() -> std::process::ExitCode {
    rectsolve::run(std::env::args_os().collect()).into()
}
