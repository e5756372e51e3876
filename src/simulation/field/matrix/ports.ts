import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  power,
  scale,
  squareRoot,
  sum,
  ZERO,
} from '../../../support/math/complex.js';
import { type ComplexSystem, complexSystem, solveInPlace } from '../../../support/math/complex-system.js';
import type { ModeMatrix } from '../network.js';
import { allocate, doubles, loops, scoped, storeDoubles } from '../simd/machine.js';

/** The S-matrix, from a system with a row for each excitation: the waves that enter each port, then those that leave. */
function scatteringOf(waves: ComplexSystem): Complex[][] {
  const { size, width, re, im } = waves;
  solveInPlace(waves);
  const s: Complex[][] = [];
  for (let to = 0; to < size; to++) {
    s.push([]);
    for (let at = size + to; at < re.length; at += width) s[to].push(complex(re[at], im[at]));
  }
  return makeReciprocal(s);
}

/**
 * The feed is read on an open line, so what leaves by it is off by a small factor and what enters by its inverse.
 * Only their product reaches a result. The factor is taken out, and what little asymmetry is left is averaged.
 */
function makeReciprocal(s: Complex[][]): Complex[][] {
  const gaps = s.slice(1);
  const overlap = sum(gaps.map(([{ re, im }], n) => multiply(s[0][n + 1], complex(re, -im))));
  if (power(overlap) > 0) {
    const factor = squareRoot(scale(overlap, 1 / gaps.reduce((total, [entering]) => total + power(entering), 0)));
    for (let n = 1; n < s.length; n++) [s[0][n], s[n][0]] = [divide(s[0][n], factor), multiply(s[n][0], factor)];
  }
  return s.map((row, to) => row.map((value, from) => scale(add(value, s[from][to]), 0.5)));
}

/** One mode, projected on its basis. */
export interface ReducedMode {
  readonly order: number;
  /**
   * Matrices of `stride` columns: the electric and the magnetic operator of each kernel in turn, then each surface,
   * then the branches' own squares. Row `order` belongs to the port's voltage probe.
   */
  readonly matrices: readonly Float64Array[];
  readonly stride: number;
  /** Whether each gap is live in this mode. */
  readonly live: readonly boolean[];
  /** The source at the lead's end, then the source in each live gap. */
  readonly sources: readonly (readonly number[])[];
  readonly portCurrent: readonly number[];
}

/** The factor on each of a reduced mode's matrices at one frequency. */
export interface Blend {
  readonly re: readonly number[];
  readonly im: readonly number[];
}

/**
 * Returns a function that solves one reduced mode at one frequency and reads its ports. The blended matrix times x is
 * the source, and the currents are j·k0·x/η0; `ports` is the ports' impedance times k0/η0. A lower `order` leaves out the
 * basis's last vectors.
 */
export function portReader({ order: whole, matrices, stride, live, sources, portCurrent }: ReducedMode, order = whole) {
  // The system is bordered by a column for each source, and by rows for the feed's voltage and each port's current.
  // Eliminating it leaves in their corner minus what each row reads from each source.
  const size = sources.length;
  const [rows, width] = [order + 1 + size, 2 * Math.ceil((order + size) / 2)];
  const area = rows * width;
  const terms = new Float64Array((matrices.length + 1) * area);
  sources.forEach((source, port) => {
    for (let n = 0; n < order; n++) terms[n * width + order + port] = source[n];
    terms.set((port === 0 ? portCurrent.map((share) => -share) : source).slice(0, order), (order + 1 + port) * width);
  });
  matrices.forEach((matrix, n) => {
    for (let row = 0; row <= order; row++) {
      const start = (row < order ? row : whole) * stride;
      terms.set(matrix.subarray(start, start + order), (n + 1) * area + row * width);
    }
  });
  const waves = complexSystem(size, size);
  let next = 0;
  const places = [true, ...live].map((isLive) => (isLive ? next++ : -1));

  return (blend: Blend, ports: number): ModeMatrix =>
    scoped(() => {
      const [system, termsAt] = [allocate(16 * area), storeDoubles(terms)];
      loops().blend(system, termsAt, storeDoubles([1, ...blend.re]), matrices.length + 1, 8 * area);
      loops().blend(system + 8 * area, termsAt + 8 * area, storeDoubles(blend.im), matrices.length, 8 * area);
      loops().eliminate(system, order, rows, width);

      const memory = doubles();
      for (let excited = 0; excited < size; excited++) {
        const probe = system / 8 + order * width + order + excited;
        for (let port = 0, at = excited * waves.width; port < size; port++, at++) {
          const voltageRe = port === 0 ? -memory[probe] : Number(port === excited);
          const voltageIm = port === 0 ? -memory[probe + area] : 0;
          const currentRe = ports * memory[probe + (port + 1) * width + area];
          const currentIm = -ports * memory[probe + (port + 1) * width];
          waves.re[at] = voltageRe + currentRe;
          waves.im[at] = voltageIm + currentIm;
          waves.re[at + size] = voltageRe - currentRe;
          waves.im[at + size] = voltageIm - currentIm;
        }
      }
      const s = scatteringOf(waves);
      return size === places.length ? s : places.map((to) => places.map((from) => s[to]?.[from] ?? ZERO));
    });
}
