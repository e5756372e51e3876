"""Loads an openems.py. "setup" has openEMS set its model up without running it; "parts" checks its own arithmetic."""
import json
import runpy
import sys
import tempfile

import numpy as np

model = runpy.run_path(sys.argv[2])


def set_up():
    fdtd, _, ports, _ = model["build"](model["CELL"], len(model["GAPS"]))
    with tempfile.TemporaryDirectory() as folder:
        fdtd.Run(folder, verbose=0, setup_only=True, numThreads=1)
    return {"ports": [len(set(kind)) for kind in ports]}


def closing_error():
    """A random mirror-symmetric network of four feeds, four gaps and two gaps on x = 0, closed directly and by modes."""
    random = np.random.default_rng(1)
    y = random.normal(size=(10, 10)) + 1j * random.normal(size=(10, 10))
    y = (y + y.T) / 100
    for mirror in ([1, 0, 3, 2, 5, 4, 7, 6, 8, 9], [3, 2, 1, 0, 7, 6, 5, 4, 9, 8]):
        y = y + y[np.ix_(mirror, mirror)]
    hz, z0 = model["F0"], model["Z0"]
    omega = 2 * np.pi * hz
    side, middle = (ohm + 1j * omega * nh * 1e-9 + 1e12 / (1j * omega * pf) for _, (pf, nh, ohm) in model["GAPS"])
    direct = 2 / z0 * np.linalg.inv(y + np.diag(1 / np.array([z0] * 4 + [side] * 4 + [middle] * 2)))[:4, :4] - np.eye(4)

    runs = np.linalg.inv(y + np.eye(10) / z0)[[0, 4, 8]]
    corners = [[0, 1, 2, 3], [4, 5, 6, 7], [8, 8, 9, 9]]
    volts, amps = (values[:, corners][..., None] for values in (runs, runs @ y))
    return np.abs(model["scattering"](volts, amps, np.array([hz]))[0] - direct).max()


def eroded():
    """A bend of two boxes that only touch, a box on x = 0, and one that lies within another."""
    return model["erode"]([(0, 4, 3, 5), (3, 1, 4, 5), (3.2, 2, 3.8, 3)], 0.25)


print(json.dumps(set_up() if sys.argv[1] == "setup" else {"error": closing_error(), "eroded": eroded()}))
