import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { excessInductance } from '../../scripts/capacitor-body.field.mjs';
import { ATC, excessTable, modelled } from '../../scripts/capacitor-body.mjs';
import { bareLine } from '../../src/parts/capacitors/makers-files/fixture.js';
import { characterise } from '../../src/parts/capacitors/makers-files/measured.js';
import { PACKAGES } from '../../src/spec/presets/packages.js';
import { readTouchstone } from '../../src/support/touchstone/read.js';
import { outsideData } from '../helpers/data.js';
import { slowTest } from '../helpers/tools.js';

const fixture = { permittivity: 3.66, ...ATC.line, lengthMm: 1.6 };

slowTest('the data file is what the model gives', () => {
  expect(JSON.parse(readFileSync('parts/excess-inductance.json', 'utf8'))).toEqual(excessTable(PACKAGES));
});

test("the model's bare strip has a microstrip's inductance, and a chip as flat as the strip adds none", () => {
  const flat = { lengthMm: 1.6, widthMm: ATC.line.widthMm, heightMm: 0.035, bandMm: 0.35 };
  const { excessNh, stripNhPerMm } = excessInductance(flat, { height: 0.9, width: 1 }, ATC.line);
  // The coarse grid lowers it a little.
  expect(Math.abs((1.6 * stripNhPerMm) / bareLine({ ...fixture, copperMm: 0.035 })(1e8).inductanceNh - 1)).toBeLessThan(
    0.05,
  );
  // It lies 0.055 mm above the strip, which is worth about 0.03 nH.
  expect(excessNh).toBeGreaterThan(0);
  expect(excessNh).toBeLessThan(0.04);
});

test("the model agrees with ATC's measurement", () => {
  const [thin, full] = modelled('600s', PACKAGES, ATC.line);
  expect(Math.abs((thin + full) / 2 - ATC.excessNh)).toBeLessThan(ATC.spreadNh);
});

const folder = outsideData('capacitors/atc600s');

test.skipIf(!folder)("the measured figure is that of ATC's files", () => {
  const each = readdirSync(folder).map(
    (file) => characterise(file, readTouchstone(readFileSync(join(folder, file)), file), 5e8, fixture).eslNh,
  );
  expect(each.reduce((a, b) => a + b) / each.length).toBeCloseTo(ATC.excessNh, 2);
  expect(Math.max(...each.map((nh) => Math.abs(nh - ATC.excessNh)))).toBeLessThan(ATC.spreadNh);
});
