"""A solve among threads, signals and processes. Long limits stand for searches that never end."""

import multiprocessing
import pickle
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest

import rectsolve
from boxes import scattered, weights_for

# Equal squares of like weights leave little to reduce.
HARD = scattered(3000)[:, [0, 1, 0, 1]] + [0, 0, 3, 3]
WEIGHTS = weights_for(HARD) + 1000
EASY = scattered(200)
LONG = 60


def test_a_callback_hears_true_bounds_and_can_stop_the_search() -> None:
    heard: list[rectsolve.Progress] = []

    def listen(progress: rectsolve.Progress) -> None:
        assert threading.current_thread() is threading.main_thread()
        heard.append(progress)
        if len(heard) == 3:
            raise StopIteration

    best = rectsolve.select(HARD, WEIGHTS, time_limit=LONG, progress=listen)
    assert (len(heard), best.report["stop"]) == (3, "cancelled")
    assert all(0 < it.value <= best.weight <= it.bound for it in heard)


def test_a_callback_may_fail_or_solve() -> None:
    def listen(_: rectsolve.Progress) -> None:
        raise LookupError(rectsolve.select([(0, 0, 1, 1)], [7]).weight)

    with pytest.raises(LookupError, match="7"):
        rectsolve.select(HARD, WEIGHTS, time_limit=LONG, progress=listen)


def test_the_progress_line_is_wiped(capsys: pytest.CaptureFixture[str]) -> None:
    listener = rectsolve._listener.Listener(True, [])
    assert listener.goes_on(1.0, 3, 4, 0.25, "weight 3")
    listener.close()
    assert capsys.readouterr().err.split("\r") == ["", "1.0 s: weight 3", " " * 15, ""]


def test_another_thread_runs_meanwhile_and_its_ctrl_c_is_seen() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        rectsolve.select(HARD, WEIGHTS, time_limit=LONG)
    assert caught.traceback[-1].name == "run"
    assert rectsolve.select(EASY).weight > 0


def test_slow_arguments_count_toward_the_limit() -> None:
    def rows() -> Iterator[Any]:
        time.sleep(0.3)
        yield from HARD

    best = rectsolve.select(rows(), WEIGHTS, time_limit=0.3)
    assert best.chosen.tolist() == rectsolve.select(HARD, WEIGHTS, time_limit=0).chosen.tolist()


def test_ctrl_c_is_seen_while_the_job_reads_a_column() -> None:
    class Key:
        conversions = 0

        def __str__(self) -> str:
            Key.conversions += 1
            if Key.conversions == 500:
                signal.raise_signal(signal.SIGINT)
            return "key"

    signal.signal(signal.SIGINT, signal.default_int_handler)
    frame = {"start": HARD[:, 0], "end": HARD[:, 2], "room": [Key()] * len(HARD)}
    with pytest.raises(KeyboardInterrupt):
        rectsolve.color(frame, by="room")
    assert Key.conversions == 500


def test_threads_solve_side_by_side() -> None:
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda n: rectsolve.select(EASY, threads=1 + n % 2).chosen, range(8))
        assert {tuple(it) for it in found} == {tuple(rectsolve.select(EASY).chosen)}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_forked_after_a_solve_can_solve() -> None:
    here = rectsolve.select(EASY)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        there = pool.apply_async(rectsolve.select, [EASY]).get(LONG)
    assert there.chosen.tolist() == here.chosen.tolist()


def test_results_can_be_pickled() -> None:
    layers = rectsolve.color(EASY)
    assert pickle.loads(pickle.dumps(layers)).colors.tolist() == layers.colors.tolist()
