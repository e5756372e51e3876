/** Parallel legs of a folded arm, in cross-section. Each carries the opposite current to its neighbours. */
import { influence, middleOf, panelsOf, solveCharges } from '../math/panels.js';
import { MU0_NH_MM } from '../math/scalar.js';

export interface Legs {
  readonly count: number;
  readonly pitchMm: number;
  readonly widthMm: number;
  readonly copperMm: number;
  readonly heightMm: number;
}

/**
 * The mean inductance of a leg, in nH/mm, from the charges that the same copper would hold in air. Every leg is given the
 * same symmetric spread of them, which is exact for one leg and for very many.
 */
export function legInductanceNhPerMm({ count, pitchMm, widthMm, copperMm: t, heightMm: h }: Legs): number {
  const edge = widthMm / 2;
  const halfFace = (y: number, count: number) => panelsOf([-edge, y], [edge, y], 2 * count).slice(count);
  // The charge on a sheet's edge is more singular than on a corner, and takes more panels. Faces that all but touch are one sheet.
  const panels =
    t > 1e-4 * widthMm
      ? [...halfFace(h, 8), ...panelsOf([edge, h], [edge, h + t], 6), ...halfFace(h + t, 8)]
      : halfFace(h, 16);
  const rows = panels.map(middleOf).map(([x, y]) => [
    ...panels.map((panel) => {
      let potential = 0;
      for (let step = 1 - count; step < count; step++) {
        const share = (step % 2 === 0 ? 1 : -1) * (1 - Math.abs(step) / count);
        for (const across of [step * pitchMm + x, step * pitchMm - x])
          potential += share * (influence(panel, [across, y])[0] - influence(panel, [across, -y])[0]);
      }
      return potential;
    }),
    1,
  ]);
  return MU0_NH_MM / (4 * Math.PI * solveCharges(rows).reduce((total, charge) => total + charge));
}
