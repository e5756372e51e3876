import type { Design } from '../../design/design.js';
import { decimal } from '../../support/format.js';
import { GDS_LAYERS } from '../cad/gdsii.js';

const route = (title: string, steps: readonly (string | false | undefined)[]) =>
  `## ${title}\n\n${steps
    .filter(Boolean)
    .map((step, index) => `${index + 1}. ${step}`)
    .join('\n')}`;

/** Each route from a file to a model that can run, with everything that the file lacks. */
export function simulatorSteps({ spec: { substrate, lidHeightMm }, layout }: Design): string {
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
