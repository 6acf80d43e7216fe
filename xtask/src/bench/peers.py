"""Runs one general-purpose solver for `cargo xtask bench --peers`.

It reads the weights and the finished graph or cliques that the harness left in a folder, and
prints the events that worker.rs defines, one JSON object a line. Groups are already in them: as
edges between their members, or as one clique each.
"""

import argparse
import heapq
import json
import math
import os
import sys
import time
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

# Weights that are not integers are scaled to about this total: fine enough to change no ranking,
# and far from where CP-SAT's sums would overflow.
INTEGER_TOTAL = 2**40
# CHILS cannot report while it runs, so it starts afresh with each of these shares of the limit.
CHILS_SHARES = (1 / 64, 1 / 16, 1 / 4, 1)
# How many solutions CHILS improves side by side.
CHILS_SOLUTIONS = 8
# The full algorithm alternates two phases this long. For short runs, its documentation advises the
# local search alone.
CHILS_PHASE_SECONDS = 10


@dataclass(frozen=True)
class Task:
    job: str
    folder: Path
    limit: float
    threads: int
    seed: int

    def weights(self) -> list[float]:
        return [max(weight, 0.0) for weight in array("d", (self.folder / "weights").read_bytes())]

    def integer_weights(self) -> tuple[list[int], float]:
        """The weights times a scale, rounded up so that a bound on them stays true."""
        weights = self.weights()
        total = sum(weights)
        whole = total <= INTEGER_TOTAL and all(weight.is_integer() for weight in weights)
        scale = 1.0 if whole else INTEGER_TOTAL / total
        return [math.ceil(weight * scale) for weight in weights], scale

    def model(self) -> Any:
        """The rows of a plan, or the intervals of `layers`."""
        return json.loads((self.folder / "model.json").read_bytes())

    def edges(self) -> Iterator[tuple[int, int]]:
        ends = array("I", (self.folder / "edges").read_bytes())
        return zip(ends[::2], ends[1::2], strict=True)

    def cliques(self) -> Iterator[Sequence[int]]:
        """The file has each clique's size, and then its members."""
        words = array("I", (self.folder / "cliques").read_bytes())
        start = 0
        while start < len(words):
            end = start + 1 + words[start]
            yield words[start + 1 : end]
            start = end


def emit(event: str, **fields: object) -> None:
    print(json.dumps({"event": event, **fields}), flush=True)


class Clock:
    """Starts once the model is built, which the peers get for free."""

    def __init__(self, package: str) -> None:
        emit("start", version=f"{package} {metadata.version(package)}")
        self.start = time.perf_counter()

    def seconds(self) -> float:
        return time.perf_counter() - self.start

    def stop(self) -> float:
        seconds = self.seconds()
        emit("setup")
        return seconds

    def progress(self, value: float) -> None:
        emit("progress", seconds=self.seconds(), value=value)


def finish(seconds: float, answer: list[int], bound: float | None = None) -> None:
    finite = bound is not None and math.isfinite(bound)
    emit("done", seconds=seconds, answer=answer, bound=bound if finite else None)


def run_chils(task: Task) -> None:
    os.environ["OMP_NUM_THREADS"] = str(task.threads)  # read when the library loads
    import chils  # type: ignore[import-not-found, import-untyped, unused-ignore]

    weights, scale = task.integer_weights()
    best_weight, best = -1, []
    for limit in (share * task.limit for share in CHILS_SHARES):
        solver = chils.CHILS()
        for weight in weights:
            solver.add_vertex(weight)
        for first, second in task.edges():
            solver.add_edge(first, second)
        clock = Clock("chils")
        if limit > CHILS_PHASE_SECONDS:
            solver.run_full(limit, CHILS_SOLUTIONS, task.seed)
        else:
            solver.run_local_search_only(limit, task.seed)
        seconds, weight = clock.stop(), solver.get_solution_weight()
        # Its own clock leaves out its start, so count back from the end.
        idle = max(0.0, min(limit, seconds) - solver.get_solution_time())
        emit("progress", seconds=seconds - idle, value=weight / scale)
        if weight > best_weight:
            is_chosen = solver.get_solution_vertex_configuration
            best_weight, best = weight, [i for i in range(len(weights)) if is_chosen(i)]
    finish(seconds, best)


