import { expect, test } from 'vitest';
import { centred, centreOf } from '../../src/geometry/shapes.js';
import { drawTermination } from '../../src/geometry/termination-copper.js';
import { RESISTOR_SIZES } from '../../src/parts/resistors/catalogue.js';
import { resistorOf } from '../../src/parts/resistors/choice.js';
import { loadReflection, OPENEMS_DIFFERENCE } from '../../src/simulation/termination/reflection.js';
import { matchedFeed } from '../../src/substrate/lines/surroundings.js';
import { specOf } from '../helpers/designs.js';
import { hasPython, IN_CI, python } from '../helpers/tools.js';

test.skipIf(!IN_CI || !hasPython('openEMS', 'openems python3-openems')).each([
  ['fr4-1.6', 1, '0603', 0, 0.15],
  ['fr4-1.6', 1, '0603', 3.7, 0.15],
  ['fr4-1.6', 2, '1206', 1.7, 0.15],
])('on %s, %i × %s with a stub of %f mm reflects as it does in openEMS', (preset, count, size, stubMm, cell) => {
  const substrate = { preset, copper: '1 um', lossTangent: 0, resistivity: 0 };
  const spec = specOf({ substrate, termination: { package: size, count, stub: `${stubMm} mm` } });
  const { widthMm } = matchedFeed(spec);
  const site = { port: { x: 0, y: 20, widthMm } };
  const { signal, grounds, vias, lands } = drawTermination(spec, site);
  const box = ({ x0, y0, x1, y1 }) => [x0, y0 - 20, x1, y1 - 20];
  const part = RESISTOR_SIZES[size];
  const theirs = python(
    'load_openems.py',
    JSON.stringify({
      ...{ height: spec.substrate.heightMm, permittivity: spec.substrate.permittivity, hz: spec.frequencyHz, cell },
      ...{ feed: widthMm, ohm: resistorOf(spec).ohm, bodyHeight: part.heightMm },
      copper: [signal[0], signal[1], signal[3], ...grounds].map(box),
      joints: [box({ ...signal[3], x1: signal[3].x0 + cell })],
      vias: vias.map(({ x, y, drillMm }) => [x, y - 20, drillMm]),
      bodies: lands.map(({ gap }) => box(centred(...centreOf(gap), part.lengthMm, part.widthMm))),
    }),
  );
  const ours = loadReflection(spec, site)(spec.frequencyHz);
  // openEMS's chip has about 0.2 nH more inductance than ours.
  expect(Math.hypot(ours.re - theirs.re, ours.im - theirs.im)).toBeLessThan(OPENEMS_DIFFERENCE);
});
