//! A folder in which to run the binary, and the fixtures that several tests use.

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use tempfile::TempDir;

/// Three boxes in a row, and one apart. The ends of the row outweigh its middle, which greedy takes.
pub(crate) const ROW: &str = "\
id,x1,y1,x2,y2,weight
01,0,0,2,1,3
02,1,0,4,1,5
03,3,0,5,1,3.0
04,9,9,9,9,1
";
pub(crate) const ROW_CHOSEN: &str =
    "id,x1,y1,x2,y2,weight\n01,0,0,2,1,3\n03,3,0,5,1,3.0\n04,9,9,9,9,1\n";

/// Long thin boxes that cross, whose optimum no solver proves soon.
pub(crate) fn tangle(count: u64) -> String {
    let row = |id: u64| {
        let mixed =
            |salt: u64| (id * id + salt).wrapping_mul(0x9e37_79b9_7f4a_7c15 + 2 * salt * id) >> 40;
        let (x, y, length) = (mixed(1) % 1000, mixed(2) % 1000, 20 + mixed(3) % 100);
        let (width, height) = if id.is_multiple_of(2) { (length, 3) } else { (3, length) };
        format!("{x},{y},{width},{height},{}\n", 1 + mixed(4) % 100)
    };
    std::iter::once("x,y,w,h,weight\n".to_owned()).chain((0..count).map(row)).collect()
}

pub(crate) struct Sandbox(TempDir);

/// What a finished process left.
pub(crate) struct Outcome {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Outcome {
    #[track_caller]
    pub(crate) fn succeeds(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    /// Asserts the exit status, the cause in the message, and that no rows were written.
    #[track_caller]
    pub(crate) fn fails(self, code: i32, cause: &str) {
        assert_eq!((self.code, &*self.stdout), (Some(code), ""), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "{}", self.stderr);
    }

    /// The cells of a column of the rows that were written.
    #[track_caller]
    pub(crate) fn cells(&self, column: &str) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        let delimiter = if self.stdout.contains(';') { ';' } else { ',' };
        let mut rows = self.stdout.lines().map(|row| Vec::from_iter(row.split(delimiter)));
        let at = rows.next().unwrap().iter().position(|name| *name == column).unwrap();
        Vec::from_iter(rows.map(|row| row[at])).join("|")
    }

    /// The first cell of each row below the header.
    #[track_caller]
    pub(crate) fn ids(self) -> String {
        let stdout = self.succeeds().stdout;
        Vec::from_iter(stdout.lines().skip(1).filter_map(|row| row.split(',').next())).join(" ")
    }
}

impl Sandbox {
    /// A new folder with these files, by name and content.
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, content)| sandbox.write(name, content));
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: &str) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The names of the folder's files, sorted.
    pub(crate) fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    /// The binary with `arguments`, which are split at spaces, and pipes on all three streams.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rectsolve"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// A run that has written `count` files under their temporary names, and that waits to write
    /// its report until the file `fifo` is read.
    #[cfg(unix)]
    pub(crate) fn held_before_renames(&self, arguments: &str, count: usize) -> std::process::Child {
        assert!(Command::new("mkfifo").arg(self.path("fifo")).status().unwrap().success());
        let mut child = self.command(&format!("{arguments} --report fifo")).spawn().unwrap();
        while self.names().iter().filter(|name| name.starts_with('.')).count() < count {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        child
    }

    pub(crate) fn run(&self, arguments: &str) -> Outcome {
        self.pipe(b"", arguments)
    }

    pub(crate) fn pipe(&self, input: &[u8], arguments: &str) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap().into()
    }
}