def run_cp_sat(task: Task) -> None:
    from ortools.sat.python import cp_model  # type: ignore[import-not-found, unused-ignore]

    if task.job == "plan":
        plan_with_cp_sat(task, cp_model)
        return
    weights, scale = task.integer_weights()
    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in weights]
    for clique in task.cliques():
        model.add_at_most_one(chosen[member] for member in clique)
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, weights))

    def answer(solver: Any) -> list[int]:
        return [i for i, variable in enumerate(chosen) if solver.value(variable)]

    solve_with_cp_sat(task, cp_model, model, scale, answer)


def plan_with_cp_sat(task: Task, cp_model: Any) -> None:
    """An optional interval for each row, and for boxes one more along y.

    Equal machines are one cumulative constraint, which is exact for intervals.
    """
    rows, layers = (task.model()[key] for key in ("rows", "layers"))
    model, terms, places = cp_model.CpModel(), [], []
    options, spans = defaultdict(list), defaultdict(list)
    for row in rows:
        x1, y1, x2, y2 = row["window"]
        (length, height), is_placed = row["size"], model.new_bool_var("")
        x, y = model.new_int_var(x1, x2 - length, ""), model.new_int_var(y1, y2 - height, "")
        model.add(x == x1).only_enforce_if(~is_placed)
        along = model.new_optional_fixed_size_interval_var(x, length, is_placed, "")
        across = model.new_optional_fixed_size_interval_var(y, height, is_placed, "")
        terms.append(row["gain"] * is_placed - row["rate"] * (x - x1))
        options[row["item"], row["required"]].append(is_placed)
        spans[row["part"]].append((along, across))
        places.append((is_placed, x, y))
    for (_, is_required), own in options.items():
        (model.add_exactly_one if is_required else model.add_at_most_one)(own)
    is_flat = all(row["window"][3] == 1 for row in rows)
    for part, pairs in spans.items():
        xs, ys = zip(*pairs, strict=True)
        if not is_flat:
            model.add_no_overlap_2d(xs, ys)
        elif layers[part] == 1:
            model.add_no_overlap(xs)
        else:
            model.add_cumulative(xs, [1] * len(xs), layers[part])
    model.maximize(sum(terms))

    def answer(solver: Any) -> list[int]:
        values = ([solver.value(it) for it in place] for place in places)
        placed = {at: (x, y) for at, (is_placed, x, y) in enumerate(values) if is_placed}
        lanes = dict.fromkeys(placed, 0)
        if max(layers) > 1:
            lanes = lowest_lanes(
                {at: (x, x + rows[at]["size"][0]) for at, (x, _) in placed.items()}
            )
        return [word for at, corner in placed.items() for word in (at, *corner, lanes[at])]

    solve_with_cp_sat(task, cp_model, model, 1.0, answer)


def lowest_lanes(spans: dict[int, tuple[int, int]]) -> dict[int, int]:
    """As few lanes as the intervals allow, by their keys."""
    lanes: dict[int, int] = {}
    ends: list[tuple[int, int]] = []
    for key, (start, end) in sorted(spans.items(), key=lambda it: it[1]):
        lanes[key] = heapq.heappop(ends)[1] if ends and ends[0][0] <= start else len(ends)
        heapq.heappush(ends, (end, lanes[key]))
    return lanes


def run_flow(task: Task) -> None:
    """Each layer is a unit of flow along the time axis, and an interval is an arc that pays."""
    from ortools.graph.python import min_cost_flow  # type: ignore[import-not-found, unused-ignore]

    model = task.model()
    rows, layers = model["rows"], model["layers"]
    times = sorted({time for start, end, _ in rows for time in (start, end)})
    node = {time: at for at, time in enumerate(times)}
    flow: Any = min_cost_flow.SimpleMinCostFlow()
    for start, end, weight in rows:
        flow.add_arc_with_capacity_and_unit_cost(node[start], node[end], 1, -weight)
    for at in range(len(times) - 1):
        flow.add_arc_with_capacity_and_unit_cost(at, at + 1, layers, 0)
    flow.set_node_supply(0, layers)
    flow.set_node_supply(len(times) - 1, -layers)
    clock = Clock("ortools")
    if flow.solve() != flow.OPTIMAL:
        emit("failed", reason="found no answer")
        return
    seconds = clock.stop()
    lanes = lowest_lanes({at: (row[0], row[1]) for at, row in enumerate(rows) if flow.flow(at)})
    finish(seconds, [word for pair in lanes.items() for word in pair], -flow.optimal_cost())


