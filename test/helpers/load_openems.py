"""Simulates the load on port 4 in openEMS, with each resistor as a film on an alumina body. Prints its reflection.

The one argument is JSON, in mm: the load's boxes and vias, on a feed that comes along +x to the plane x = 0.
"""
import json
import sys
import tempfile

import numpy as np

for alias, kind in (("float", float), ("int", int)):
    if alias not in vars(np):
        setattr(np, alias, kind)

from CSXCAD import ContinuousStructure
from CSXCAD.SmoothMeshLines import SmoothMeshLines
from openEMS import openEMS

job = json.loads(sys.argv[1])
h, hz, cell, half = job["height"], job["hz"], job["cell"], job["feed"] / 2
start, air = -12 * h, 8 * h
# A sheet acts as if it reached a third of a cell past its last mesh line.
inset = cell / 3
boxes = [[x0 + (inset if x0 > 0 else 0), y0 + inset, x1 - inset, y1 - inset] for x0, y0, x1, y1 in job["copper"]]
boxes += [[x0 - inset * 2, y0 + inset, x1, y1 - inset] for x0, y0, x1, y1 in job["joints"]]
posts = [[x - side, y - side, x + side, y + side] for x, y, drill in job["vias"] for side in [0.42 * drill - inset]]
bodies = [[x0, y0 + inset, x1, y1 - inset] for x0, y0, x1, y1 in job["bodies"]]
films = [[x0 + 0.2 * (x1 - x0), y0, x1 - 0.2 * (x1 - x0), y1] for x0, y0, x1, y1 in bodies]
feed, top = [start, inset - half, 0, half - inset], h + job["bodyHeight"]


def lines(wanted, low, high):
    kept = []
    for at in wanted:
        if all(abs(at - line) > 0.45 * cell for line in kept):
            kept.append(at)
    fine = SmoothMeshLines(kept + [min(kept) - cell, max(kept) + cell], cell, 1.5)
    return SmoothMeshLines([*fine, low, high], h / 1.5, 1.5)


sides = [[box[k] for box in [*bodies, *boxes, *films, *posts] for k in (axis, axis + 2)] for axis in (0, 1)]
x = lines(sides[0], start - air, max(sides[0]) + air)
y = lines([feed[1], feed[3], *sides[1]], min(sides[1]) - air, max(sides[1]) + air)
z = lines([h, top], 0, h + air)


def on_mesh(box, z0, z1):
    xs, ys = ([float(axis[np.abs(axis - box[k]).argmin()]) for k in (n, n + 2)] for n, axis in enumerate((x, y)))
    return [[xs[0], ys[0], float(z[np.abs(z - z0).argmin()])], [xs[1], ys[1], float(z[np.abs(z - z1).argmin()])]]


fdtd = openEMS(NrTS=10 ** 6, MaxTime=1.1e-9, EndCriteria=1e-12)
fdtd.SetGaussExcite(0, 8e9)
fdtd.SetBoundaryCond(["MUR", "MUR", "MUR", "MUR", "PEC", "MUR"])
csx = ContinuousStructure()
fdtd.SetCSX(csx)
csx.GetGrid().SetDeltaUnit(1e-3)
for name, axis in zip("xyz", (x, y, z)):
    csx.GetGrid().SetLines(name, axis)
csx.AddMaterial("board", epsilon=job["permittivity"]).AddBox([x[2], y[2], 0], [x[-3], y[-3], h])
alumina, metal = csx.AddMaterial("alumina", epsilon=9.8), csx.AddMetal("metal")
shapes = [*((box, h, h) for box in boxes), *((post, 0, h) for post in posts)]
for n, (body, film) in enumerate(zip(bodies, films)):
    alumina.AddBox(*on_mesh(body, h, top))
    shapes += [([at, body[1], at, body[3]], h, top) for at in (body[0], body[2])]
    shapes += [([body[0], body[1], film[0], body[3]], top, top), ([film[2], body[1], body[2], body[3]], top, top)]
    csx.AddLumpedElement(f"film{n}", ny="x", caps=False, R=job["ohm"]).AddBox(*on_mesh(film, top, top), priority=10)
for shape in shapes:
    metal.AddBox(*on_mesh(*shape), priority=20)
low, high = on_mesh(feed, h, 0)
port = fdtd.AddMSLPort(1, metal, low, high, "x", "z", excite=-1, Feed_R=50, MeasPlaneShift=7 * h, priority=15)
with tempfile.TemporaryDirectory() as folder:
    fdtd.Run(folder, verbose=0, numThreads=1)
    port.CalcPort(folder, np.array([hz]), ref_impedance=50, ref_plane_shift=-low[0])
reflection = (port.uf_ref / port.uf_inc)[0]
print(json.dumps({"re": reflection.real, "im": reflection.imag}))
