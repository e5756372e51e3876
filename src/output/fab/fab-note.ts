import type { Design } from '../../design/design.js';
import { heightOf, widthOf } from '../../geometry/shapes.js';
import { FINISH_NAMES } from '../../spec/board.js';
import { boardThicknessMm, pliesOf } from '../../spec/stack-up.js';
import { decimal, formatFrequency, formatLength, joinLines } from '../../support/format.js';
import type { DrillFile } from './excellon.js';
import type { GerberLayer } from './gerber.js';
import { groupParts, orderLine, partsOf, solderingNotes } from './parts-list.js';

/** Two aligned columns under a heading. They are indented, so a user's text is never read as Markdown. */
function section(title: string, rows: readonly (readonly [string, string])[]): string[] {
  if (rows.length === 0) return [];
  const width = Math.max(...rows.map(([label]) => label.length));
  return [
    '',
    `## ${title}`,
    '',
    ...rows.map(([label, text]) => `    ${label.padEnd(width)}  ${text.replace(/[\s\p{Cc}]+/gu, ' ')}`),
  ];
}

const micrometres = (mm: number) => `${decimal(mm * 1000, 1)} um`;

function launchRows({ spec: { fab }, layout: { launch, connectors, ports } }: Design): (readonly [string, string])[] {
  if (!launch) return [];
  const edge = `The connectors' lands reach the edge on purpose. Do not cut them back. All other copper is ${formatLength(fab.edgeClearanceMm)} or more from it.`;
  return [
    ['Edge', `${edge} Put no tabs on the sides that have connectors.`],
    ...(launch.cutOut
      ? [['Planes', "The planes have a slot under each connector's pin on purpose. Do not fill it."] as const]
      : []),
    ...(connectors.length > ports.length
      ? [
          [
            'Coupon',
            'The two U-shaped lines are part of this board, and of its size. Deliver it in one piece.',
          ] as const,
        ]
      : []),
  ];
}

/** What to order, for the person who fills in the form and the one who checks it at the fab. */
export function writeFabNote(design: Design, layers: readonly GerberLayer[], drills: readonly DrillFile[]): string {
  const { name, substrate, fab, frequencyHz, pourGapMm } = design.spec;
  const { outline } = design.layout;
  const ordered = substrate.nominalThicknessMm ? `Order as ${formatLength(substrate.nominalThicknessMm)}; ` : '';
  const mask =
    substrate.mask === 'covered'
      ? 'Both sides. It covers the RF copper on purpose. Do not open it.'
      : 'Both sides. It is open over the RF copper on purpose. Do not close it.';
  return joinLines([
    `# Fabrication note: ${name}`,
    '',
    `A ${formatFrequency(frequencyHz)} quadrature hybrid. The shape of its copper sets its frequency.`,
    'Do not change the laminate, or the height between layers 1 and 2. Etch to the drawn widths.',
    'Add no copper, thieving or marks.',
    ...section('Board', [
      ['Size', `${decimal(widthOf(outline), 2)} x ${decimal(heightOf(outline), 2)} mm`],
      ['Layers', String(substrate.layers)],
      ['Laminate', substrate.material],
      ['Thickness', `${ordered}${decimal(boardThicknessMm(substrate), 2)} mm finished, over the outer copper`],
      ['Copper', `${micrometres(substrate.copperMm)} finished, on the top layer`],
      ...(pourGapMm
        ? [
            [
              'Pour',
              `The grounded top copper is ${formatLength(pourGapMm)} from the lines on purpose. Keep that gap.`,
            ] as const,
          ]
        : []),
      ['Finish', FINISH_NAMES[substrate.finish ?? 'silver']],
      ['Solder mask', mask],
      ['Legend', 'Top side'],
      ['Rules', `${fab.name}: trace ${formatLength(fab.minTraceMm)}, space ${formatLength(fab.minSpaceMm)}`],
      ...(design.layout.vias.length > 0
        ? [['Vias', 'Through the whole board, joined to every plane, and tented'] as const]
        : []),
      ...launchRows(design),
    ]),
    ...section(
      'Stack-up, from the top',
      pliesOf(substrate).map((ply, index) =>
        ply.kind === 'copper'
          ? [
              `layer ${index / 2 + 1}`,
              `${micrometres(ply.thicknessMm)} copper, ${index === 0 ? 'the circuit' : 'ground'}`,
            ]
          : [
              ply.kind,
              `${decimal(ply.thicknessMm, 4)} mm ${ply.material}, Dk ${decimal(ply.permittivity, 3)}, Df ${decimal(ply.lossTangent, 4)}`,
            ],
      ),
    ),
    ...section('Files (mm, seen from the top; copper is positive, and the masks show their openings)', [
      ...layers.map((layer) => [`${name}.${layer.extension}`, layer.name] as const),
      ...drills.map(({ suffix, name: kind, holes }) => {
        const sizes = [...new Set(holes.map(({ drillMm }) => formatLength(drillMm)))];
        return [name + suffix, `${kind}: ${holes.length} of ${sizes.join(' and ')}`] as const;
      }),
      [`${name}.gbrjob`, 'Job file'],
    ]),
    ...section(
      'Assembly (top side only; fit no substitutes, because the parts set the frequency)',
      groupParts(partsOf(design)).flatMap((group) => [
        [group.map(({ ref }) => ref).join(','), orderLine(group)] as const,
        ['', group[0].description] as const,
      ]),
    ),
    ...section('Soldering', solderingNotes(design)),
  ]);
}
