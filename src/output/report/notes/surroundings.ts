/** What the coupler needs of a board that it is placed on: its footprint, and how near other metal may come. */

import type { Design } from '../../../design/design.js';
import { limitsKeys } from '../../../design/search/changes.js';
import { boxCheck } from '../../../design/verdict/checks.js';
import { heightOf, widthOf } from '../../../geometry/shapes.js';
import { refsOf } from '../../../parts/resistors/choice.js';
import { copperClearanceMm, footprintOf, lidClearanceMm, NOTICEABLE_CHANGE } from '../../../simulation/clearance.js';
import { boxKey, toLines } from '../../../spec/write/keys.js';
import { decimal, formatLength, formatSize } from '../../../support/format.js';
import type { Report } from '../report.js';

export const surroundingsOf = ({ spec, layout: { cell } }: Design): Pick<Report, 'surroundings' | 'clearance'> => ({
  surroundings: {
    ...(spec.pourGapMm && { pourGapMm: spec.pourGapMm }),
    ...(spec.lidHeightMm && { lidHeightMm: spec.lidHeightMm }),
  },
  clearance: {
    copperMm: copperClearanceMm(spec, cell),
    ...(!spec.lidHeightMm && { lidMm: lidClearanceMm(spec, cell) }),
  },
});

export function placementNotes({ surroundings, clearance, substrate, board, termination }: Report): string[] {
  const [{ pourGapMm, lidHeightMm }, { lidMm = 0 }] = [surroundings, clearance];
  return [
    ...(board.connector
      ? [
          'This coupler is tuned with the lines to its connectors. For another board, build it again with `connectors: none`.',
        ]
      : []),
    `Your board needs ${formatLength(substrate.heightMm)} of ${substrate.material} between layers 1 and 2, and unbroken ground on layer 2.`,
    pourGapMm
      ? `It is tuned with a ground pour ${formatLength(pourGapMm)} away. A rim of ground and vias comes with it, around the footprint: join your pour to that, and keep the same gap along your lines.`
      : `Keep other top copper, ground too, out of the footprint: within ${formatLength(clearance.copperMm)} it detunes the coupler. To have it tuned for a pour, state the gap, such as \`pour: 0.5 mm\`.`,
    ...(termination.ref && !board.connector
      ? [`The load (${refsOf(termination.count)}) lies beyond port 4, and the footprint's size includes it.`]
      : []),
    lidHeightMm
      ? `It is tuned with a grounded cover ${formatLength(lidHeightMm)} above the laminate, so measure it with the cover on.`
      : `A metal cover may come within ${formatLength(lidMm)} of the laminate.${lidMm > 2 ? ' For a lower one, state its height, such as `lid: 2 mm`.' : ''}`,
  ];
}

/** The same, for the terminal. */
export const describeClearance = ({ surroundings: { pourGapMm, lidHeightMm }, clearance }: Report): string =>
  [
    pourGapMm ? `Tuned for a pour at ${formatLength(pourGapMm)}` : 'Keep other copper out of that',
    lidHeightMm
      ? `tuned for a cover at ${formatLength(lidHeightMm)}`
      : `a cover may come within ${formatLength(clearance.lidMm ?? 0)}`,
  ].join('; ');

export const surroundingsAssumptions = ({ spec: { pourGapMm, lidHeightMm, tuning } }: Design): (string | false)[] => [
  `The ground plane and the laminate are unbounded. ${pourGapMm ? "The pour's rim and its vias are simulated, and ground beyond them is taken to change nothing." : 'There is no other copper on the top layer.'} ` +
    (lidHeightMm
      ? "The cover is an endless grounded plane: a can's walls and its resonances are not simulated."
      : 'There is no cover.'),
  !(pourGapMm && lidHeightMm) &&
    (tuning === 'circuit'
      ? 'The clearances to other metal are typical ones, not simulated for this design.'
      : `A clearance to other metal is the distance at which it changes an S-parameter by ${decimal(NOTICEABLE_CHANGE)} (${decimal(20 * Math.log10(NOTICEABLE_CHANGE), 0)} dB) in the field solver.`),
];

/** An outline is easily taken for the room that the coupler needs. */
export function footprintWarnings({ spec, layout: { cell }, request }: Design): string[] {
  const outlineMm = spec.limits?.outlineMm ?? request?.smallest?.maxOutlineMm;
  if (!outlineMm || spec.limits?.footprintMm || !boxCheck('outline', cell.extent, outlineMm).met) return [];
  const footprint = footprintOf(spec, cell);
  if (boxCheck('outline', footprint, outlineMm).met) return [];
  const box = boxKey(outlineMm);
  const [line] = toLines({ limits: { ...limitsKeys(request?.spec ?? spec), outline: undefined, footprint: box } });
  return [
    `The copper fits the outline of ${formatSize(outlineMm)}, but with its feeds and its clearance the coupler takes ${formatSize([widthOf(footprint), heightOf(footprint)])} of a board. If the outline is all the room that you have, use \`${line}\`.`,
  ];
}
