import type { Design } from '../../design/design.js';
import { chipsOf } from '../../geometry/board/layout.js';
import { formatLength } from '../../support/format.js';

/** What an assembler should know of these lands, each under a heading. The fab note and the report both say it. */
export function solderingNotes({ layout }: Design): (readonly [heading: string, text: string])[] {
  const chips = chipsOf(layout);
  if (chips.length === 0) return [];
  const damMm = Math.min(
    ...chips.flatMap(({ ground: { opening } }) =>
      layout.vias.map(({ x, y, drillMm }) => {
        const [dx, dy] = [Math.max(opening.x0 - x, 0, x - opening.x1), Math.max(opening.y0 - y, 0, y - opening.y1)];
        return Math.hypot(dx, dy) - drillMm / 2;
      }),
    ),
  );
  const small = [...new Set(chips.map(({ package: size }) => size.name))].filter((name) => name <= '0402');
  const tombstoning = `The two lands of each ${small.join(' and ')} part do not heat alike: one is part of a line, and the other has vias to the ground. Such a part can stand up in reflow (tombstoning). Both lands have the same, reduced paste; use a slow ramp, and inspect every part.`;
  return [
    ...(small.length > 0 ? [['Tombstoning', tombstoning] as const] : []),
    [
      'Wicking',
      `The nearest via is ${formatLength(damMm)} from a land's opening in the mask. The vias are tented, but solder can wick into one if the mask is out of place or the tent breaks. Inspect the ground joints, or order plugged vias.`,
    ],
  ];
}
