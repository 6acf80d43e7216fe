"""The types, the docstrings and the manual keep up with the settings of the jobs."""

import re
from pathlib import Path
from typing import Any

import pytest

import rectsolve
from rectsolve import _catalog, _keywords, _native

MANUAL = Path(__file__).parents[3] / "docs/python.md"


@pytest.mark.parametrize("task", _native.tasks())
def test_each_setting_is_typed_and_documented(task: str) -> None:
    typed = getattr(_keywords, f"{task.title()}Keywords").__optional_keys__
    assert typed - {"progress"} == _catalog.settings(task).keys()
    in_docstring = re.findall(r"^    (\w+): ", getattr(rectsolve, task).__doc__, re.MULTILINE)
    assert typed <= set(in_docstring)
    assert typed <= set(re.findall(r"`(\w+)[`=]", MANUAL.read_text("utf-8")))


@pytest.mark.parametrize("page", ["python.md", "dask.md"])
def test_the_examples_of_the_manual_run(
    page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    (tmp_path / "data").symlink_to(MANUAL.parents[1] / "data")
    monkeypatch.chdir(tmp_path)
    names: dict[str, Any] = {"__name__": "manual"}
    text = MANUAL.with_name(page).read_text("utf-8")
    examples = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert examples
    for at, example in enumerate(examples):
        exec(compile(example, f"example {at} of {page}", "exec"), names)
