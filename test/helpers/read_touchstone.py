"""Prints what scikit-rf finds in a Touchstone file. After --each, a list for many files, with null for any it cannot read."""
import json
import sys

import numpy
import skrf


def read(path):
    network = skrf.Network(path)
    if network.z0.imag.any() or (network.z0 != network.z0[0]).any():
        # From the impedance matrix, as the versions of scikit-rf differ in the waves they assume for such a file.
        one = numpy.eye(network.nports)
        if "port impedance" in open(path, encoding="latin-1").read().lower():
            root = numpy.sqrt(network.z0)[:, :, None] * one
            z = root @ (one + network.s) @ numpy.linalg.inv(one - network.s) @ root
        else:
            z = skrf.network.s2z(network.s, network.z0, s_def="power")
        network.s, network.z0 = (z - 50 * one) @ numpy.linalg.inv(z + 50 * one), 50
    return {"frequencies": network.f.tolist(), "z0": network.z0[0].real.tolist(),
            "re": network.s.real.tolist(), "im": network.s.imag.tolist()}


def attempt(path):
    try:
        return read(path)
    except Exception:
        return None


print(json.dumps([attempt(path) for path in sys.argv[2:]] if sys.argv[1] == "--each" else read(sys.argv[1])))
