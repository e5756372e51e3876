import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { measure } from '../../src/index.js';
import { outsideData } from '../support/data.js';
import { quick } from '../support/designs.js';

const [nwider, libreVna, nanoVna] = ['agilent-nwider', 'librevna-hinckley', 'nanovna-zx10q'].map((name) =>
  outsideData(`touchstone/hybrid-${name}`),
);
const filesIn = (folder, pattern = /./) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => ({ name, content: readFileSync(join(folder, name)) }));

test.skipIf(!nwider)("Maximus Nwider's four files give his board's figures, and the permittivity of an FR-4", () => {
  const built = quick({
    substrate: { permittivity: 4.4, height: '62 mil', copper: '1.5 mil', lossTangent: 0.02 },
    loading: 'none',
    fixed: {
      ...{ seriesWidth: '283.4 mil', seriesLength: '610.5 mil', shuntWidth: '184.1 mil', shuntLength: '780.3 mil' },
      ...{ feedWidth: '184.1 mil', feedLength: '342.05 mil' },
    },
  });
  const { measured, fit, warnings } = measure(built, filesIn(nwider), { tryNext: false });
  expect(Math.abs(measured.isolationNullHz / 2.4375e9 - 1)).toBeLessThan(0.003);
  expect([measured.s21Db, measured.s31Db]).toEqual([-3.53, -4.26].map((db) => expect.closeTo(db, 1)));
  expect([measured.s41Db, measured.phaseDeg]).toEqual([-37.7, 89.4].map((value) => expect.closeTo(value, 0)));
  expect(Math.abs(fit.permittivity.value - 4.45)).toBeLessThan(0.25);
  expect([fit.quality, warnings]).toEqual(['good', []]);
});

test.skipIf(!libreVna)("the duplicate in hinckster's LibreVNA set is called out", () => {
  const { warnings, files } = measure(quick({ frequency: '3.7 GHz', loading: 'none' }), filesIn(libreVna));
  expect(warnings).toContainEqual(expect.stringMatching(/P2P4.s2p and P3P4.s2p hold the same data/));
  expect(files.filter(({ used }) => !used).map(({ name }) => name)).toEqual(['P2P4.s2p', 'P3P4.s2p']);
});

test.skipIf(!nanoVna)(
  "scikit-rf's raw NanoVNA sweeps are called uncalibrated, whatever their names, and get no verdict",
  () => {
    const files = filesIn(nanoVna, /dut_raw_.1/).map((file) => ({ ...file, name: file.name.replace('_raw', '') }));
    const { warnings, verdict, rework } = measure(quick({ frequency: '1.5 GHz' }), files);
    expect(warnings[0]).toMatch(/uncalibrated/);
    expect([verdict.met, verdict.trusted, rework]).toEqual([false, false, undefined]);
  },
);
