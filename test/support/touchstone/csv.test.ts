import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SpecError } from '../../../src/index.js';
import { TOUCHSTONE_LIMITS } from '../../../src/support/touchstone/read.js';
import { readCsv } from '../../../src/support/touchstone/read-csv.js';

const near = (re, im) => ({ re: expect.closeTo(re, 4), im: expect.closeTo(im, 4) });

// Each holds S21 = 0.5j at 1.5 GHz, and −0.1 at 2 GHz.
test.each([
  [
    'a PNA',
    '!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S21 Log Mag(dB),S21 Phase(°)\n1500000000,-6.0206,90\n2000000000,-20,-540\nEND\n',
  ],
  ['a PNA, in parts', 'BEGIN CH1_DATA\nFreq(Hz),S21(REAL),S21(IMAG)\n1.5e9,0,0.5\n2e9,-0.1,0\nEND'],
  ['a PNA, linear', 'Freq(Hz),S21(MAG),S21(DEG)\n1.5e9,0.5,90\n2e9,0.1,180'],
  [
    'two channels',
    'BEGIN CH1_DATA\nFreq(Hz),S21(DB)\n1.5e9,-6.0206\n2e9,-20\nEND\nBEGIN CH2_DATA\nFreq(Hz),S21(DEG)\n1.5e9,90\n2e9,180\nEND',
  ],
  [
    'a FieldFox',
    '! DATA Freq,S21\n! FREQ UNIT Hz\n! DATA UNIT dB\nBEGIN\n1.5e9,-6.0206\n2e9,-20\nEND\n! DATA Freq,S21\n! DATA UNIT Degrees\nBEGIN\n1.5e9,90\n2e9,180\nEND',
  ],
  ['a ZNB', '# Version 1.00\n#\nfreq[Hz];db:Trc1_S21;ang:Trc1_S21;\n1,5E+009;-6,0206;90;\n2,0E+009;-20;180;\n'],
  [
    'a ZNB, with a memory trace',
    'freq[Hz];re:Trc1_S21;im:Trc1_S21;re:Mem2[Trc1]_S21;im:Mem2[Trc1]_S21;\n1.5e9;0;0.5;1;1;\n2e9;-0.1;0;1;1;',
  ],
  ['a ZVA', 'freq reTrc1_S21 imTrc1_S21\n1.5e9  0 0.5\n2e9 -0.1 0'],
  ['HFSS', '"Freq [GHz]","dB(S(2,1)) []","ang_rad(S(2,1)) [rad]"\n1.5,-6.0206,1.570796\n2,-20,3.141593'],
  ['a spreadsheet', 'sep=,\nBoard 2,,\nFrequency (MHz),S21 (dB),Phase\n"2000","-20","180"\n,,\n"1500","-6,0206","90"'],
  ['a loss', 'Frequency/MHz\tS21 loss (dB)\tS21 deg\n1500\t6.0206\t90\n2000\t20\t180'],
])('reads the headings of %s', (_, text) => {
  expect(readCsv(text)).toMatchObject({
    frequenciesHz: [1.5e9, 2e9],
    traces: [{ ports: [2, 1], hasPhase: true, values: [near(0, 0.5), near(-0.1, 0)] }],
  });
});

test.each(['f,S11 dB\n1,-20\n2,-20', 'f,S11 VSWR\n1,1.22222\n2,1.22222', 'f,S11 dB,S11 deg\n1,-20,0\n2,-20,0'])(
  '%j is a magnitude alone',
  (text) =>
    expect(readCsv(text).traces).toEqual([{ ports: [1, 1], hasPhase: false, values: [near(0.1, 0), near(0.1, 0)] }]),
);

