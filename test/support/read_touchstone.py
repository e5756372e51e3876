"""Prints what scikit-rf finds in a Touchstone file."""
import json
import sys

import skrf

network = skrf.Network(sys.argv[1])
print(json.dumps({"frequencies": network.f.tolist(), "z0": network.z0[0].real.tolist(),
                  "re": network.s.real.tolist(), "im": network.s.imag.tolist()}))
