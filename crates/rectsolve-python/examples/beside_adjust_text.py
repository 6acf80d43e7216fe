"""Draws the README's picture: python beside_adjust_text.py TOWNS.csv PICTURE.png

Needs pandas and adjustText. The towns are data/towns-ch-points.csv.
"""

import sys

import adjustText
import matplotlib.pyplot as plt
import pandas as pd

from rectsolve.matplotlib import label_points

places = pd.read_csv(sys.argv[1])
is_district = places.name.str.contains("Kreis")
towns = places[~is_district].nlargest(90, "population")
figure, (left, right) = plt.subplots(1, 2, figsize=(11, 3.9), layout="constrained")
for ax, title in (left, "adjustText"), (right, "rectsolve"):
    ax.scatter(towns.longitude, towns.latitude, s=9, linewidths=0)
    ax.set(title=title, xticks=[], yticks=[])
    ax.margins(0.08)

rows = zip(towns.longitude, towns.latitude, towns.name, strict=True)
texts = [left.text(x, y, name, fontsize=7, ha="center", va="center") for x, y, name in rows]
arrows = {"arrowstyle": "-", "color": "0.45", "linewidth": 0.5}
adjustText.adjust_text(texts, towns.longitude, towns.latitude, ax=left, arrowprops=arrows)

labels = label_points(right, towns.longitude, towns.latitude, towns.name, fontsize=7)

figure.savefig(sys.argv[2], dpi=130)
print(labels)
