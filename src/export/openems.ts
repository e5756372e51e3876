import { SEARCH_SPAN } from '../analysis/figures.js';
import { meanArmWidth } from '../analysis/models.js';
import type { Design } from '../design.js';
import { decimal, significant } from '../format.js';
import type { Rectangle } from '../geometry/shapes.js';
import { MU0_NH_MM } from '../math/scalar.js';
import { equivalentSheet, surfaceResistance } from '../substrate/microstrip.js';
import { OPENEMS_PROGRAM } from './openems-program.js';

/** A stand-alone Python model. Apart from the design's name, which is plain by rule, only numbers go into it. */
export function writeOpenEms({ spec, dimensions, layout }: Design): string {
  const { substrate, frequencyHz: f0 } = spec;
  const { cell } = layout;
  const [part] = layout.capacitors;
  const sheet = equivalentSheet(meanArmWidth(dimensions), substrate);
  const tuple = (...values: number[]) => `(${values.map((value) => decimal(value)).join(', ')})`;
  const box = (r: Rectangle) => tuple(r.x0, r.y0, r.x1, r.y1);
  const list = (items: readonly string[]) => `[${items.map((item) => `\n    ${item},`).join('')}\n]`;
  const resistance = surfaceResistance(substrate, f0);
  const conductivity =
    resistance > 0 && substrate.copperMm > 0
      ? significant((Math.PI * f0 * MU0_NH_MM * 1e-6) / resistance ** 2, 4)
      : 'None';
  const narrowest = Math.min(dimensions.seriesWidthMm, dimensions.shuntWidthMm) + 2 * sheet.edgeGrowthMm;
  const cellMm = Math.min(
    narrowest / 4,
    substrate.heightMm / 4,
    cell.gap ? (cell.gap.y1 - cell.gap.y0) / 2.5 : Infinity,
    0.2,
  );
  return `#!/usr/bin/python3
"""openEMS model of ${spec.name}, written by branchline. Run it to get a four-port Touchstone file.

    /usr/bin/python3 openems.py [--output openems.s4p] [--cell MM] [--xml model.xml]

On Debian or Ubuntu: apt-get install openems python3-openems
Lengths are in mm, with the origin at the coupler's centre and z = 0 on the ground plane.
Ports: 1 input (-x, +y), 2 through (+x, +y), 3 coupled (+x, -y), 4 isolated (-x, -y).
The model is the coupler up to its reference planes, without any run to connectors.
"""

# The design. Each shape is given in the first quadrant and mirrored into the other three.
F0 = ${decimal(f0)}  # Hz
SPAN = ${tuple(...SEARCH_SPAN)}  # of F0
Z0 = ${decimal(spec.impedanceOhm)}
COPPER = ${list(cell.copper.map(box))}  # x0, y0, x1, y1
VIAS = ${list(cell.vias.map(({ x, y, drillMm }) => tuple(x, y, drillMm)))}  # x, y, drill
PORT = ${tuple(cell.port.x, cell.port.y, cell.port.widthMm)}  # x of the reference plane, y, width
GAP = ${cell.gap ? box(cell.gap) : 'None'}  # between the capacitor's pads; its current runs along y
PART = ${part ? tuple(part.valuePf, part.eslNh, part.esrOhm) : 'None'}  # pF, nH of ESL, ohm of ESR

# The stack-up: permittivity ${decimal(substrate.permittivity)}, loss tangent ${decimal(substrate.lossTangent)}. Meshing the copper's thickness would take hours, so
# it is a sheet with grown edges on a slightly lower permittivity, which has the thick line's impedance and velocity.
HEIGHT = ${decimal(substrate.heightMm)}
THICKNESS = ${decimal(substrate.copperMm)}
EDGE_GROWTH = ${decimal(sheet.edgeGrowthMm)}
PERMITTIVITY = ${decimal(sheet.permittivity, 4)}
LOSS_TANGENT = ${decimal(sheet.lossTangent)}
CONDUCTIVITY = ${conductivity}  # S/m, lowered to allow for roughness; the ground plane and vias are perfect

CELL = ${decimal(cellMm, 4)}  # at copper edges
${OPENEMS_PROGRAM}`;
}
