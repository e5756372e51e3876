import { add, type Complex, complex, invert, multiply, polar, scale, squareRoot, subtract } from '../math/complex.js';
import { complexSystem, solveInPlace } from '../math/complex-system.js';
import { toRadians } from '../math/scalar.js';
import { toText } from '../text.js';
import { checkLastNumber, countPorts, type DataRecord, recordsOf } from './records.js';
import { checkReference, type Sections, scan } from './scan.js';
import { type Matrix, refuse, TOUCHSTONE_LIMITS, type Touchstone } from './touchstone.js';

/** The two definitions differ only where a reference is complex: scikit-rf writes the first, and HFSS the second. */
export type Waves = 'power' | 'travelling';

/** The same network, seen from ports of `ohm`. */
export function renormalise(data: Touchstone, ohm: number): Touchstone {
  if (data.referenceOhm.every((reference) => reference === ohm)) return data;
  const from = data.referenceOhm.map((reference) => complex(reference));
  return { ...data, s: data.s.map((s) => changeReference(s, from, ohm, 'power')), referenceOhm: from.map(() => ohm) };
}

/** Works on the waves, not through Z or Y, which a through line or a series part does not have. */
export function changeReference(s: Matrix, from: readonly Complex[], ohm: number, waves: Waves, line?: number): Matrix {
  const size = from.length;
  const system = complexSystem(size, size);
  const { re, im, width } = system;
  from.forEach((z, port) => {
    // At this port V = k·(z′·a + z·b) and I = k·(a − b). The new waves are V ± ohm·I, and S′·(new a) = new b.
    const k = waves === 'power' ? complex(1 / Math.sqrt(z.re)) : invert(squareRoot(z));
    const zPrime = waves === 'power' ? complex(z.re, -z.im) : z;
    for (const [offset, resistance] of [
      [0, complex(ohm)],
      [size, complex(-ohm)],
    ] as const) {
      s[port].forEach((b, driven) => {
        const incident = scale(add(zPrime, resistance), driven === port ? 1 : 0);
        const wave = multiply(k, add(incident, multiply(subtract(z, resistance), b)));
        re[driven * width + offset + port] = wave.re;
        im[driven * width + offset + port] = wave.im;
      });
    }
  });
  solveInPlace(system);
  if (!re.every(Number.isFinite) || !im.every(Number.isFinite))
    refuse(line, `the data have no finite value in ${ohm} Ω; check the file's reference impedance`);
  return from.map((_, row) =>
    from.map((_, column) => complex(re[column * width + size + row], im[column * width + size + row])),
  );
}

export { TOUCHSTONE_LIMITS, type Touchstone } from './touchstone.js';

const USUAL_OHM = 50;
const HIGHEST_HZ = 1e15;
export const LARGEST_MAGNITUDE = 1e9;

/**
 * Reads the S-parameters of a Touchstone file, version 1 or 2. The name serves only to tell the count of ports.
 * Data whose references are complex, or change with frequency, come back in 50 Ω.
 */
export function readTouchstone(source: string | Uint8Array, fileName: string): Touchstone {
  const text = textOf(source);
  const file = scan(text);
  const ports = countPorts(file, fileName);
  const records = recordsOf(file, ports);
  checkLastNumber(
    records.map(({ lastRow }) => lastRow),
    text,
  );

  const { references, waves } = referencesOf(file, ports, records.length);
  const plain = references.every((each) => each.every(({ re, im }, port) => im === 0 && re === references[0][port].re));
  const points = records.map((record, index) => {
    const { line, numbers } = record;
    const frequencyHz = checkFrequency(numbers[0] * file.options.unitHz, line);
    const s = matrixOf(record, file, ports);
    const reference = references[index] ?? references[0];
    return { line, frequencyHz, s: plain ? s : changeReference(s, reference, USUAL_OHM, waves, line) };
  });
  const rising = inOrder(points);
  return {
    ports,
    frequenciesHz: rising.map((point) => point.frequencyHz),
    s: rising.map((point) => point.s),
    referenceOhm: references[0].map(({ re }) => (plain ? re : USUAL_OHM)),
    comments: file.comments,
  };
}

/** The text of a file of measurements, within the limit on its size. */
export function textOf(source: string | Uint8Array): string {
  if (source.length > TOUCHSTONE_LIMITS.fileBytes)
    refuse(
      undefined,
      `the file is over the limit of ${TOUCHSTONE_LIMITS.fileBytes / 2 ** 20} MiB; export fewer points`,
    );
  // DOS programs end a file with Ctrl-Z.
  const text = toText(source).replace('\x1a', '\n');
  if (text.includes('\0')) refuse(1, 'the file is not text; export the data as Touchstone, such as .s2p');
  return text;
}

