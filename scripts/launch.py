"""Half of one launch in openEMS, for launch.mjs, which sends its geometry as JSON.

A wave comes along the microstrip from -x, and leaves along the connector's coaxial line into an absorber. The board's
edge is x = 0, the pin's axis is over y = 0, and the top copper is at z = 0. All metal is perfect, and nothing has loss.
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
from openEMS.ports import UI_data

m = json.load(sys.stdin)
cell, sizes, pin, legs = m["cellMm"], m["sizes"], m["connector"]["pin"], m["connector"]["legs"]
HZ = np.linspace(0.5e9, 6e9, 56)
axis = pin["diameterMm"] / 2
inner, bore = m["coax"]["innerMm"] / 2, m["coax"]["outerMm"] / 2
PTFE = float((59.96 * np.log(bore / inner) / m["connector"]["impedanceOhm"]) ** 2)

# Each inner foil is a sheet, and the dielectric under it takes up its thickness.
dielectrics = [ply for ply in m["plies"] if ply["kind"] != "copper"]
planes = -np.cumsum([ply["thicknessMm"] for ply in m["plies"][1:-1]])[::2]
bottom, height = planes[-1], -planes[0]

# A sheet acts as if it reached a third of a cell past its last mesh line, and real copper as if it were a little wider.
inset = cell / 3 - m["sheet"]["edgeGrowthMm"]
line, land = m["lineMm"] / 2 - inset, sizes["landWidthMm"] / 2 - inset
ground, slot = m["grounds"][1], sizes["cutOutMm"] / 2
end, wide = ground["x1"], ground["y1"]
probe = m["startX"] - max(2, 3 * height)
source = probe - max(3, 4 * height)


def mesh(required, fine, coarse, bounds):
    """The required lines, the first of any that crowd; cells of one size over `fine`, which grow beyond it."""
    lines = []
    for at in list(required) + list(fine) + list(bounds):
        if all(abs(at - other) > 0.45 * cell for other in lines):
            lines.append(at)
    lines.sort()
    filled = [lines[-1]]
    for low, high in zip(lines, lines[1:]):
        within = low >= fine[0] - cell / 2 and high <= fine[1] + cell / 2
        filled += list(np.linspace(low, high, max(1, round((high - low) / cell)) + 1 if within else 2)[:-1])
    return SmoothMeshLines(sorted(filled), coarse, 1.5)


x = mesh([0, end, m["startX"], m["pin"]["x0"], -pin["lengthMm"], probe, probe - 0.4, probe + 0.4], (-0.3, 0.2), 0.42, (source - 4, 7))
# openEMS puts a magnetic wall between its first two lines.
y = mesh([-cell / 2, cell / 2, line, land, ground["y0"] + inset] + [slot + inset] * (slot > 0), (0, bore + cell), 0.7, (wide + 2 + height,))
layers = max(3, round(height / cell))
z = mesh([0, *planes, *np.linspace(0, -height, layers + 1)], (min(bottom, axis - bore), axis + bore), 0.9, (bottom - 3, 5 + 3 * height))

fdtd = openEMS(NrTS=10**6, MaxTime=0.62e-9, EndCriteria=1e-12)
fdtd.SetGaussExcite(0, 10e9)
fdtd.SetBoundaryCond(["PML_8", "PML_8", "PMC", "MUR", "MUR", "MUR"])
csx = ContinuousStructure()
fdtd.SetCSX(csx)
csx.GetGrid().SetDeltaUnit(1e-3)
for name, lines in zip("xyz", (x, y, z)):
    csx.GetGrid().SetLines(name, lines)
metal = csx.AddMetal("metal")


def snap(lines, at):
    return lines[np.abs(lines - at).argmin()]


def box(material, x0, x1, y0, y1, z0, z1, priority=10):
    corners = [[snap(x, a), snap(y, b), snap(z, c)] for a, b, c in ((x0, y0, z0), (x1, y1, z1))]
    material.AddBox(*corners, priority=priority)


def sheet(points, level):
    metal.AddPolygon(np.array(points).T, "z", snap(z, level), priority=10)


def upper(polygon, shift):
    """A shape's side in y > 0, from the edge inwards, moved in y."""
    return [(px - 1e-6, py + shift) for px, py in polygon if py > 0]


for n, (ply, top, floor) in enumerate(zip(dielectrics, [0, *planes], planes)):
    permittivity = m["sheet"]["permittivity"] if n == 0 else ply["permittivity"]
    box(csx.AddMaterial(f"ply{n}", epsilon=float(permittivity)), x[0], 0, y[0], y[-3], floor, top, 1)
