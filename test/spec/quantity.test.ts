import { expect, test } from 'vitest';
import { readQuantity } from '../../src/spec/read/quantity.js';
import { specOf } from '../helpers/designs.js';

test.each([
  ['frequency', 2.45e9, ['2.45GHz', '2450 mhz', '2,45 GHz', '2.45e9 Hz', '2 450 MHz', '２.45 GHz', '+2.450 GHZ']],
  ['length', 0.508, ['20 mil', '0.02 in', '0,508 mm', '.508mm', '508 \u00b5m', '508 \u03bcm', '508 UM', '0.02"']],
  ['foil', 0.035, ['1 oz', '35um']],
  ['resistance', 50, ['50', '50 \u03a9', '50 \u2126', '50 Ohms', '50R']],
  ['resistance', 0.2, ['200 mΩ', '0R2']],
  ['angle', 45, ['45°', '45º', '45 deg', '45']],
  ['capacitance', 1.5, ['1p5', '1P5', '1.5pF', '1500 fF', '0.0015 nF']],
  ['inductance', 0.35, ['0.35 nH', '350 pH', '0n35']],
  ['frequency', 915e6, ['915M', '915 m', '0.915G', '0G915', '915000k']],
  ['frequency', 2.4e9, ['2G4', '2g4Hz']],
  ['frequency', 433.92e6, ['433M92']],
  ['foil', 0.0175, ['1/2 oz', '½ oz', '½oz', '1⁄2 oz.', '0.5 oz/ft²', '1/2-ounce']],
  ['foil', 0.0525, ['1 1/2 oz', '1½ oz', '1-1/2 oz']],
  ['length', 1.5875, ['1/16 in', '1/16"', '1/16″', '1/16”', "1/16''"]],
  ['power', 0.25, ['1/4 W']],
  ['decibels', 3, ['-3 dB', '−3dB', '3']],
  ['percent', 5, ['±5%', '+/-5 %']],
])('reads a %s of %s', (kind, value, spellings) => {
  expect(spellings.map((text) => readQuantity(text, kind))).toEqual(spellings.map(() => ({ value })));
});

test.each([
  ['2450', 'frequency', 'write it like 2450 MHz'],
  ['2.45', 'frequency', 'write it like 2.45 GHz'],
  ['2,450 MHz', 'frequency', 'could mean 2450 or 2.450'],
  ['1.5 mm', 'capacitance', 'not a unit'],
  ['3 constructor', 'length', 'not a unit'],
  ['1.2.3 mm', 'length', 'cannot read'],
  ['868/915 MHz', 'frequency', 'cannot read'],
  ['2/2 oz', 'foil', 'cannot read'],
  ['6/8 mil', 'length', 'cannot read'],
  ['1/0 oz', 'foil', 'cannot read'],
  ['NaN', 'number', 'cannot read'],
])('explains %s', (text, kind, message) => {
  expect(readQuantity(text, kind).problem).toContain(message);
});

test.each([...'-‐‑‒–—−'])('%s is a minus sign', (dash) => {
  const { couplingDb, substrate } = specOf({
    coupling: `${dash}6 dB`,
    substrate: { preset: 'fr4-1.6', etch: `${dash}10 um` },
  });
  expect([couplingDb, substrate.etchMm]).toEqual([6, -0.01]);
});

test.each([
  [{ height: 0.0016 }, '1.6 mm'],
  [{ height: 1.6 }, '1.6 mm'],
  [{ height: 62 }, '1.5748 mm, or 0.062 mm'],
  [{ roughness: 2 }, '0.002 mm'],
  [{ height: 1e9 }, '0.5 mm'],
])('a bare %j is advised a length that its field takes', (keys, advice) =>
  expect(() => specOf({ substrate: { preset: 'fr4-1.6', ...keys } })).toThrow(`needs a unit; write it like ${advice}`),
);

test.each([
  ['2:1', 2],
  ['1.5 : 1', 1.5],
  ['2.0:1.0', 2],
  ['1:3', 3],
  ['1:1', 1],
  ['1:1.5', 1.5],
])('a mismatch of %s is a VSWR of %d', (mismatch, vswr) => expect(specOf({ mismatch }).mismatch).toBe(vswr));

test('a ratio that is not to one is no VSWR', () => expect(() => specOf({ mismatch: '3:2' })).toThrow(/mismatch/));
