import type { Design } from '../design.js';
import { decimal, formatFrequency } from '../format.js';
import { GDS_LAYERS, identifierOf } from './gdsii.js';

const table = (head: readonly string[], rows: readonly (readonly (string | number)[])[]) =>
  [head, head.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => (typeof cell === 'number' ? decimal(cell, 4) : cell)).join(' | ')} |`)
    .join('\n');

/** Keeps a user's text from being read as Markdown or HTML. */
const plain = (text: string) => text.replace(/[\\`*_[\]<>|&~#]/g, '\\$&');

/** This design's numbers, and the steps that take its files into each simulator. */
export function writeEmSetup({ spec, layout }: Design): string {
  const { substrate: s, frequencyHz: f0 } = spec;
  const [h, t, z0] = [s.heightMm, s.copperMm, decimal(spec.impedanceOhm)];
  const { capacitors, vias, launch } = layout;
  const conductor =
    s.resistivityOhmM > 0
      ? `${decimal(1e-6 / s.resistivityOhmM, 1)} MS/m, ${decimal(s.roughnessMm * 1000)} µm RMS`
      : 'perfect';
  const lumped =
    capacitors.length === 0
      ? 'There are none.'
      : `Each is a series R-L-C on a flat sheet that fills the gap, at z = ${decimal(h)}, with its current along y. The ESL is in excess
of that sheet's own inductance. Where a tool's lumped element is parallel-only, put a port in each gap and add the parts in
its circuit simulator.

${table(
  ['Part', 'x from', 'x to', 'y from', 'y to', 'C, pF', 'L, nH', 'R, ohm'],
  capacitors.map(({ ref, gap, valuePf, eslNh, esrOhm }) => [
    ref,
    gap.x0,
    gap.x1,
    gap.y0,
    gap.y1,
    valuePf,
    eslNh,
    esrOhm,
  ]),
)}`;
  const edgePorts = launch
    ? `\nThe files include the runs to the connectors, which end at x = ±${decimal(launch.pin.x1)}, y = ±${decimal(launch.edge.y)}. Put the ports there to
simulate the whole test board, or cut the copper at the planes above to compare with response.s4p.\n`
    : '';
  const parts = (step: string) => (capacitors.length > 0 ? ` ${step}` : '');

  return `# Simulating ${plain(spec.name)}

All files are in **millimetres** (the GDSII has 1 nm database units), y up, with the origin at the coupler's centre.
Sweep ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}, adapt the mesh at ${formatFrequency(f0)}, and compare with ../response.s4p.

branchline's tests run these files in openEMS 0.0.35, ngspice 39, KLayout 0.28 and ezdxf. They have **not** been tried in
HFSS, CST, Sonnet or ADS: the steps for those four are a guide, and menu names vary with the version.

## Stack-up

${table(
  ['Body', 'z from', 'z to', 'Material', 'STL', 'GDSII layer', 'DXF layer'],
  [
    ['Top copper', h, h + t, conductor, 'copper.stl', GDS_LAYERS.topCopper, 'TOP_COPPER'],
    ...(vias.length > 0
      ? [
          [
            `${vias.length} vias, ${decimal(vias[0].drillMm)} across`,
            0,
            h,
            'copper',
            'vias.stl',
            GDS_LAYERS.vias,
            'VIAS',
          ],
        ]
      : []),
    [
      'Substrate',
      0,
      h,
      `${plain(s.material)}: εr ${decimal(s.permittivity)}, tan δ ${decimal(s.lossTangent)}`,
      'substrate.stl',
      GDS_LAYERS.outline,
      '',
    ],
    ['Ground', -t, 0, conductor, 'ground.stl', GDS_LAYERS.bottomCopper, ''],
  ],
)}

Leave at least ${decimal(10 * h, 1)} mm of air above and around it. Keep the copper's thickness: a bare sheet can move the centre by about 2 %.

## Ports

Each is ${z0} ohm, between the strip and the ground. These are the reference planes of response.s4p.

${table(
  ['Port', 'Role', 'x', 'y', 'Width'],
  layout.ports.map(({ number, role, xMm, yMm, widthMm }) => [number, role, xMm, yMm, widthMm]),
)}
${edgePorts}
## Lumped elements

${lumped}

## openEMS

\`/usr/bin/python3 openems.py\` writes openems.s4p. \`branchline verify\` runs it and overlays the result on the report.

## HFSS

1. Set the model units to mm. Modeler > Import each STL file, and assign the materials above. Or import copper-r12.dxf,
   unite the TOP_COPPER sheets, move them to z = ${decimal(h)} and thicken them by ${decimal(t)}.
2. At each port draw a vertical rectangle as wide as the strip, from z = 0 to ${decimal(h)}, and make it a lumped port.${parts('Draw a rectangle in each gap and give it a series Lumped RLC boundary along y.')}
3. Add an air region with a radiation boundary.

## CST

1. Set the units to mm. Import the STL files (3D) or copper-r12.dxf (2D, with the height above), and assign the materials.
2. Add a discrete face port from each strip's end to the ground.${parts('Add a series RLC lumped face element across each gap.')}
3. Use open boundaries with added space, and the frequency-domain solver.

## Sonnet

1. File > Import > DXF, copper-r12.dxf, and choose **mm**: some versions assume inches. Map TOP_COPPER to level 0 as thick
   metal${vias.length > 0 ? ', and VIAS to a via layer down to ground' : ''}.
2. Make the lower dielectric the substrate and the upper one air. Size the box so that its side walls meet the feeds' ends.
3. Add a box-wall port on each feed.${parts('Add ideal components, or co-calibrated ports, across the gaps.')}

## ADS (Momentum or RFPro)

1. File > Import > Design, layout.gds. In the substrate editor, put layer ${GDS_LAYERS.topCopper} on top of the dielectric${vias.length > 0 ? ` and layer ${GDS_LAYERS.vias} through it as a via` : ''},
   over a ground cover.
2. Put an edge pin on each port; the labels on layer ${GDS_LAYERS.ports} mark them.${parts('Put a pin on each side of each gap, and join them by the R-L-C in a schematic.')}

## SPICE

\`\`\`
.include model.cir
X1 input through coupled isolated ${identifierOf(spec.name)}
\`\`\`
`;
}
