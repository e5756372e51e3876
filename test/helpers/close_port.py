"""Finds the load on port 4 of NAME.s4p from one entry of NAME.s3p, and has scikit-rf close the port with it."""
import json
import os
import sys

import numpy
import skrf

folder, name = sys.argv[1:]
four, three = (skrf.Network(os.path.join(folder, f"{name}.s{ports}p")) for ports in (4, 3))
echo = (three.s[:, 1, 1] - four.s[:, 1, 1]) / (four.s[:, 1, 3] * four.s[:, 3, 1])
load = skrf.Network(frequency=four.frequency, s=echo / (1 + echo * four.s[:, 3, 3]), z0=50)
pair = skrf.Network(os.path.join(folder, "two-port", "P2P3.s2p"))
print(json.dumps({
    "error": numpy.abs(skrf.connect(four, 3, load, 0).s - three.s).max(),
    "pairError": numpy.abs(pair.s - three.s[:, 1:, 1:]).max(),
    "loadDb": load.s_db[:, 0, 0].tolist(),
    "isolationDb": three.s_db[:, 2, 1].tolist(),
}))
