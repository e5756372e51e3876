import { type Address, loops } from '../simd/machine.js';
import { newPanel, orthonormalisePanel, pack, vectorsOf } from '../simd/panels.js';
import { apply, type Operator } from './operator.js';
import type { Statics } from './statics.js';

/**
 * A small basis that holds the solutions of (electric − k0²·magnetic)·I = source: the first terms of their series in
 * k0². Those are the direct currents that the sources drive, and then currents that carry charge, each driven by the
 * flux of one before it. Returns a function that lengthens the basis until it has `order` of those, or all that there are.
 */
export function krylovBasis(
  { circulate, charge }: Statics,
  magnetic: Operator,
  sources: readonly Address[],
  tiles: number,
): (order: number) => readonly Address[] {
  const flux = (currents: Address) => apply(magnetic, currents, newPanel(tiles));
  const less = (panel: Address, taken: Address) => {
    for (const vector of vectorsOf(panel)) loops().addVector(vector, vector - panel + taken, tiles, -1);
    return panel;
  };
  const basis: Address[] = [];
  const waiting: Address[] = [];

  const direct: Address[] = [];
  for (const voltages of pack(sources, tiles)) {
    const currents = circulate(voltages);
    waiting.push(...vectorsOf(less(voltages, flux(currents))));
    basis.push(...orthonormalisePanel(currents, direct, tiles));
    direct.push(currents);
  }
  waiting.length = sources.length;

  const charged: Address[] = [];
  /** Panels whose flux is not needed yet, with their new vectors. */
  const unused: { currents: Address; fresh: Address[] }[] = [];
  let found = 0;
  return (order) => {
    while (found < order) {
      for (const { currents, fresh } of unused.splice(0, waiting.length < 4 ? unused.length : 0)) {
        const voltages = flux(currents);
        waiting.push(...fresh.map((vector) => vector - currents + voltages));
      }
      if (waiting.length === 0) break;
      const inTree = charge(pack(waiting.splice(0, 4), tiles)[0]);
      const currents = less(inTree, circulate(flux(inTree)));
      const fresh = orthonormalisePanel(currents, charged, tiles);
      charged.push(currents);
      unused.push({ currents, fresh });
      basis.push(...fresh);
      found += fresh.length;
    }
    return [...basis];
  };
}
