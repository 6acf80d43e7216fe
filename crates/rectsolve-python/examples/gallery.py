"""Draws the gallery of docs/python.md. Run it from the repository's root: gallery.py OUTPUT."""

import csv
import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import shapely
from matplotlib.axes import Axes

from rectsolve.matplotlib import label_lines, label_pie, label_points, label_shapes

FONT = 7


def rows(name: str) -> list[dict[str, str]]:
    with Path("data", name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def scatter(ax: Axes) -> None:
    countries = sorted(rows("countries.csv"), key=lambda it: -float(it["log_population"]))
    x, y = ([float(it[key]) for it in countries] for key in ("log_area", "log_population"))
    ax.scatter(x, y, s=8, linewidths=0)
    label_points(ax, x[:30], y[:30], [it["name"] for it in countries[:30]], fontsize=FONT)
    ax.set(title="label_points", xlabel="log area", ylabel="log population")


def areas(ax: Axes) -> None:
    """The made-up island, shared out among its largest towns."""
    towns = sorted(rows("island-towns.csv"), key=lambda it: -float(it["weight"]))[:16]
    points = shapely.points([(float(it["longitude"]), float(it["latitude"])) for it in towns])
    waters = json.loads(Path("data/island-water.geojson").read_text("utf-8"))["features"]
    sea = max((shapely.geometry.shape(it["geometry"]) for it in waters), key=lambda it: it.area)
    land = shapely.Polygon(max(sea.interiors, key=lambda it: it.length))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(points), extend_to=sea))
    districts = [next(it for it in cells if it.contains(point)) & land for point in points]
    for at, district in enumerate(districts):
        for part in shapely.get_parts(district):
            ax.fill(*part.exterior.xy, color=f"C{at % 10}", alpha=0.2, ec="0.3", lw=0.5)
    ax.set(title="label_shapes", xticks=[], yticks=[])
    label_shapes(ax, districts, [it["name"] for it in towns], fontsize=FONT)


def lines(ax: Axes) -> None:
    for at, walk in enumerate(np.random.default_rng(3).normal(size=(10, 40)).cumsum(axis=1)):
        ax.plot(walk, linewidth=1, label=f"random walk {at + 1}")
    ax.set(title="label_lines")
    label_lines(ax, fontsize=FONT)


def pie(ax: Axes) -> None:
    countries = sorted(rows("countries.csv"), key=lambda it: -float(it["log_population"]))[:18]
    wedges = ax.pie([10 ** float(it["log_population"]) for it in countries], startangle=100)[0]
    ax.set(title="label_pie")
    label_pie(ax, wedges, [it["name"] for it in countries], fontsize=FONT)


def main(output: str) -> None:
    plt.rcParams["font.size"] = 8
    figure = plt.figure(figsize=(10, 7), dpi=110, layout="constrained")
    panels = np.ravel(figure.subfigures(2, 2, squeeze=False))
    for draw, panel in zip((scatter, areas, lines, pie), panels, strict=True):
        draw(panel.subplots())
    figure.savefig(output)


if __name__ == "__main__":
    main(sys.argv[1])
