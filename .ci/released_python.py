"""Holds the installed Python package to the release in the folder that RECTSOLVE_RELEASE names.

It runs the release's examples. Then mypy confirms that each public function takes all that it
took, and that each public class has all that it had, at types that fit the released ones.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = Path("crates/rectsolve-python")
# In this order each page finds the names that it needs.
PAGES = ["docs/python.md", "README.md", "docs/dask.md", f"{PACKAGE}/README.md"]


def run_examples(release: Path) -> None:
    os.environ["MPLBACKEND"] = "agg"
    os.chdir(release)
    names: dict[str, object] = {"__name__": "manual"}
    for page in PAGES:
        text = (release / page).read_text("utf-8")
        for at, example in enumerate(re.findall(r"```python\n(.*?)```", text, re.DOTALL)):
            exec(compile(example, f"example {at} of {page}", "exec"), names)  # noqa: S102


def exports(module: Path) -> list[str]:
    for statement in ast.parse(module.read_text("utf-8")).body:
        if isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) == "__all__":
            return list(ast.literal_eval(statement.value))
    raise ValueError(f"{module} has no __all__")


def members(name: str, classes: dict[str, ast.ClassDef]) -> set[str]:
    """The public methods and attributes of a class, with those of its bases in the package."""
    definition = classes[name]
    found = {it.name for it in definition.body if isinstance(it, ast.FunctionDef)}
    found |= {ast.unparse(it.target) for it in definition.body if isinstance(it, ast.AnnAssign)}
    for node in ast.walk(definition):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "self":
            found.add(node.attr)
    for base in set(map(ast.unparse, definition.bases)) & classes.keys():
        found |= members(base, classes)
    return {it for it in found if not it.startswith("_")}


def demands(copy: Path, folder: Path) -> Iterator[str]:
    """Functions that pass mypy only if the names that `folder` exports are kept.

    A variable has the type of its first value, which is the released one. So that both sides speak
    of the same classes, each released class is renamed, and today's takes its place.
    """
    suffix = "".join(f".{it}" for it in folder.relative_to(copy).parts)
    old, new = f"{copy.name}{suffix}", f"rectsolve{suffix}"
    yield f"import {old}, {new}"
    names = exports(folder / "__init__.py")
    for file in sorted(folder.glob("_[a-z]*.py")):
        text = file.read_text("utf-8")
        classes = {it.name: it for it in ast.parse(text).body if isinstance(it, ast.ClassDef)}
        for name in sorted(classes.keys() & names):
            names.remove(name)
            renamed = f"from {new} import {name} as {name}\n\\1class Released{name}"
            text = re.sub(rf"^((?:@.*\n)*)class {name}\b", renamed, text, flags=re.MULTILINE)
            yield f"import {old}.{file.stem}"
            pair = f"old: {old}.{file.stem}.Released{name}, new: {new}.{name}"
            for member in sorted(members(name, classes)):
                yield f"def _({pair}) -> None: it = old.{member}; it = new.{member}"
        file.write_text(text, "utf-8")
    for name in names:
        yield f"def _() -> None: it = {old}.{name}; it = {new}.{name}"


def check_types(release: Path) -> None:
    copy = release / "released"
    shutil.copytree(release / PACKAGE / "python/rectsolve", copy)
    folders = sorted(it.parent for it in copy.rglob("__init__.py"))
    user = release / "user.py"
    user.write_text("\n".join(line for it in folders for line in demands(copy, it)), "utf-8")
    # With today's configuration and folder, mypy has the libraries in its cache already.
    command = [sys.executable, "-m", "mypy", "--cache-dir", str(ROOT / "target/mypy-python")]
    command += ["--pretty", "python", str(user)]
    if subprocess.run(command, cwd=ROOT / PACKAGE, check=False).returncode:
        sys.exit(1)


if __name__ == "__main__":
    for check in (check_types, run_examples):
        check(Path(os.environ["RECTSOLVE_RELEASE"]))
