import type { Design } from '../../design/design.js';
import type { Layout } from '../../geometry/board/layout.js';
import { profileOf } from '../../spec/board.js';
import { decimal, formatFrequency } from '../../support/format.js';
import { GDS_LAYERS, identifierOf } from '../cad/gdsii.js';

const route = (title: string, steps: readonly (string | false | undefined)[]) =>
  `## ${title}\n\n${steps
    .filter(Boolean)
    .map((step, index) => `${index + 1}. ${step}`)
    .join('\n')}`;

/** Each route from a file to a model that can run, with everything that the file lacks. */
function simulatorSteps({ spec: { substrate, lidHeightMm }, layout }: Design): string {
  const { outline, launch, cell } = layout;
  const [h, t, air] = [substrate.heightMm, substrate.copperMm, 10 * substrate.heightMm].map((mm) => decimal(mm));
  const [hasVias, hasParts] = [layout.vias.length > 0, layout.capacitors.length > 0];
  const covered = substrate.mask === 'covered';
  const solids = ['copper', ...(hasVias ? ['vias'] : []), 'substrate', 'ground']
    .map((name) => `${name}.stl`)
    .join(', ');
  const corner = (sign: number, z: string) => `(${decimal(sign * outline.x1)}, ${decimal(sign * outline.y1)}, ${z})`;
  const lidZ = lidHeightMm && decimal(substrate.heightMm + lidHeightMm);
  const thick = substrate.copperMm > 0;

  const body = [
    `**From the solids:** import ${solids}. STL has no units, so choose mm. They are already in place.`,
    `**Or from the DXF:** import copper-r12.dxf, which holds only the flat top copper${hasVias ? ' and a circle for each via' : ''}, at z = 0.`,
    `Unite the TOP_COPPER sheets, move them to z = ${h}${thick ? ` and thicken them upwards by ${t}` : ''}.`,
    `Draw the substrate as a box from ${corner(-1, '0')} to ${corner(1, h)}.`,
    thick
      ? `Draw the ground as a box from ${corner(-1, `-${t}`)} to ${corner(1, '0')}.`
      : `Draw the ground as a sheet from ${corner(-1, '0')} to ${corner(1, '0')}.`,
    ...(hasVias
      ? [`Fill the VIAS circles, extrude them from z = 0 to ${h}, and subtract them from the substrate, keeping them.`]
      : []),
  ];
  const geometry = `Set the units to mm, and make the bodies.\n${body.map((step, index) => `${index < 2 ? '   ' : '     '}- ${step}`).join('\n')}`;
  const materials = `Assign the materials above${covered ? ', and draw the coat of mask' : ''}.`;
  const planarMask =
    covered && 'Add the mask as a thin dielectric layer on the substrate, and keep the copper between the two.';
  const wall = decimal(launch?.pin.x1 ?? cell.port.x);
  // Only a board that has no other vias has some in its border.
  const stitched = hasVias && !launch && !cell.pour && cell.vias.length === 0;

  return [
    route('HFSS', [
      geometry,
      materials,
      `At each strip's end draw a rectangle in the y-z plane, as wide as the strip, from z = 0 to ${h}. Make it a lumped port, with its integration line along z.`,
      hasParts &&
        `Draw a rectangle in each gap, at z = ${decimal(substrate.heightMm + substrate.copperMm)}, and give it a series Lumped RLC boundary along y.`,
      `Add an air region that reaches ${air} past the bodies, with a radiation boundary.${lidZ ? ` End it at z = ${lidZ}, and make that face Perfect E for the lid.` : ''}`,
    ]),
    route('CST', [
      geometry,
      materials,
      "Add a discrete face port from the lower edge of each strip's end to the ground.",
      hasParts && "Add a series RLC lumped face element across each gap, between the lands' upper edges.",
      `Use open boundaries with added space${lidZ ? `, but an electric one at z = ${lidZ} for the lid` : ''}, and the frequency-domain solver.`,
    ]),
    route('Sonnet', [
      'File > Import > DXF, copper-r12.dxf, and choose **mm**: some versions assume inches.',
      `The file has no substrate or ground. Make two dielectric layers: the substrate, ${h} thick, under ${lidHeightMm ? decimal(lidHeightMm) : air} of air. The box's bottom is the ground; make its top ${lidZ ? 'lossless metal, for the lid' : 'free space'}.`,
      `Map TOP_COPPER to level 0${thick ? ` as thick metal, ${t} thick` : ''}${hasVias && !stitched ? ', and VIAS to vias from level 0 down to ground' : ''}.`,
      stitched &&
        'Leave out VIAS, and delete the small square lands near the corners. They only tie the planes together.',
      planarMask,
      `Make the box ${decimal(2 * Number(wall))} by ${decimal(2 * outline.y1)} and centre the copper in it, so that its side walls meet the strips' ends at x = ±${wall}.`,
      cell.pour && !launch && "Cut the pour's rim off at those walls.",
      'Add a box-wall port on each strip, numbered as above.',
      hasParts && 'Add ideal components, or co-calibrated ports, across the gaps.',
    ]),
    route('ADS (Momentum or RFPro)', [
      'File > Import > Design, layout.gds.',
      `In the substrate editor, make the dielectric ${h} thick, over a ground cover and under ${lidHeightMm ? `${decimal(lidHeightMm)} of air and a second cover, for the lid` : 'air'}. Leave layers ${GDS_LAYERS.bottomCopper} and ${GDS_LAYERS.outline} unmapped: the cover stands for the ground.`,
      `Map layer ${GDS_LAYERS.topCopper} as a conductor on top of the dielectric${thick ? `, ${t} thick` : ''}${hasVias ? `, and layer ${GDS_LAYERS.vias} as a via through it` : ''}.`,
      planarMask,
      `Put an edge pin on each strip's end. The labels P1 to P4 on layer ${GDS_LAYERS.ports} mark ${launch ? 'the reference planes, which lie further in' : 'them'}.`,
      hasParts && 'Put a pin on each side of each gap, and join them by the R-L-C in a schematic.',
    ]),
  ].join('\n\n');
}

