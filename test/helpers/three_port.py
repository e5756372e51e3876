"""Reads a three-port with scikit-rf, and prints its worst figures between two frequencies."""
import json
import sys

import numpy
import skrf

path, start, stop = sys.argv[1:]
network = skrf.Network(path)
inside = (network.f >= float(start) - 1) & (network.f <= float(stop) + 1)
s, db = network.s[inside], network.s_db[inside]
print(json.dumps({
    "points": int(inside.sum()),
    "returnLossDb": -max(db[:, port, port].max() for port in range(3)),
    "isolationDb": -db[:, 2, 1].max(),
    "imbalanceDb": numpy.abs(db[:, 1, 0] - db[:, 2, 0]).max(),
    "phaseErrorDeg": numpy.abs(numpy.angle(s[:, 1, 0] / s[:, 2, 0], deg=True) - 90).max(),
    "lossDb": (-10 * numpy.log10((numpy.abs(s[:, 1:, 0]) ** 2).sum(axis=1))).max(),
}))
