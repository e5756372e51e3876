import type { Design } from '../../design/design.js';
import type { Resistor } from '../../geometry/board/layout.js';
import { throughLine } from '../../geometry/coupler/elements.js';
import { resistorInductanceNh } from '../../simulation/load/reflection.js';
import { reflectionAt } from '../../simulation/load/three-port.js';
import { feedLine } from '../../substrate/lines/surroundings.js';
import { significant } from '../../support/format.js';
import { add, bilinear, complex, invert, magnitude, scale, subtract } from '../../support/math/complex.js';
import { fitParameters } from '../../support/math/fit.js';

/** The load on node p4 as a line, a pi of C, L and C, and the resistor, fitted to its reflection round f0. */
export function loadCircuit(
  { spec, layout, prediction }: Design,
  resistor: Resistor,
): { lines: string[]; worstError: number } {
  const { impedanceOhm: z0, frequencyHz: f0 } = spec;
  const hzs = prediction.nearby.map(({ frequencyHz }) => frequencyHz);
  const wanted = hzs.map(reflectionAt('coupler', spec, layout, { startHz: hzs[0], stopHz: hzs[hzs.length - 1] }));
  const { port } = layout.cell;
  const reachMm = -resistor.signal.copper.x1 - (layout.run?.port ?? port).x;
  const nanohenries = resistorInductanceNh(spec) + 0.5;
  const picofarads = (500 * nanohenries) / z0 ** 2;
  const guess = [
    (1e12 * reachMm) / feedLine(spec, port.widthMm)(f0).wavelengthMm / f0,
    picofarads,
    nanohenries,
    picofarads,
  ];
  const valuesOf = (x: readonly number[]) => guess.map((value, n) => value * Math.exp(x[n]));
  const errorsOf = (x: readonly number[]) => {
    const [ps, nearPf, nh, farPf] = valuesOf(x);
    return hzs.map((hz, n) => {
      const omega = 2 * Math.PI * hz;
      const branch = add(invert(complex(1 / resistor.ohm, omega * farPf * 1e-12)), complex(0, omega * nh * 1e-9));
      const line = { impedanceOhm: z0, propagation: complex(0, omega * ps * 1e-12) };
      return subtract(
        bilinear(scale(throughLine(line, add(invert(branch), complex(0, omega * nearPf * 1e-12))), z0)),
        wanted[n],
      );
    });
  };
  const fitted = fitParameters((x) => errorsOf(x).flatMap(({ re, im }) => [re, im]), [0, 0, 0, 0], 0.001);
  const [ps, nearPf, nh, farPf] = valuesOf(fitted).map((value) => significant(value, 5));
  return {
    lines: [
      '* The load on port 4, with its lands, vias and match',
      `TZ p4 0 z1 0 Z0=${significant(z0, 5)} TD=${ps}p`,
      `CZ1 z1 0 ${nearPf}p`,
      `LZ z1 z2 ${nh}n`,
      `CZ2 z2 0 ${farPf}p`,
      `RZ z2 0 ${significant(resistor.ohm, 5)}`,
    ],
    worstError: Math.max(...errorsOf(fitted).map(magnitude)),
  };
}