def solve_with_cp_sat(
    task: Task, cp_model: Any, model: Any, scale: float, answer: Callable[[Any], list[int]]
) -> None:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = task.limit
    solver.parameters.num_workers = task.threads
    solver.parameters.random_seed = task.seed

    class Listener(cp_model.CpSolverSolutionCallback):  # type: ignore[misc, name-defined, unused-ignore]
        def __init__(self, clock: Clock) -> None:
            super().__init__()
            self.clock = clock

        def on_solution_callback(self) -> None:
            self.clock.progress(self.objective_value / scale)

    clock = Clock("ortools")
    if solver.solve(model, Listener(clock)) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        emit("failed", reason="found no answer")
        return
    seconds = clock.stop()
    finish(seconds, answer(solver), solver.best_objective_bound / scale)


def run_highs(task: Task) -> None:
    import highspy  # type: ignore[import-not-found, unused-ignore]

    weights = task.weights()
    starts, members = [0], array("I")
    for clique in task.cliques():
        members.extend(clique)
        starts.append(len(members))
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(weights), len(starts) - 1
    model.sense_ = highspy.ObjSense.kMaximize
    model.col_cost_ = weights
    model.col_lower_, model.col_upper_ = [0.0] * model.num_col_, [1.0] * model.num_col_
    model.row_lower_, model.row_upper_ = [-math.inf] * model.num_row_, [1.0] * model.num_row_
    model.integrality_ = [highspy.HighsVarType.kInteger] * model.num_col_
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_, model.a_matrix_.index_ = starts, members.tolist()
    model.a_matrix_.value_ = [1.0] * len(members)

    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", task.limit)
    solver.setOptionValue("threads", task.threads)
    solver.setOptionValue("random_seed", task.seed)
    solver.setOptionValue("mip_rel_gap", 0.0)  # by default it stops 0.01% short
    solver.passModel(model)

    clock = Clock("highspy")
    solver.cbMipImprovingSolution.subscribe(
        lambda event: clock.progress(event.data_out.objective_function_value)
    )
    solver.run()
    seconds, solution = clock.stop(), solver.getSolution()
    if not solution.value_valid:
        emit("failed", reason="found no answer")
        return
    answer = [i for i, value in enumerate(solution.col_value) if round(value)]
    finish(seconds, answer, solver.getInfo().mip_dual_bound)


def run_igraph(task: Task) -> None:
    import igraph  # type: ignore[import-not-found, import-untyped, unused-ignore]

    if task.job == "keep-order":
        # The longest paths from a source before every box. Arcs run from the earlier box.
        count = len(task.weights())
        arcs = [(0, 1 + box) for box in range(count)] + [(1 + a, 1 + b) for a, b in task.edges()]
        graph = igraph.Graph(n=1 + count, edges=arcs, directed=True)
        weights = [-1.0] * len(arcs)
        clock = Clock("igraph")
        (distances,) = graph.distances(source=0, weights=weights, algorithm="bellman_ford")
        finish(clock.stop(), [-1 - int(distance) for distance in distances[1:]])
        return
    graph = igraph.Graph(n=len(task.weights()), edges=list(task.edges()))
    clock = Clock("igraph")
    colors = graph.vertex_coloring_greedy(method="dsatur")
    finish(clock.stop(), colors)


PEERS: dict[str, Callable[[Task], None]] = {
    "chils": run_chils,
    "cp-sat": run_cp_sat,
    "flow": run_flow,
    "highs": run_highs,
    "igraph": run_igraph,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("job")
    parser.add_argument("folder", type=Path)
    parser.add_argument("limit", type=float)
    parser.add_argument("threads", type=int)
    parser.add_argument("seed", type=int)
    args = parser.parse_args()
    try:
        PEERS[args.peer](Task(args.job, args.folder, args.limit, args.threads, args.seed))
    except ModuleNotFoundError as error:
        emit("failed", reason=f"{error.name} is not installed")
    sys.stdin.read()  # the harness reads this process's peak memory, and then ends it


if __name__ == "__main__":
    main()
