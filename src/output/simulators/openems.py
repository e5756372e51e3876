#!/usr/bin/python3
"""openEMS model of a quadrature hybrid, written by branchline. Run it to get a four-port Touchstone file.

    /usr/bin/python3 openems.py [--output openems.s4p] [--cell MM] [--xml model.xml]

On Debian or Ubuntu: apt-get install openems python3-openems
Lengths are in mm, with the origin at the coupler's centre and z = 0 on the ground plane.
Ports: 1 input (-x, +y), 2 through (+x, +y), 3 coupled (+x, -y), 4 isolated (-x, -y).
Without connectors, the model is the coupler up to its reference planes, as in response.s4p. With them it takes in the
runs up to the launches, and each launch is added as matched line, so its planes are the board's edges, as in board.s4p.
"""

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

# The design. Each shape is given in the first quadrant and mirrored into the other three.
NAME = ...
F0 = ...  # Hz
SPAN = ...  # of F0
Z0 = ...
COPPER = ...  # x0, y0, x1, y1
VIAS = ...  # x, y, drill
PORT = ...  # x of the simulated plane, y, width
RUN = ...  # ns from the coupler to that plane
LAUNCH = ...  # ns and nepers from there to the board's edge
# The bare box between each capacitor's pads, whose current runs along y; then pF, nH of ESL and ohm of ESR.
# A box that starts at x = 0 is half the gap of a part on that axis. The values are those of the whole part.
GAPS = ...

# The stack-up. Meshing the copper's thickness or a mask would take hours, so the copper is a bare sheet with grown
# edges on a slightly different permittivity, which has a lone line's impedance and velocity. Close legs and wide stubs
# then read up to about 2 % high; `branchline verify` takes that out.
HEIGHT = ...
LID = ...  # from the laminate to a grounded cover, or None
THICKNESS = ...
EDGE_GROWTH = ...
PERMITTIVITY = ...
LOSS_TANGENT = ...
CONDUCTIVITY = ...  # S/m, lowered to allow for roughness and finish; the ground plane and vias are perfect

CELL = ...  # at copper edges
NARROWEST = ...  # arm, with its grown edges
POST = ...  # side of the square post with a round via's inductance, over the drill