const table = (head: readonly string[], rows: readonly (readonly (string | number)[])[]) =>
  [head, head.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => (typeof cell === 'number' ? decimal(cell, 4) : cell)).join(' | ')} |`)
    .join('\n');

/** Keeps a user's text from being read as Markdown or HTML. */
const plain = (text: string) => text.replace(/[\\`*_[\]<>|&~#]/g, '\\$&');

const LOAD_NOTE =
  "The files hold the load's lands and vias beyond port 4's plane, but not its resistor. Delete them to put a port there. openems.py has four ports and no load.";

/** This design's numbers, and the steps that take its files into each simulator. */
export function writeEmSetup(design: Design): string {
  const { spec, layout } = design;
  const f0 = spec.frequencyHz;
  return `# Simulating ${plain(spec.name)}

All files are in **millimetres** (the GDSII has 1 nm database units), y up, with the origin at the coupler's centre.
Sweep ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}, adapt the mesh at ${formatFrequency(f0)}, and compare with ../response.s4p.

branchline's tests run these files in openEMS 0.0.35, ngspice 39, KLayout 0.28 and ezdxf. They have **not** been tried in
HFSS, CST, Sonnet or ADS: the steps for those four are a guide, and menu names vary with the version.

## Stack-up

${stackUp(design)}

## Ports

${ports(layout, spec.impedanceOhm)}${layout.termination ? `\n\n${LOAD_NOTE}` : ''}

## Lumped elements

${lumped(layout, spec.substrate.heightMm + spec.substrate.copperMm)}

## openEMS

\`/usr/bin/python3 openems.py\` writes openems.s4p. \`branchline verify\` runs it and overlays the result on the report.

${simulatorSteps(design)}

## SPICE

\`\`\`
.include model.cir
X1 input through coupled${layout.termination ? '' : ' isolated'} ${identifierOf(spec.name)}
\`\`\`
`;
}

