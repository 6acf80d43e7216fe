"""The answers, their proofs, and their agreement with the command."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import rectsolve
from boxes import CHAIN, CHAIN_WEIGHTS, CORNERS, best_weight, overlaps, scattered, weights_for


def command(*arguments: object) -> subprocess.CompletedProcess[str]:
    line = [sys.executable, "-m", "rectsolve", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("seed", range(5))
def test_select_finds_the_optimum(seed: int) -> None:
    boxes = scattered(10, seed)
    weights = weights_for(boxes)
    best = rectsolve.select(boxes, weights)
    assert best.weight == best.upper_bound == best_weight(boxes, weights)
    assert (best.optimal, best.gap) == (True, 0)
    assert weights[best.mask].sum() == best.weight
    assert best.chosen.tolist() == np.flatnonzero(best.mask).tolist()
    assert not overlaps(boxes[best.chosen]).any()


def test_color_separates_what_overlaps() -> None:
    boxes = scattered(300)
    layers = rectsolve.color(boxes)
    assert not (overlaps(boxes) & (layers.colors[:, None] == layers.colors)).any()
    assert 1 < layers.lower_bound <= layers.num_colors == layers.colors.max() + 1


def test_the_command_gives_the_same_rows_and_accepts_the_certificate(tmp_path: Path) -> None:
    boxes, rows = scattered(400), np.arange(400)
    frame = pd.DataFrame(boxes, columns=CORNERS)
    frame = frame.assign(row=rows, bid=weights_for(boxes), page=rows % 2, item=rows // 3)
    source, answer, proof = tmp_path / "in.csv", tmp_path / "out.csv", tmp_path / "proof.json"
    frame.to_csv(source, index=False)
    flags = ["--weight=bid", "--by=page", "--group=item", "--padding=0.25"]
    assert command("select", source, "-o", answer, "--effort=fast", *flags).returncode == 0
    best = rectsolve.select(
        frame, weight="bid", by="page", group="item", padding=0.25, effort="fast", certificate=True
    )
    assert best.chosen.tolist() == pd.read_csv(answer)["row"].tolist()
    proof.write_text(best.certificate or "")
    assert "valid" in command("check", source, answer, "--certificate", proof, *flags).stdout


def test_the_command_fails_with_its_own_statuses() -> None:
    assert command("--version").stdout.split() == ["rectsolve", rectsolve.__version__]
    assert command("select", "no-such-file.csv").returncode == 1
    assert command("select", "--no-such-flag").returncode == 2


@pytest.mark.parametrize(
    ("keywords", "chosen"),
    [
        ({}, [0, 2]),
        ({"by": ["a", "b", "b"]}, [0, 1]),
        ({"by": [np.ones(3), pd.Series([1, 1, 2])]}, [1, 2]),
        ({"by": [("a", 1, 1), ("b", 1, 1), ("b", 1, 1)]}, [0, 1]),
        ({"by": np.array([[1, 1], [2, 1], [1, 1]])}, [0, 1, 2]),
        ({"group": [7, None, 7]}, [1]),
        ({"require": np.array([False, True, False])}, [1]),
        ({"obstacles": [(4.5, 0, 6, 1)]}, [1]),
        ({"padding": np.float32(0.5)}, [1]),
        ({"padding": 0.5, "touching": "allow"}, [0, 2]),
        ({"group": None, "seed": np.int64(3), "threads": 2}, [0, 2]),
    ],
)
def test_keywords_reach_the_job(keywords: dict[str, Any], chosen: list[int]) -> None:
    best = rectsolve.select(CHAIN, CHAIN_WEIGHTS, certificate=True, **keywords)
    assert best.chosen.tolist() == chosen
    keywords = {name: value for name, value in keywords.items() if name != "seed"}
    assert rectsolve.check(CHAIN, best, weight=CHAIN_WEIGHTS, **keywords).value == best.weight


def test_prefer_settles_a_tie() -> None:
    for rows in [1], [0, 2]:
        mask = np.isin(range(3), rows)
        earlier = rectsolve.select(CHAIN, [1, 2, 1], require=mask)
        for prefer in rows, mask, earlier, np.array(CHAIN)[rows]:
            assert rectsolve.select(CHAIN, [1, 2, 1], prefer=prefer).chosen.tolist() == rows


def test_all_says_why_and_skipped_rows_keep_their_places() -> None:
    boxes = [(0, 0, None, 1), *CHAIN[:2], (9, 9, 9, 9)]
    with pytest.warns(rectsolve.InputWarning, match="row 0") as caught:
        best = rectsolve.select(boxes, [1, 3, 4, -1], skip_invalid=True, all=True)
    assert caught[0].filename == __file__
    assert best.mask.tolist() == [False, False, True, False]
    assert best.blocked_by is not None
    assert best.blocked_by.tolist() == [None, 2, None, "weight not positive"]
    assert (best.report["skipped"], best.report["stop"]) == (1, "finished")
    with pytest.warns(rectsolve.InputWarning):
        colors = rectsolve.color(boxes, skip_invalid=True).colors
    assert (colors[0], colors[1] + colors[2]) == (-1, 1)


def test_check_takes_plain_answers_and_refuses_false_ones(tmp_path: Path) -> None:
    proof = rectsolve.select(CHAIN, certificate=True).certificate or ""
    (tmp_path / "proof.json").write_text(proof)
    for certificate in proof, proof.encode(), json.loads(proof), tmp_path / "proof.json":
        assert rectsolve.check(CHAIN, [0, 2], certificate=certificate).optimal
    verdict = rectsolve.check(CHAIN, [False, True, False], certificate=proof)
    assert (verdict.value, verdict.bound, verdict.optimal) == (1, 2, False)
    for answer, complaint in ([0, 1], "overlap"), ([0, 0], "repeated"), ([3], "3 rows"):
        with pytest.raises(ValueError, match=f"^answer.*{complaint}"):
            rectsolve.check(CHAIN, answer, certificate=proof)
    with pytest.raises(ValueError, match=r"^certificate"):
        rectsolve.check(CHAIN, [0, 2], certificate=proof, weight=CHAIN_WEIGHTS)
    with pytest.raises(ValueError, match="malformed"):
        rectsolve.check(CHAIN, [0, 2], certificate=proof[:-2])

    layers = rectsolve.color(CHAIN, certificate=True)
    assert rectsolve.check(CHAIN, layers).value == 2
    assert rectsolve.check(CHAIN, [0, 1, 2], certificate=layers.certificate).value == 3
    with pytest.raises(ValueError, match="row 1 and row 2 overlap"):
        rectsolve.check(CHAIN, [0, 1, 1], certificate=layers.certificate)


def test_results_print_their_figures_and_pictures() -> None:
    frame = pd.DataFrame(CHAIN, columns=CORNERS).assign(**{"<w>": CHAIN_WEIGHTS})
    best = rectsolve.select(frame, "<w>", svg=True)
    assert repr(best).startswith("<Selection: selected 2 of 3 boxes: weight 6")
    assert "&lt;w&gt;" in best._repr_html_()
    assert "<img" in best._repr_html_()
    assert ElementTree.fromstring(best.svg or "").tag.endswith("svg")
