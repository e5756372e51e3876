import { rectangle } from '../../src/geometry/shapes.js';
import { solveField } from '../../src/simulation/field/solve.js';
import { microstrip } from '../../src/substrate/lines/microstrip.js';
import { mediumOf } from '../../src/substrate/medium.js';
import * as C from '../../src/support/math/complex.js';
import { LIGHT_SPEED_MM_S, linearSpace } from '../../src/support/math/scalar.js';

/** A straight line's constants by the field solver, whose medium is matched to a trace of `matchedMm`. */
export function solvedLine(
  widthMm,
  stack,
  frequencyHz,
  { matchedMm = widthMm, pourGapMm, lidHeightMm, ...options } = {},
) {
  const [x, y] = [microstrip(widthMm, stack, frequencyHz).wavelengthMm / 8, 30 * stack.heightMm + 2 * widthMm];
  const [sides, inner, end] = [pourGapMm ? [-1, 1] : [], widthMm / 2 + pourGapMm, x + 1.5 * stack.heightMm];
  const artwork = {
    copper: [
      rectangle(0, y - widthMm / 2, x, y + widthMm / 2),
      ...sides.map((side) => rectangle(0, y + side * inner, end, y + side * (inner + 2 * stack.heightMm))),
    ],
    vias: sides.flatMap((side) =>
      linearSpace(x / 10, end - 0.3, 6).map((at) => ({ x: at, y: y + side * (inner + 0.3), drillMm: 0.3 })),
    ),
    traceMm: widthMm,
    pourGapMm,
    gaps: [],
    port: { x, y, widthMm },
  };
  const network = solveField({
    artwork,
    medium: mediumOf(stack, matchedMm, lidHeightMm),
    impedanceOhm: 50,
    frequencyHz,
    ...options,
  });
  // The two walls leave an open and a shorted half line: Y·tanh γl and Y·coth γl.
  const [open, short] = network.at(frequencyHz).map(([[feed]]) => C.bilinear(feed));
  const turn = C.bilinear(C.squareRoot(C.divide(open, short)));
  return {
    impedanceOhm: C.divide(C.complex(50), C.squareRoot(C.multiply(open, short))).re,
    effectivePermittivity: ((C.argument(turn) * LIGHT_SPEED_MM_S) / (4 * Math.PI * frequencyHz * x)) ** 2,
    lossNpPerMm: -Math.log(C.magnitude(turn)) / (2 * x),
  };
}
