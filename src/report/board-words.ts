/** What the report says of the board itself: laminate, copper, finish and mask. */
import type { Design } from '../design.js';
import { decimal, formatLength } from '../format.js';
import { heightOf, widthOf } from '../geometry/shapes.js';
import { boardThicknessMm } from '../spec/stack-up.js';
import { skinDepthMm } from '../substrate/microstrip.js';

export function boardAssumptions({ spec: { substrate } }: Design): (string | false)[] {
  return [
    `${substrate.material} has permittivity ${decimal(substrate.permittivity)} and loss tangent ${decimal(substrate.lossTangent)} at every frequency and in every direction. Source: ${substrate.source}.`,
    substrate.estimated.length > 0 &&
      `These substrate values are estimates or defaults, not data: ${substrate.estimated.join(', ')}.`,
    `The copper is ${decimal(substrate.copperMm * 1000, 1)} µm thick with ${decimal(substrate.roughnessMm * 1000, 2)} µm RMS roughness, and is etched exactly as drawn. Roughness and skin effect add loss here, not delay.`,
    'The RF copper is bare, with no mask and no nickel. The small mask dams around the lands are not modelled.',
  ];
}

export function boardWarnings({ spec: { substrate, frequencyHz: f0 }, dimensions }: Design): (string | false)[] {
  const widths = [dimensions.seriesWidthMm, dimensions.shuntWidthMm, dimensions.feedWidthMm];
  return [
    substrate.copperMm > 0.5 * Math.min(...widths, substrate.heightMm) &&
      "The copper is over half as thick as a trace is wide or the board is high, which is outside the thickness correction's range.",
    substrate.copperMm < 3 * skinDepthMm(substrate, f0) &&
      'The copper is under three skin depths thick, so the real loss will be higher than predicted.',
    substrate.layers > 2 &&
      `This dielectric is the top ${formatLength(substrate.heightMm)} of a ${substrate.layers}-layer board, and the Gerber set has two layers. ` +
        'Put the bottom copper on layer 2; ordered as a two-layer board, it would be made at the wrong height.',
  ];
}

/** What to ask the fab for. */
export function boardOrderRows({ spec: { substrate: s, fab }, layout: { outline } }: Design): string[][] {
  return [
    ['Laminate', `${s.material}, design Dk ${decimal(s.permittivity)}, tan δ ${decimal(s.lossTangent)}`],
    [
      'Dielectric height',
      `${formatLength(s.heightMm)}, ${s.layers > 2 ? `between layers 1 and 2 of ${s.layers}` : `${decimal(boardThicknessMm(s), 2)} mm with both foils`}`,
    ],
    ['Copper', `${decimal(s.copperMm * 1000, 1)} µm finished; no pours or thieving added`],
    ['Finish', 'Immersion silver, immersion tin or OSP; the nickel in ENIG adds loss'],
    ['Mask', 'Open over the RF copper; vias tented'],
    ['Board', `${[widthOf(outline), heightOf(outline)].map((mm) => decimal(mm, 1)).join(' × ')} mm`],
    [
      'Rules met',
      `${fab.name}: trace ${formatLength(fab.minTraceMm)}, space ${formatLength(fab.minSpaceMm)}, via ${decimal(fab.viaDrillMm)} in ${formatLength(fab.viaPadMm)}`,
    ],
  ];
}