trace = [(px + 2e-6, snap(y, py) + 1e-6) for px, py in upper(m["trace"], -inset)]
sheet([(x[0], -1), (end + 1e-6, -1), *trace, (x[0], trace[-1][1])], 0)
box(metal, ground["x0"], end, ground["y0"] + inset, wide, 0, 0)
for level in planes:
    cut = upper(m["cutOut"], inset - 1e-6) if slot else []
    rim = [(cut[-1][0] + 2e-6, -1), (cut[-1][0] + 2e-6, cut[-1][1]), *cut[-2:0:-1], (end + 1e-6, cut[0][1])] if cut else [(end + 1e-6, -1)]
    sheet([(x[0], -1), *rim, (end + 1e-6, y[-3]), (x[0], y[-3])], level)
for via in m["vias"]:
    if via["y"] > 0:
        r = 0.35 * via["drillMm"]
        box(metal, via["x"] - r, via["x"] + r, via["y"] - r, via["y"] + r, bottom, 0)

# The connector. A round conductor on this mesh acts as if it were about a quarter of a cell thinner.
box(metal, 0, x[-1], y[0], legs["offsetMm"] + legs["sideMm"] / 2, axis - 3.9, axis + 3.9, 5)
csx.AddMaterial("insulator", epsilon=PTFE).AddCylinder([-1e-6, 0, axis], [x[-1] + 1, 0, axis], bore - cell / 4, priority=6)
metal.AddCylinder([-1e-6, 0, axis], [x[-1] + 1, 0, axis], inner + cell / 4, priority=10)
metal.AddCylinder([-pin["lengthMm"] - 1e-6, 0, axis], [0, 0, axis], axis + cell / 4, priority=10)
box(metal, -pin["lengthMm"], end, y[0], axis - cell / 4, 0, axis)
for level, way in ((0, 1), (bottom, -1)):
    box(metal, ground["x0"] + 0.4, 0, legs["offsetMm"] - legs["sideMm"] / 2, legs["offsetMm"] + legs["sideMm"] / 2, level, level + way * legs["sideMm"])
    for fillet in m["groundLands"][3:]:
        box(metal, -0.3, 0, fillet["y0"], legs["offsetMm"], level, level + way * 0.3)

box(csx.AddExcitation("source", 0, [0, 0, -1]), source, source, y[0], line, -height, 0, 0)


def probes(name, at, low, high, reach, floor, ceiling):
    """The voltage at three places along a line, and the current of half of its conductor between them."""
    n = np.abs(x - at).argmin()
    for k in range(3):
        csx.AddProbe(f"{name}u{k}", 0).AddBox([x[n + k - 1], y[1], low], [x[n + k - 1], y[1], high])
    for k in range(2):
        middle = (x[n + k - 1] + x[n + k]) / 2
        csx.AddProbe(f"{name}i{k}", 1, norm_dir=0).AddBox([middle, y[1] - 1e-3, floor], [middle, reach, ceiling])


def read(name, folder):
    """The line's own impedance, and the voltage and the current on it."""
    u = [-v for v in UI_data([f"{name}u{k}" for k in range(3)], folder, HZ).ui_f_val]
    i = [2 * v for v in UI_data([f"{name}i{k}" for k in range(2)], folder, HZ).ui_f_val]
    current = (i[0] + i[1]) / 2
    return np.sqrt(u[1] * (u[2] - u[0]) / (2 * current * (i[1] - i[0]))), u[1], current


probes("strip", probe, -height, 0, line + cell, -height / layers, cell)
probes("coax", 2.5, axis + bore + cell, axis, inner + 2 * cell, axis - inner - 2 * cell, axis + inner + 2 * cell)
with tempfile.TemporaryDirectory() as folder:
    fdtd.Run(folder, verbose=0, numThreads=1)
    impedance, volts, amps = read("strip", folder)
    _, out_volts, out_amps = read("coax", folder)
reflection = (volts - impedance * amps) / (volts + impedance * amps)
decibels = 20 * np.log10(np.abs(reflection))
spots = ", ".join(f"{decibels[n]:.1f} at {HZ[n] / 1e9:g}" for n in (5, 20, 35, 55))
print(f"worst {decibels.max():.1f} dB to 6 GHz ({spots} GHz); as meshed, the strip has {impedance[20].real:.1f} ohm "
      f"and the coaxial line {abs(out_volts / out_amps)[20]:.1f}; {len(x) * len(y) * len(z)} cells")
