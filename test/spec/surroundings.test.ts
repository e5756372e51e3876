import { describe, expect, test } from 'vitest';
import { parseSpec } from '../../src/spec/read/parse.js';

const parse = (lines: string) => parseSpec(`frequency: 915 MHz\nsubstrate: fr4-1.6\n${lines}`);

describe('the keys for what surrounds the coupler', () => {
  test.each([
    ['pour: 20 mil', { pourGapMm: 0.508 }],
    ['lid: 3 mm', { lidHeightMm: 3 }],
    ['limits: { footprint: 20 x 15 mm }', { limits: { footprintMm: [20, 15] } }],
    ['termination: on-board', { termination: {} }],
    ['termination: { power: 30 dBm, package: 805 }', { termination: { powerW: 1, package: '0805' } }],
  ])('reads %s', (line, expected) => expect(parse(line)).toMatchObject(expected));

  test.each(['pour: none', 'lid: false', 'termination: none'])('takes %s as the default', (line) =>
    expect({ ...parse(line), unstated: [] }).toEqual({ ...parse(''), unstated: [] }),
  );

  test.each([
    ['pour: 0.5', /pour: 0.5 needs a unit; write it like 0.5 mm/],
    ['pour: true', /pour: cannot read "true"; write it like 0.5 mm/],
    ['pour: 0.06 mm', /pour: is under the fab's least space.*write `pour: 0\.\d+ mm` or more/],
    ['lid: 0 mm', /lid: .* out of range/],
    ['limits: { footprint: 20 mm }', /limits.footprint: /],
    ['termination: 50 ohm', /termination: .*use one of none, on-board/],
  ])('refuses %s', (line, message) => expect(() => parse(line)).toThrow(message));
});
