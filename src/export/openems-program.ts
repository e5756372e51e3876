import { POST_SIDE } from '../analysis/field/mesh.js';

/** The part of em/openems.py that is the same for every design. */
export const OPENEMS_PROGRAM = `
import argparse
import os
import tempfile

import numpy as np

# The bindings of openEMS 0.0.35 use two aliases that numpy 1.24 removed.
for alias, kind in (("float", float), ("int", int)):
    if alias not in vars(np):
        setattr(np, alias, kind)

from CSXCAD import ContinuousStructure
from openEMS import openEMS
from openEMS.physical_constants import C0, EPS0

CORNERS = [(-1, 1), (1, 1), (1, -1), (-1, -1)]  # of ports 1 to 4
LEAD_END = PORT[0] + 6 * HEIGHT  # each feed runs on past its reference plane, to a source or a load
AIR = 12 * HEIGHT
THREADS = min(4, max(1, (os.cpu_count() or 1) // 2))  # the engine stalls if its threads have to share a core
POST = ${POST_SIDE}  # side of the square post with a round via's inductance, over the drill


def inset(box, dx, dy):
    """Moves a box's sides inwards, except those on a mirror plane."""
    x0, y0, x1, y1 = box
    return (x0 + dx if x0 > 0 else 0, y0 + dy if y0 > 0 else 0, x1 - dx, y1 - dy)


def shapes(cell):
    """The boxes as they are meshed. A sheet acts as if it reached a third of a cell past its last mesh line."""
    d = cell / 3 - EDGE_GROWTH
    x, y, width = PORT
    sheets = [inset(box, d, d) for box in COPPER]
    lead = (x - cell, y - width / 2 + d, LEAD_END, y + width / 2 - d)
    halves = [(vx, vy, max(POST * drill / 2 - cell / 3, cell / 4)) for vx, vy, drill in VIAS]
    posts = [(vx - r, vy - r, vx + r, vy + r) for vx, vy, r in halves]
    return sheets, lead, posts, GAP and inset(GAP, d, -d)


def edges(sheets, axis):
    """The outline's edges across one axis, longest first, as (position, +1 or -1 for the bare side)."""
    def covered(along, across):
        return any(b[axis] < along < b[axis + 2] and b[1 - axis] < across < b[3 - axis] for b in sheets)

    cuts = sorted({b[k] for b in sheets for k in (1 - axis, 3 - axis)})
    found = {}
    for at in {b[k] for b in sheets for k in (axis, axis + 2)} - {0, LEAD_END}:
        for side in (-1, 1):
            found[at, side] = sum(high - low for low, high in zip(cuts, cuts[1:])
                                  if covered(at - side * 1e-5, (low + high) / 2)
                                  and not covered(at + side * 1e-5, (low + high) / 2))
    return sorted((edge for edge in found if found[edge] > 1e-4), key=lambda edge: (-found[edge], edge))


def mesh_axis(required, outline, cell, coarse):
    """Lines from 0 outwards: on each edge, one cell either side of it, and growing smoothly in between."""
    lines = []
    wishes = [(at, cell / 3) for at in required[:2] + [at for at, _ in outline] + required[2:]]
    wishes += [(at + way * side * cell, 0.6 * cell) for way in (1, -1) for at, side in outline]
    for at, room in wishes:
        if at >= 0 and all(abs(at - line) > room for line in lines):
            lines.append(at)
    lines.sort()

    def size(at):
        return min(coarse, cell + 0.35 * min(abs(at - edge) for edge, _ in outline))

    return np.array(lines[:1] + [at for pair in zip(lines, lines[1:]) for at in subdivide(*pair, size)])


def subdivide(start, stop, size, pace=0.01):
    """The lines after start, up to stop. Walks there in steps of a small share of a cell, and deals the steps out evenly."""
    walk = [start]
    while walk[-1] < stop:
        walk.append(walk[-1] + pace * size(walk[-1]))
    steps = len(walk) - 1
    count = max(1, round(steps * pace))
    return [walk[steps * n // count] for n in range(1, count)] + [stop]


def build(cell, driven):
    """The model with one of its ports driven: "feed" or "gap". Returns it, its ports, and its number of steps."""
    sheets, lead, posts, gap = shapes(cell)
    coarse = 1e3 * C0 / (SPAN[1] * F0) / np.sqrt(PERMITTIVITY) / 40
    probe = min(HEIGHT / 2, coarse)
    details = posts + ([gap] if gap else [])
    sides = [[box[k] for box in details for k in (axis, axis + 2)] for axis in (0, 1)]
    top = max(box[3] for box in sheets)
    half = [
        mesh_axis([0, PORT[0], PORT[0] - probe, PORT[0] + probe, LEAD_END, LEAD_END + AIR] + sides[0],
                  edges(sheets + [lead], 0), cell, coarse),
        mesh_axis([0, top + AIR] + sides[1] + [PORT[1]], edges(sheets + [lead], 1), cell, coarse),
    ]
    x, y = (np.concatenate([-lines[:0:-1], lines]) for lines in half)
    z = mesh_axis([0, HEIGHT + 1.5 * AIR], [(HEIGHT, 1)], cell, coarse)

    def place(box, corner, z0=HEIGHT, z1=HEIGHT, margin=0):
        """A box in one corner, on mesh lines: a sheet that misses its line by rounding would vanish."""
        ends = [sorted(corner[k] * half[k][np.abs(half[k] - box[n]).argmin()] for n in (k, k + 2)) for k in (0, 1)]
        return ([ends[0][0] - margin, ends[1][0] - margin, z0], [ends[0][1] + margin, ends[1][1] + margin, z1])

    # A direct current circles the ring long after the ports are quiet, so the run ends by time and not by energy.
    bandwidth = 6 * F0
    step = 0.99e-3 / C0 / np.sqrt(sum(np.diff(lines).min() ** -2 for lines in (x, y, z)))
    # The gap ports damp it quickly. Without them it rings for much longer, and a run cut short reads off centre.
    steps = int((3 / bandwidth + (3 if GAP else 10) / F0) / step)
    fdtd = openEMS(NrTS=steps, EndCriteria=1e-12)
    fdtd.SetTimeStep(step)
    fdtd.SetGaussExcite(0, bandwidth)
    fdtd.SetBoundaryCond(["MUR", "MUR", "MUR", "MUR", "PEC", "MUR"])
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    csx.GetGrid().SetDeltaUnit(1e-3)
    for name, lines in zip("xyz", (x, y, z)):
        csx.GetGrid().SetLines(name, lines)

    kappa = 2 * np.pi * F0 * EPS0 * PERMITTIVITY * LOSS_TANGENT
    csx.AddMaterial("substrate", epsilon=PERMITTIVITY, kappa=kappa).AddBox([x[2], y[2], 0], [x[-3], y[-3], HEIGHT])
    perfect = csx.AddMetal("vias_and_leads")
    copper = perfect
    if CONDUCTIVITY:
        copper = csx.AddConductingSheet("copper", conductivity=CONDUCTIVITY, thickness=THICKNESS * 1e-3)

    feeds, gaps = [], []
    for n, corner in enumerate(CORNERS):
        for box in sheets:
            copper.AddBox(*place(box, corner, margin=1e-5), priority=10)
        for box in posts:
            perfect.AddBox(*place(box, corner, z0=0), priority=20)
        low, high = place((PORT[0],) + lead[1:], corner)
        outer, inner = (high[0], low[0]) if corner[0] > 0 else (low[0], high[0])
        feeds.append(fdtd.AddMSLPort(
            n + 1, perfect, [outer, low[1], HEIGHT], [inner, high[1], 0], "x", "z", priority=15, Feed_R=Z0,
            MeasPlaneShift=abs(outer - inner), excite=-1 if n == 0 and driven == "feed" else 0))
        if gap:
            # openEMS's lumped elements have no series inductance, so each gap is a port that is closed afterwards.
            gaps.append(fdtd.AddLumpedPort(n + 5, Z0, *place(gap, corner), "y", priority=15,
                                           excite=1 if n == 0 and driven == "gap" else 0))
    return fdtd, csx, feeds, gaps, steps


def simulate(cell, frequencies, folder):
    """Voltages and currents, each indexed [run, kind of port, corner, frequency]."""
    runs = ["feed", "gap"] if GAP else ["feed"]
    volts, amps = [], []
    for number, driven in enumerate(runs, 1):
        fdtd, _, feeds, gaps, steps = build(cell, driven)
        print(f"Run {number} of {len(runs)}: {steps} steps", flush=True)
        path, here = os.path.join(folder, driven), os.getcwd()
        fdtd.Run(path, cleanup=True, verbose=0, numThreads=THREADS)
        os.chdir(here)
        for port in feeds + gaps:
            port.ReadUIData(path, frequencies)
        # Every gap port points along +y; turn the lower two over, so that they are mirror images of the upper two.
        kinds = [[(1, port) for port in feeds], [(corner[1], port) for corner, port in zip(CORNERS, gaps)]][:len(runs)]
        volts.append([[sign * port.uf_tot for sign, port in kind] for kind in kinds])
        amps.append([[sign * port.if_tot for sign, port in kind] for kind in kinds])
    return np.array(volts), np.array(amps)


def scattering(volts, amps, frequencies):
    """Splits the runs into the four mirror modes, closes each with the capacitor, and recombines them."""
    s = np.zeros((len(frequencies), 4, 4), complex)
    for odd_x, odd_y in ((0, 0), (1, 0), (0, 1), (1, 1)):
        mode = np.array([sx ** odd_x * sy ** odd_y for sx, sy in CORNERS])
        v, i = (np.einsum("rkcf,c->fkr", values, mode) for values in (volts, amps))
        z = v @ np.linalg.inv(i)
        z_in = z[:, 0, 0]
        if PART:
            omega = 2 * np.pi * frequencies
            part = PART[2] + 1j * omega * PART[1] * 1e-9 + 1 / (1j * omega * PART[0] * 1e-12)
            z_in = z_in - z[:, 0, 1] * z[:, 1, 0] / (z[:, 1, 1] + part)
        s += ((z_in - Z0) / (z_in + Z0))[:, None, None] * np.outer(mode, mode) / 4
    return s


def write_touchstone(path, frequencies, s):
    if not np.isfinite(s).all():
        raise SystemExit("The simulation did not converge; try another --cell.")
    with open(path, "w") as file:
        file.write("! Simulated by openEMS. Ports: 1 input, 2 through, 3 coupled, 4 isolated\\n")
        file.write(f"# GHz S RI R {Z0}\\n")
        for frequency, matrix in zip(frequencies, s):
            rows = (" ".join(f"{value.real:9.6f} {value.imag:9.6f}" for value in row) for row in matrix)
            file.write(f"{frequency / 1e9:12.9f} " + ("\\n" + 13 * " ").join(rows) + "\\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--output", default=os.path.join(os.path.dirname(os.path.abspath(__file__)), "openems.s4p"))
    parser.add_argument("--cell", type=float, default=CELL, help="mesh cell at copper edges, in mm")
    parser.add_argument("--xml", help="only write the geometry, to view in AppCSXCAD")
    arguments = parser.parse_args()
    if arguments.xml:
        fdtd, csx, *_ = build(arguments.cell, "feed")
        csx.Write2XML(arguments.xml)
        return
    frequencies = F0 * np.linspace(*SPAN, 801)
    with tempfile.TemporaryDirectory() as folder:
        volts, amps = simulate(arguments.cell, frequencies, folder)
    write_touchstone(arguments.output, frequencies, scattering(volts, amps, frequencies))
    print("Wrote", arguments.output)


if __name__ == "__main__":
    main()
`;
