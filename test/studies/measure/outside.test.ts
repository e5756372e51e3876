import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { measure } from '../../../src/index.js';
import { outsideData } from '../../helpers/data.js';
import { quick } from '../../helpers/designs.js';

const [nwider, libreVna, nanoVna] = ['agilent-nwider', 'librevna-hinckley', 'nanovna-zx10q'].map((name) =>
  outsideData(`touchstone/hybrid-${name}`),
);
const keysight = outsideData('touchstone/keysight-csv');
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

test.skipIf(!keysight)("a milled hybrid's four Keysight CSV files give their own centre and worst figures", () => {
  const files = filesIn(keysight);
  const [s11, s21, s31, s41] = files.map(({ content }) =>
    content
      .toString('latin1')
      .match(/^\d.*/gm)
      .map((line) => line.split(',').map(Number)),
  );
  const stray = s11.map(([, db], n) => 10 ** (db / 10) + 10 ** (s41[n][1] / 10));
  const inBand = s11.flatMap(([hz], n) => (hz >= 2.4e9 && hz <= 2.55e9 ? [n] : []));
  const most = (figure) => Math.max(...inBand.map(figure));
  // Its dimensions are not known, so any hybrid for the band stands in for the build.
  const built = quick({
    frequency: undefined,
    band: '2400-2550 MHz',
    substrate: 'fr4-1.6',
    loading: 'none',
    sections: 1,
    arms: { fold: false },
  });
  const { measured, verdict, outliers } = measure(built, files, { tryNext: false });
  expect(Math.abs(measured.centreHz - s11[stray.indexOf(Math.min(...stray))][0])).toBeLessThan(5e6);
  // The files' own worst points have their noise, which the verdict smooths.
  const expected = [
    [-most((n) => s11[n][1]), 0.1],
    [-most((n) => s41[n][1]), 0.1],
    [most((n) => Math.abs(s21[n][1] - s31[n][1])), 0.05],
    [most((n) => Math.abs(s21[n][2] - s31[n][2] - 90)), 0.2],
    [most((n) => -10 * Math.log10(10 ** (s21[n][1] / 10) + 10 ** (s31[n][1] / 10))), 0.03],
  ];
  expected.forEach(([value, within], n) => {
    expect(Math.abs(verdict.limits[n].measured - value), verdict.limits[n].key).toBeLessThan(within);
  });
  expect([verdict.met, outliers]).toEqual([true, []]);
});