function stackUp({ spec: { substrate: s, pourGapMm, lidHeightMm }, layout: { vias, outline } }: Design): string {
  const [h, t] = [s.heightMm, s.copperMm];
  const conductor =
    s.resistivityOhmM > 0
      ? `${decimal(1e-6 / s.resistivityOhmM, 1)} MS/m, ${decimal(s.roughnessMm * 1000)} µm RMS`
      : 'perfect';
  const laminate = `${plain(s.material)}: εr ${decimal(s.permittivity, 4)}, tan δ ${decimal(s.lossTangent)}`;
  // biome-ignore format: a table
  const bodies = [
    ...(lidHeightMm ? [['Lid', h + lidHeightMm, h + lidHeightMm, 'perfect, and grounded', 'none', 'none', 'none']] : []),
    ['Top copper', h, h + t, conductor, 'copper.stl', GDS_LAYERS.topCopper, 'TOP_COPPER'],
    ...(vias.length > 0 ? [[`${vias.length} vias, ${decimal(vias[0].drillMm)} across`, 0, h, 'copper', 'vias.stl', GDS_LAYERS.vias, 'VIAS']] : []),
    ['Substrate', 0, h, laminate, 'substrate.stl', GDS_LAYERS.outline, 'none'],
    ['Ground', -t, 0, conductor, 'ground.stl', GDS_LAYERS.bottomCopper, 'none'],
  ];
  const [coat, { thicknessMm, topNarrowerMm }, { etchMm = 0 }] = [s.solderMask, profileOf(s), s];
  const notes = [
    `The substrate runs from x = ${decimal(outline.x0)} to ${decimal(outline.x1)} and from y = ${decimal(outline.y0)} to ${decimal(outline.y1)}. ` +
      'The DXF and the GDSII are flat, with every shape at z = 0. No file has the mounting holes.',
    s.layers > 2 &&
      `The ground is layer 2 of ${s.layers}. It screens the layers under it, so the files leave them out.`,
    s.mask === 'covered' &&
      'The design is tuned for solder mask over the copper, which no file holds. Without it the centre reads high, so add a coat' +
        (coat
          ? ` of εr ${decimal(coat.permittivity)} and tan δ ${decimal(coat.lossTangent)}, ${decimal(coat.onLaminateMm)} thick on the substrate and ${decimal(coat.onCopperMm)} on the copper.`
          : '.'),
    (thicknessMm !== t || topNarrowerMm > 0 || etchMm !== 0) &&
      `The files have the copper as it is drawn and ordered. It was solved as it is made: ${decimal(thicknessMm)} thick, with ${decimal(etchMm)} added to each trace's width at its foot, and its top ${decimal(topNarrowerMm)} narrower than that.`,
    s.finish === 'enig' &&
      s.mask !== 'covered' &&
      'The prediction includes the nickel of the ENIG finish, so plain copper reads less loss.',
    pourGapMm &&
      `The top copper includes the rim of the pour, ${decimal(pourGapMm)} from the coupler and its feeds. Its vias ground it, so keep them all.`,
    lidHeightMm &&
      `The design is tuned for a flat lid, which no file holds. It was solved without walls: draw your own can's, to see their effect and its resonances. A lid guides the field of a lumped port, so use wave ports, or lengthen the feeds by ${decimal(50 * h, 0)} mm and de-embed them.`,
    `Leave at least ${decimal(10 * h, 1)} mm of air ${lidHeightMm ? '' : 'above and '}around it. Keep the copper's thickness: a bare sheet can move the centre by about 2 %.`,
  ];
  const head = ['Body', 'z from', 'z to', 'Material', 'STL', 'GDSII layer', 'DXF layer'];
  return [table(head, bodies), ...notes.filter(Boolean)].join('\n\n');
}

function ports({ ports: planes, launch }: Layout, impedanceOhm: number): string {
  const intro = `Each is ${decimal(impedanceOhm)} ohm, between the strip and the ground. These are the reference planes of response.s4p`;
  const rows = table(
    ['Port', 'Role', 'x', 'y', 'Width'],
    planes.map(({ number, role, xMm, yMm, widthMm }) => [number, role, xMm, yMm, widthMm]),
  );
  if (!launch) return `${intro}, and the strips end there.\n\n${rows}`;
  const { pin, edge } = launch;
  return `${intro}.

${rows}

The files include the runs to the connectors, so their strips end at x = ±${decimal(pin.x1)}, y = ±${decimal(edge.y)}, and are ${decimal(pin.y1 - pin.y0)} wide there.
Ports on those ends give the whole test board, to compare with board.s4p${launch.cutOut ? '; the ground is cut away under them, so refer each to the copper on either side' : ''}. Where a tool has only an
unbroken ground, or to leave the launches out, delete all beyond x = ±${decimal(launch.startX)}. To compare with response.s4p, first delete all top copper and vias beyond
x = ±${decimal(planes[1].xMm)}, so that the strips end at the planes.`;
}

function lumped({ capacitors }: Layout, topMm: number): string {
  if (capacitors.length === 0) return 'There are none.';
  return `No file holds them. Each is a series R-L-C on a flat sheet that fills the gap, level with the lands' tops at z = ${decimal(topMm)}, with its current along y.
The ESL is in excess of that sheet's own inductance. Where a tool's lumped element is parallel-only, put a port in each gap
and add the parts in its circuit simulator.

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
}