export function checkFrequency(hz: number, line: number): number {
  if (!(hz >= 0 && hz <= HIGHEST_HZ))
    refuse(line, `a frequency of ${hz} Hz is impossible; check the number and its unit`);
  // Adding zero turns −0 into 0.
  return hz + 0;
}

function matrixOf({ line, numbers }: DataRecord, { options, order, shape }: Sections, ports: number): Matrix {
  const indexOf = (row: number, column: number) => {
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (shape === 'lower') return (high * (high + 1)) / 2 + low;
    if (shape === 'upper') return low * ports - (low * (low + 1)) / 2 + high;
    return ports === 2 && order !== '12_21' ? column * ports + row : row * ports + column;
  };
  const valueAt = (index: number) => {
    const [first, second] = [numbers[2 * index + 1], numbers[2 * index + 2]];
    const size = options.format === 'db' ? 10 ** (first / 20) : first;
    if (!(Math.abs(size) <= LARGEST_MAGNITUDE && Math.abs(second) <= LARGEST_MAGNITUDE))
      refuse(line, `${first} ${second} is too large for an S-parameter; check the option line's format`);
    return options.format === 'ri' ? complex(first, second) : polar(size, toRadians(second));
  };
  const indices = [...Array(ports).keys()];
  return indices.map((row) => indices.map((column) => valueAt(indexOf(row, column))));
}

/** The ports' reference impedances: one list, or one for each frequency. */
function referencesOf(file: Sections, ports: number, points: number): { references: Complex[][]; waves: Waves } {
  const { options, reference, comments, rows } = file;
  // One list above the data holds for all frequencies, unless the file gives the impedances in another way too.
  const [above, below] = [true, false].map((side) =>
    file.portImpedances.filter(({ line }) => line < rows[0].line === side),
  );
  const isStated = reference !== undefined || options.reference === 'stated';
  const portImpedances = below.length === points || (below.length === 0 && isStated) ? below : [...above, ...below];
  if (portImpedances.length > 0) {
    if (portImpedances.length !== points && (below.length > 0 || above.length > 1))
      refuse(file.lastLine, `${portImpedances.length} of ${points} frequencies have port impedances; export it again`);
    const references = portImpedances.map(({ line, numbers }) => {
      if (numbers.length === ports) return numbers.map((ohm) => checkReference(complex(ohm), line));
      // Terminal data give a whole matrix, whose diagonal is what counts.
      const stride = numbers.length === 2 * ports ? 2 : 2 * (ports + 1);
      if (stride > 2 && numbers.length !== 2 * ports * ports)
        refuse(line, `these are not the impedances of ${ports} ports; export the file again, renormalised to 50 Ω`);
      const ohms = Array.from({ length: ports }, (_, port) =>
        complex(numbers[port * stride], numbers[port * stride + 1]),
      );
      // Below its cut-off, a port's impedance is imaginary.
      return ohms.map((ohm) => (ohm.im === 0 ? checkReference(ohm, line) : ohm));
    });
    return { references, waves: comments.some((text) => /power definition/.test(text)) ? 'power' : 'travelling' };
  }
  if (options.reference === 'bare' && !reference)
    refuse(
      options.line,
      'R has no impedance after it, and no "! Port Impedance" comments follow; write it like "R 50"',
    );
  const stated = reference?.ohm ?? options.referenceOhm;
  if (stated.length !== ports && (reference || stated.length > 1))
    refuse((reference ?? options).line, `${stated.length} reference impedances for ${ports} ports; give one for each`);
  return { references: [Array.from({ length: ports }, (_, port) => stated[port] ?? stated[0])], waves: 'power' };
}

/** Sorted. Where the segments of a sweep meet, a frequency comes twice, and its first row is kept. */
export function inOrder<Point extends { line: number; frequencyHz: number }>(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const isRepeat = (point: Point, index: number) => point.frequencyHz === sorted[index - 1]?.frequencyHz;
  const repeats = sorted.filter(isRepeat);
  if (2 * repeats.length >= points.length)
    refuse(repeats[0].line, 'the frequencies repeat, as if the file held several sweeps; export each to its own file');
  return sorted.filter((point, index) => !isRepeat(point, index));
}
