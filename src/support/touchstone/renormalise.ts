import { add, type Complex, complex, invert, multiply, scale, squareRoot, subtract } from '../math/complex.js';
import { complexSystem, solveInPlace } from '../math/complex-system.js';
import { type Matrix, refuse, type Touchstone } from './touchstone.js';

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