test.each([
  ['', /no numbers under a line of headings/],
  ['1e9,-3,90\n2e9,-3,80', /no numbers under a line of headings/],
  ['Frequency, Formatted Data, Formatted Data\n1,2,3', /line 1: the heading "Formatted Data" does not say/],
  ['f,S21 deg\n1,90', /S21 has only "S21 deg"/],
  ['f,S21 real\n1,0.5', /S21 has only "S21 real"/],
  ['f,S21 mag\n1,-3', /has negative values/],
  ['f,S21 dB,S21 dB\n1,-3,-4', /are both S21, and differ/],
  ['f,Sdd21 dB\n1,-3', /mixed-mode/],
  ['f,S21 dB\n1,-3,5', /line 2: this line has 3 values under 2 headings; with decimal commas/],
  ['f,S21 dB,S21 deg\n1,-3,9\n2,-3', /line 3: this line has 2 values/],
  ['f,S21 dB\n1,-3\n2,n/a', /line 3: "n\/a" under "S21 dB" is not a plain number/],
  ['f,S21 dB\nNaN,-3\n2,-3', /line 2: "NaN" under "f"/],
  ['f,S21 dB\n#DIV/0!,-3\n2,-3', /line 2: "#DIV\/0!" under "f"/],
  ['f,S21 dB\n1,-3\nEND\n2,-3', /line 4: these numbers have no headings/],
  ['f;S21 dB\n1.500;-3,5', /both points and commas/],
  ['f,S21 dB\n1,9999', /too large/],
  ['f,S21 dB\n-1,-3', /line 2: a frequency of -1 Hz/],
  ['BEGIN CH1_DATA\nf,S21 dB\n1,-3', /a BEGIN but no END/],
  ['f,S21 dB\n1,-3.125\n2,-3.125\n3,-3.125\n4,-3.125\n5,-3.1', /ends within the number/],
  ['f,S21 dB\n1,-3\nEND\nf,S11 dB\n2,-3', /line 4: this channel has other frequencies/],
  ['PK\x03\x04\0', /not text/],
])('refuses %j', (text, message) => expect(() => readCsv(text)).toThrow(message));

test("holds Touchstone's limits", () => {
  const { fileBytes, points } = TOUCHSTONE_LIMITS;
  expect(() => readCsv(`f,S21 dB\n${'1,0\n'.repeat(points + 1)}`)).toThrow(/over the limit of 100003/);
  expect(() => readCsv(new Uint8Array(fileBytes + 1))).toThrow(/over the limit of 32 MiB/);
  expect(() => readCsv(`f${',dB'.repeat(600)}\n1,0`)).toThrow(/columns are too many/);
  expect(() => readCsv(`f,${'x'.repeat(70_000)}`)).toThrow(/line is too long/);
  expect(() => readCsv('f,S21 dB\n1,0\n'.repeat(600))).toThrow(/too many blocks/);
});

test('any separator, decimal mark and line end gives the numbers that were written', () => {
  const part = fc.integer({ min: -9999, max: 9999 }).map((count) => count / 1e4);
  const forms = fc.constantFrom([',', '.'], [';', '.'], [';', ','], ['\t', ','], [' ', ','], [', ', '.']);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(part, part), { minLength: 1 }),
      forms,
      fc.constantFrom('\n', '\r\n'),
      (values, [between, mark], end) => {
        const rows = values.map((pair, n) => [n + 0.5, ...pair].map((value) => String(value).replace('.', mark)));
        const text = [['freq[kHz]', 're:Trc1_S31', 'im:Trc1_S31'], ...rows]
          .map((row) => row.join(between) + end)
          .join('');
        expect(readCsv(text)).toMatchObject({
          frequenciesHz: values.map((_, n) => 1000 * n + 500),
          traces: [{ ports: [3, 1], values: values.map(([re, im]) => ({ re, im })) }],
        });
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

test('a damaged file is read to finite numbers, or refused', () => {
  const whole = 'BEGIN CH1_DATA\nFreq(Hz),S21(DB),S21(DEG)\n1.5e9,-6.02,90\n2e9,-20,180\nEND\n';
  const damage = fc.constantFrom('', ',', ';', '"', '(', '\n', '-inf', 'e999', 'END', '#', ' ');
  fc.assert(
    fc.property(fc.nat(whole.length), fc.nat(6), damage, (at, cut, text) => {
      try {
        expect(JSON.stringify(readCsv(whole.slice(0, at) + text + whole.slice(at + cut)))).not.toMatch(/[:,[]null/);
      } catch (error) {
        expect(error).toBeInstanceOf(SpecError);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
