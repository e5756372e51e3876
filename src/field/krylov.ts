import { apply, type Operator } from './operator.js';
import { type Address, loops } from './simd/machine.js';
import { newPanel, orthonormalisePanel, pack, vectorsOf } from './simd/panels.js';
import type { Statics } from './statics.js';

/**
 * A small basis that holds the solutions of (electric − k0²·magnetic)·I = source: the first terms of their series in
 * k0². Those are the direct currents that the sources drive, and then `order` currents that carry charge, each driven
 * by the flux of one before it.
 */
export function krylovBasis(
  { circulate, charge }: Statics,
  magnetic: Operator,
  sources: readonly Address[],
  order: number,
  tiles: number,
): Address[] {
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
  for (let found = 0; found < order && waiting.length > 0; ) {
    const inTree = charge(pack(waiting.splice(0, 4), tiles)[0]);
    const currents = less(inTree, circulate(flux(inTree)));
    const fresh = orthonormalisePanel(currents, charged, tiles);
    charged.push(currents);
    basis.push(...fresh);
    found += fresh.length;
    if (found + waiting.length >= order) continue;
    const voltages = flux(currents);
    waiting.push(...fresh.map((vector) => vector - currents + voltages));
  }
  return basis;
}