CORNERS = [(-1, 1), (1, 1), (1, -1), (-1, -1)]  # of ports 1 to 4
# Each feed runs on past its reference plane and any pour, to a source or a load. A cover guides the source's own
# field, which then takes much longer to fade.
LEAD_END = max(PORT[0] + (50 if LID else 6) * HEIGHT, max(box[2] for box in COPPER) + 3 * HEIGHT)
AIR = 12 * HEIGHT
THREADS = min(4, max(1, (os.cpu_count() or 1) // 2))  # the engine stalls if its threads have to share a core


def inset(box, dx, dy):
    """Moves a box's sides inwards, except those on a mirror plane."""
    x0, y0, x1, y1 = box
    return (x0 + dx if x0 > 0 else 0, y0 + dy if y0 > 0 else 0, x1 - dx, y1 - dy)


def erode(boxes, d):
    """The boxes' union with its outline moved inwards, as boxes. Two that only touch stay joined."""
    def grid(of):
        """The lines of every side, and for each cell between them whether one of the boxes covers it."""
        xs, ys = (np.unique([0] + [max(0, box[k]) for box in of for k in (axis, axis + 2)]) for axis in (0, 1))
        covered = np.zeros((len(ys) - 1, len(xs) - 1), bool)
        for box in of:
            x0, x1 = np.searchsorted(xs, box[::2])
            y0, y1 = np.searchsorted(ys, box[1::2])
            covered[y0:y1, x0:x1] = True
        return xs, ys, covered

    def rest(of):
        """What the boxes leave bare within their bounds: each run along x, joined to its like in the rows above."""
        xs, ys, covered = grid(of)
        found, started = [], {}
        for y, row in zip(ys, np.pad(~covered, ((0, 1), (1, 1)))):
            ends = xs[np.flatnonzero(row[1:] != row[:-1])]
            runs = list(zip(ends[::2], ends[1::2]))
            found += [(run[0], started.pop(run), run[1], y) for run in list(started) if run not in runs]
            started.update({run: y for run in runs if run not in started})
        return found

    if d <= 0:
        return [inset(box, d, d) for box in boxes]
    beyond = [max(box[k] for box in boxes) + 1 for k in (2, 3)]
    return rest([tuple(np.round(inset(box, -d, -d), 9)) for box in rest(boxes + [(*beyond, *beyond)])])


def shapes(cell):
    """The boxes as they are meshed. A sheet acts as if it reached a third of a cell past its last mesh line."""
    d = cell / 3 - EDGE_GROWTH
    x, y, width = PORT
    sheets = erode(COPPER, d)
    lead = (x - cell, y - width / 2 + d, LEAD_END, y + width / 2 - d)
    halves = [(vx, vy, max(POST * drill / 2 - cell / 3, cell / 4)) for vx, vy, drill in VIAS]
    posts = [(vx - r, vy - r, vx + r, vy + r) for vx, vy, r in halves]
    return sheets, lead, posts, [inset(box, d, -d) for box, _ in GAPS]


def edges(sheets, axis):
    """The outline's edges across one axis, longest first, as (position, +1 or -1 for the bare side)."""
    def covered(along, across):
        return any(b[axis] < along < b[axis + 2] and b[1 - axis] < across < b[3 - axis] for b in sheets)

    cuts = sorted({b[k] for b in sheets for k in (1 - axis, 3 - axis)})
    found = {}
    for at in {round(b[k], 9) for b in sheets for k in (axis, axis + 2)} - {0, round(LEAD_END, 9)}:
        for side in (-1, 1):
            length = sum(high - low for low, high in zip(cuts, cuts[1:])
                         if covered(at - side * 1e-5, (low + high) / 2)
                         and not covered(at + side * 1e-5, (low + high) / 2))
            found[at, side] = round(length, 6)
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


def needed(boxes, others, x, y):
    """Leaves out each box that holds no mesh edge of its own, which openEMS would report as unused."""
    def span(low, high):
        # Lines have the even places, and the edges between them the odd ones.
        ends = [[2 * np.abs(lines - end[k]).argmin() for end in (low, high)] for k, lines in enumerate((x, y))]
        return tuple(slice(first, last + 1) for first, last in ends)

    is_edge = np.add.outer(np.arange(2 * len(x)), np.arange(2 * len(y))) % 2 == 1
    holders = np.zeros(is_edge.shape, int)
    for box in boxes + others:
        holders[span(*box)] += 1
    kept = []
    for box in boxes:
        if (is_edge[span(*box)] & (holders[span(*box)] == 1)).any():
            kept.append(box)
        else:
            holders[span(*box)] -= 1
    return kept


def build(cell, driven):
    """The model with one port driven: 0 for the feed, or a gap counted from 1.

    Returns it, its ports indexed [kind, corner], and roughly how many steps it takes.
    """
    sheets, lead, posts, gaps = shapes(cell)
    coarse = 1e3 * C0 / (SPAN[1] * F0) / np.sqrt(PERMITTIVITY) / 40
    probe = min(HEIGHT / 2, coarse)
    details = posts + gaps
    sides = [[box[k] for box in details for k in (axis, axis + 2)] for axis in (0, 1)]
    top = max(box[3] for box in sheets)
    half = [
        mesh_axis([0, PORT[0], PORT[0] - probe, PORT[0] + probe, LEAD_END, LEAD_END + AIR] + sides[0],
                  edges(sheets + [lead], 0), cell, coarse),
        mesh_axis([0, top + AIR] + sides[1] + [PORT[1]], edges(sheets + [lead], 1), cell, coarse),
    ]
    x, y = (np.concatenate([-lines[:0:-1], lines]) for lines in half)
    z = mesh_axis([0, HEIGHT + (LID or 1.5 * AIR)], [(HEIGHT, 1)], cell, coarse)

    def place(box, corner, z0=HEIGHT, z1=HEIGHT, margin=0):
        """A box in one corner, on mesh lines: a sheet that misses its line by rounding would vanish."""
        ends = [sorted(corner[k] * half[k][np.abs(half[k] - box[n]).argmin()] for n in (k, k + 2)) for k in (0, 1)]
        return ([ends[0][0] - margin, ends[1][0] - margin, z0], [ends[0][1] + margin, ends[1][1] + margin, z1])

    # A direct current circles the ring long after the ports are quiet, so the run ends by time and not by energy.
    bandwidth = 6 * F0
    # The gap ports damp it quickly. Without them it rings for much longer, and a run cut short reads off centre.
    duration = 3 / bandwidth + (3 if GAPS else 10) / F0 + 2e-9 * RUN
    if LID:
        duration += 2e-3 * (LEAD_END - PORT[0]) * np.sqrt(PERMITTIVITY) / C0
    # openEMS chooses its own time step. Courant's limit is near enough to it for a count of the steps.
    steps = int(duration * C0 * 1e3 * np.sqrt(sum(np.diff(lines).min() ** -2 for lines in (x, y, z))))
    fdtd = openEMS(NrTS=10 * steps, MaxTime=duration, EndCriteria=1e-12)
    fdtd.SetGaussExcite(0, bandwidth)
    fdtd.SetBoundaryCond(["MUR", "MUR", "MUR", "MUR", "PEC", "PEC" if LID else "MUR"])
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

    def everywhere(boxes, **options):
        """Each box in each corner. One on x = 0 is joined to its mirror image, so the left-hand corners repeat it."""
        placed = [[place(box, corner, **options) for corner in CORNERS] for box in boxes]
        for box, images in zip(boxes, placed):
            if box[0] <= 0:
                for left, right in ((0, 1), (3, 2)):
                    images[left] = images[right] = (images[left][0], images[right][1])
        return placed

    def each_once(placed):
        return [image for images in placed for n, image in enumerate(images) if image not in images[:n]]

    barrels, leads = each_once(everywhere(posts, z0=0)), each_once(everywhere([(PORT[0],) + lead[1:]]))
    for box in needed(each_once(everywhere(sheets, margin=1e-5)), barrels + leads, x, y):
        copper.AddBox(*box, priority=10)
    for box in barrels:
        perfect.AddBox(*box, priority=20)

    ports = [[]]
    for n, (corner, (low, high)) in enumerate(zip(CORNERS, leads)):
        outer, inner = (high[0], low[0]) if corner[0] > 0 else (low[0], high[0])
        ports[0].append(fdtd.AddMSLPort(
            n + 1, perfect, [outer, low[1], HEIGHT], [inner, high[1], 0], "x", "z", priority=15, Feed_R=Z0,
            MeasPlaneShift=abs(outer - inner), excite=-1 if (driven, n) == (0, 0) else 0))
    # openEMS's lumped elements have no series inductance, so each gap is a port that is closed afterwards.
    for kind, images in enumerate(everywhere(gaps), 1):
        made = {n: fdtd.AddLumpedPort(4 * kind + n + 1, Z0, *image, "y", priority=15, excite=int((driven, n) == (kind, 0)))
                for n, image in enumerate(images) if images.index(image) == n}
        ports.append([made[images.index(image)] for image in images])
    return fdtd, csx, ports, steps


def simulate(cell, frequencies, folder):
    """Voltages and currents, each indexed [run, kind of port, corner, frequency]."""
    runs = 1 + len(GAPS)
    # Every gap port points along +y; turn the lower two over, so that they are mirror images of the upper two.
    signs = np.array([[1] * 4] + [[sy for _, sy in CORNERS]] * len(GAPS))[:, :, None]
    volts, amps = [], []
    for driven in range(runs):
        fdtd, _, ports, steps = build(cell, driven)
        print(f"Run {driven + 1} of {runs}: {steps} steps", flush=True)
        path, here = os.path.join(folder, f"run{driven}"), os.getcwd()
        fdtd.Run(path, cleanup=True, verbose=0, numThreads=THREADS)
        os.chdir(here)
        for port in {port for kind in ports for port in kind}:
            port.ReadUIData(path, frequencies)
        volts.append(signs * [[port.uf_tot for port in kind] for kind in ports])
        amps.append(signs * [[port.if_tot for port in kind] for kind in ports])
    return np.array(volts), np.array(amps)


def scattering(volts, amps, frequencies):
    """Splits the runs into the four mirror modes, closes the gaps of each with their parts, and recombines them."""
    omega = 2 * np.pi * frequencies
    parts = np.array([0 * omega] + [ohm + 1j * omega * nh * 1e-9 + 1 / (1j * omega * pf * 1e-12) for _, (pf, nh, ohm) in GAPS])
    on_axis = np.array([False] + [box[0] <= 0 for box, _ in GAPS])
    s = np.zeros((len(frequencies), 4, 4), complex)
    for odd_x, odd_y in ((0, 0), (1, 0), (0, 1), (1, 1)):
        mode = np.array([sx ** odd_x * sy ** odd_y for sx, sy in CORNERS])
        # A mode that is odd in x has no voltage on that axis, and no run that is driven there stirs it.
        live = ~on_axis if odd_x else np.ones_like(on_axis)
        v, i = (np.einsum("rkcf,c->fkr", values[live][:, live], mode) for values in (volts, amps))
        # The mix of runs in which a unit wave enters the feed and each gap's voltage is its part's.
        loads = parts[live].T
        loads[:, 0] = Z0
        mix = np.linalg.inv(v + loads[:, :, None] * i)[:, :, 0]
        reflection = np.sum((v - Z0 * i)[:, 0] * mix, axis=1)
        s += reflection[:, None, None] * np.outer(mode, mode) / 4
    return s


def write_touchstone(path, frequencies, s):
    if not np.isfinite(s).all():
        raise SystemExit("The simulation did not converge; try another --cell.")
    with open(path, "w") as file:
        file.write(f"! {NAME}, simulated by openEMS. Ports: 1 input, 2 through, 3 coupled, 4 isolated\n")
        file.write(f"# GHz S RI R {Z0}\n")
        for frequency, matrix in zip(frequencies, s):
            rows = (" ".join(f"{value.real:9.6f} {value.imag:9.6f}" for value in row) for row in matrix)
            file.write(f"{frequency / 1e9:12.9f} " + ("\n" + 13 * " ").join(rows) + "\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--output", default=os.path.join(os.path.dirname(os.path.abspath(__file__)), "openems.s4p"))
    parser.add_argument("--cell", type=float, default=CELL, help="mesh cell at copper edges, in mm")
    parser.add_argument("--xml", help="only write the geometry, to view in AppCSXCAD")
    arguments = parser.parse_args()
    if not 0 < arguments.cell < 1.5 * NARROWEST:
        raise SystemExit(f"--cell must be above 0 and under {1.5 * NARROWEST:.3g} mm, or the narrowest arm vanishes.")
    if arguments.xml:
        fdtd, csx, *_ = build(arguments.cell, 0)
        csx.Write2XML(arguments.xml)
        return
    frequencies = F0 * np.linspace(*SPAN, 801)
    with tempfile.TemporaryDirectory() as folder:
        volts, amps = simulate(arguments.cell, frequencies, folder)
    launches = np.exp(-2 * (2e-9j * np.pi * frequencies * LAUNCH[0] + LAUNCH[1]))
    write_touchstone(arguments.output, frequencies, scattering(volts, amps, frequencies) * launches[:, None, None])
    print("Wrote", arguments.output)


if __name__ == "__main__":
    main()
