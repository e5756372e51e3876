"""Measures copper with Shapely. The file holds a list of layers, each a list of outlines and a point on its RF copper.

For each, it prints the least gap between any two pieces and the least round the RF copper.
"""
import json
import sys
from itertools import combinations

from shapely.geometry import Point, Polygon
from shapely.ops import unary_union


def measure(layer):
    # Two nanometres join pieces that abut along a sloping cut.
    copper = unary_union([Polygon(outline).buffer(2e-6, join_style=2) for outline in layer["outlines"]])
    pieces = list(getattr(copper, "geoms", [copper]))
    rf = Point(layer["rf"])
    gaps = [(a.distance(b), a.contains(rf) or b.contains(rf)) for a, b in combinations(pieces, 2)]
    return {
        "leastMm": min((mm for mm, _ in gaps), default=None),
        "fromRfMm": min((mm for mm, is_rf in gaps if is_rf), default=None),
    }


with open(sys.argv[1]) as file:
    print(json.dumps([measure(layer) for layer in json.load(file)]))
