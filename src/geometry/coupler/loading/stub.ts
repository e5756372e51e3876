import type { Placement, Spec } from '../../../spec/spec.js';
import { kirschningOpenEnd } from '../../../substrate/lines/discontinuities.js';
import { microstrip } from '../../../substrate/lines/microstrip.js';
import { surroundedLine } from '../../../substrate/lines/surroundings.js';
import { toGrid } from '../../../substrate/textbook.js';
import { decimal } from '../../../support/format.js';
import { ZERO } from '../../../support/math/complex.js';
import type { DrawnLoad } from '../../cell.js';
import { heightOf, rectangle, widthOf } from '../../shapes.js';
import { sectionOf, throughLine } from '../elements.js';
import { clearanceOf, halfHeightOf, type Junction } from '../junctions.js';
import { read } from '../values.js';
import { type Load, standOffOf } from './load.js';

/** Printed capacitance: an open line on each junction. Without a placement, it goes inside the ring if it fits. */
export function stubLoad(spec: Spec, stated?: Placement): Load {
  const { substrate, fab, frequencyHz: f0 } = spec;
  const placement = stated ?? 'outside';
  const placed = (...placements: Placement[]) =>
    placements.map((place) => ({ type: 'stub' as const, placement: place }));
  return {
    placement: stated,
    // Folded arms leave no room inside.
    undecided: stated ? undefined : spec.fold || spec.sections === 2 ? placed('outside') : placed('inside', 'outside'),
    refusals:
      spec.fold && stated === 'inside'
        ? [
            {
              field: 'loading.placement',
              message: 'folded arms fill the ring, and leave no room for stubs inside it',
            },
          ]
        : [],
    relatives: () => placed('outside', 'inside'),
    forMorePower: () => [spec.loading],
    substitutes: () => [],
    usualAnglesDeg: { series: 45, shunt: 55 },
    pinned: () => ({ type: 'stub', placement }),

    textbook(junction, capacitancePf) {
      const patch = microstrip(widthOf(drawStub(spec, placement, junction, 0).stub.patch), substrate, f0);
      const angle = Math.atan(2 * Math.PI * f0 * capacitancePf * 1e-12 * patch.impedanceOhm);
      const length = (angle * patch.wavelengthMm) / (2 * Math.PI) - kirschningOpenEnd(patch, substrate);
      return { [junction.site.stubLength]: Math.max(fab.minTraceMm, toGrid(length)) };
    },
    knobs: ({ stubLength: key }, _, wavelengthMm) =>
      key in spec.fixed ? [] : [{ key, low: fab.minTraceMm, high: wavelengthMm / 4 }],

    draw: (junction, values) => drawStub(spec, placement, junction, read(values, junction.site.stubLength)),
    // A patch's charge varies along its close-coupled edges, which cells made for plain lines resolve less well.
    // Folded legs would then take more cells than the solver has.
    refinement: spec.fold ? 1 : 1.5,

    admittance(junction) {
      if (!junction.stub) throw new Error('this junction has no stub');
      const { neck, patch } = junction.stub;
      const [narrow, wide] = [neck, patch].map((r) =>
        surroundedLine(widthOf(r), substrate, spec, placement === 'outside' ? 1 : 0),
      );
      const lengthMm = heightOf(patch) + kirschningOpenEnd(wide(f0), substrate);
      const neckMm = standOffOf(patch, junction, junction.site.name === 'middle' ? 'outside' : placement);
      return (hz) => throughLine(sectionOf(narrow(hz), neckMm), throughLine(sectionOf(wide(hz), lengthMm), ZERO));
    },
    closedFormErrorPercent: 16,

    words: {
      name: `stubs ${placement}`,
      occupant: 'stubs',
      reasons: (site) => ({ [site.stubLength]: 'allows for the neck, and for coupling to the ring and the next stub' }),
      caption: ({ stub, site }) =>
        stub
          ? `${site.name === 'middle' ? 'middle ' : ''}stubs ${decimal(heightOf(stub.patch), 3)} × ${decimal(widthOf(stub.patch), 3)}`
          : '',
      specKeys: () => ({ type: 'stub', placement: stated }),
    },
  };
}

/** A neck from the junction to a patch that is as wide as the ring allows, a substrate height clear of its neighbours. */
function drawStub(
  spec: Spec,
  placement: Placement,
  junction: Junction,
  lengthMm: number,
): DrawnLoad & Required<Pick<DrawnLoad, 'stub'>> {
  const { x, y, seriesWidthMm, shuntWidthMm, onwardWidthMm, site, neighbour } = junction;
  const space = Math.max(clearanceOf(spec), spec.substrate.heightMm);
  const inner = x - shuntWidthMm / 2;
  const unbounded = { x: Infinity, y: Infinity };
  if (site.name === 'middle' && neighbour) {
    const start = y + halfHeightOf(junction) + space;
    const reach = placement === 'outside' ? neighbour.borderX - space / 2 : 1.5 * neighbour.borderX - space;
    const half = Math.max(reach, spec.fab.minTraceMm / 2);
    const throat = Math.min(half, Math.max(shuntWidthMm, seriesWidthMm) / 2);
    const patch = rectangle(-half, start, half, start + lengthMm);
    const neck = rectangle(-throat, y, throat, patch.y1);
    return { signal: [neck, patch], stub: { neck, patch }, room: { ...unbounded, x: -half - space / 2 } };
  }
  if (placement === 'outside') {
    const start = y + halfHeightOf(junction) + space;
    const right = inner + Math.max(shuntWidthMm, onwardWidthMm);
    const patch = rectangle(Math.min((neighbour?.borderX ?? 0) + space / 2, inner), start, right, start + lengthMm);
    const neck = rectangle(inner, y, right, patch.y1);
    return { signal: [neck, patch], stub: { neck, patch }, room: unbounded };
  }
  const throat = Math.max(spec.fab.minTraceMm, Math.min(shuntWidthMm, lengthMm));
  const [right, start] = [inner - space, y - seriesWidthMm / 2 - space];
  const patch = rectangle(
    Math.min(neighbour ? neighbour.armX + space : space / 2, right - throat),
    start - lengthMm,
    right,
    start,
  );
  const neck = rectangle(right - throat, start - throat, x, y);
  return {
    signal: [neck, patch],
    stub: { neck, patch },
    room: { x: neck.x0 - (neighbour ? space : space / 2), y: patch.y0 - space / 2 },
  };
}
