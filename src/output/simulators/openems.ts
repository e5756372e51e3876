import type { Design } from '../../design/design.js';
import { artworkOf } from '../../geometry/artwork.js';
import { heightOf, type Rectangle } from '../../geometry/shapes.js';
import { POST_SIDE } from '../../simulation/field/mesh/mesh.js';
import { SEARCH_SPAN } from '../../simulation/figures.js';
import { meanArmWidth } from '../../simulation/models/models.js';
import { profileOf } from '../../spec/board.js';
import { equivalentSheet, surfaceResistance } from '../../substrate/lines/microstrip.js';
import { feedLine } from '../../substrate/lines/surroundings.js';
import { decimal, significant } from '../../support/format.js';
import { MU0_NH_MM } from '../../support/math/scalar.js';
import program from './openems.py?raw';

const tuple = (...values: number[]) => `(${values.map((value) => decimal(value)).join(', ')})`;
const box = (r: Rectangle) => tuple(Math.max(0, r.x0), Math.max(0, r.y0), r.x1, r.y1);
const list = (items: readonly string[]) => `[${items.map((item) => `\n    ${item},`).join('')}\n]`;

/** openems.py with its blanks filled. Apart from the design's name, which is plain by rule, only numbers go into it. */
export function writeOpenEms({ spec, dimensions, layout }: Design): string {
  const { substrate, frequencyHz: f0 } = spec;
  const { cell, run } = layout;
  const { copper, vias, port } = artworkOf(cell, run);
  const line = feedLine(spec, port.widthMm)(f0);
  const nanoseconds = (mm: number) => (1e9 * mm) / (line.wavelengthMm * f0);
  const launchMm = run ? run.edge.x - port.x : 0;
  const parts = layout.capacitors.filter(({ gap }) => gap.x1 > 0 && gap.y0 > 0);
  const sheet = equivalentSheet(meanArmWidth(dimensions), substrate);
  const resistance = surfaceResistance(substrate, f0);
  const narrowest = Math.min(dimensions.seriesWidthMm, dimensions.shuntWidthMm) + 2 * sheet.edgeGrowthMm;
  const spacesMm = [...parts.map(({ gap }) => heightOf(gap)), spec.pourGapMm ?? Infinity, spec.lidHeightMm ?? Infinity];
  const cellMm = Math.min(narrowest / 4, substrate.heightMm / 4, Math.min(...spacesMm) / 2.5, 0.2);
  const values: Readonly<Record<string, string>> = {
    NAME: JSON.stringify(spec.name),
    F0: decimal(f0),
    SPAN: tuple(...SEARCH_SPAN),
    Z0: decimal(spec.impedanceOhm),
    COPPER: list(copper.map(box)),
    VIAS: list(vias.map(({ x, y, drillMm }) => tuple(x, y, drillMm))),
    PORT: tuple(port.x, port.y, port.widthMm),
    RUN: decimal(nanoseconds(run?.lengthMm ?? 0)),
    LAUNCH: tuple(nanoseconds(launchMm), launchMm * (line.conductorLossNpPerMm + line.dielectricLossNpPerMm)),
    GAPS: list(parts.map(({ gap, valuePf, eslNh, esrOhm }) => `(${box(gap)}, ${tuple(valuePf, eslNh, esrOhm)})`)),
    HEIGHT: decimal(substrate.heightMm),
    LID: spec.lidHeightMm ? decimal(spec.lidHeightMm) : 'None',
    THICKNESS: decimal(profileOf(substrate).thicknessMm),
    EDGE_GROWTH: decimal(sheet.edgeGrowthMm),
    PERMITTIVITY: decimal(sheet.permittivity, 4),
    LOSS_TANGENT: decimal(sheet.lossTangent),
    CONDUCTIVITY:
      resistance > 0 && substrate.copperMm > 0
        ? significant((Math.PI * f0 * MU0_NH_MM * 1e-6) / resistance ** 2, 4)
        : 'None',
    CELL: decimal(cellMm, 4),
    NARROWEST: decimal(narrowest),
    POST: decimal(POST_SIDE),
  };
  return program.replace(/^(\w+) = \.\.\./gm, (_, name: string) => `${name} = ${values[name]}`);
}
