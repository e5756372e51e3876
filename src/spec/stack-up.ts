import { round } from '../support/math/scalar.js';
import type { Ply, Substrate } from './board.js';

export type { Ply };

/** What a multilayer board is pressed to, and its inner foils, when nothing says otherwise. */
const USUAL = { thicknessMm: 1.6, innerCopperMm: 0.0175, thinnestPlyMm: 0.1 };

type Top = Pick<Substrate, 'layers' | 'heightMm' | 'copperMm' | 'material' | 'permittivity' | 'lossTangent' | 'plies'>;

/** The board's foils and dielectrics, from the top down. The first dielectric is the one that the coupler is on. */
export function pliesOf(substrate: Top): Ply[] {
  const { layers, plies, heightMm, copperMm, material, permittivity, lossTangent } = substrate;
  if (plies?.length !== 2 * layers - 1) return usualPlies(substrate);
  const kind = plies[1].kind === 'prepreg' ? 'prepreg' : 'core';
  return [
    { kind: 'copper', thicknessMm: copperMm },
    { kind, thicknessMm: heightMm, material, permittivity, lossTangent },
    ...plies.slice(2),
  ];
}

/** Over the outer foils, without the mask. */
export const boardThicknessMm = (substrate: Top): number => totalMm(pliesOf(substrate));

const totalMm = (plies: readonly Ply[]) => plies.reduce((total, { thicknessMm }) => total + thicknessMm, 0);

/** A symmetric build of one material: prepregs under the outer foils, then cores and prepregs in turn. */
function usualPlies({ layers, heightMm, copperMm, material, permittivity, lossTangent }: Top): Ply[] {
  const plies = Array.from({ length: 2 * layers - 1 }, (_, index): Ply => {
    const outer = index === 0 || index === 2 * layers - 2;
    if (index % 2 === 0) return { kind: 'copper', thicknessMm: outer ? copperMm : USUAL.innerCopperMm };
    const kind = layers > 2 && index % 4 === 1 ? 'prepreg' : 'core';
    const thicknessMm = isInner(index, 2 * layers - 1) ? USUAL.thinnestPlyMm : heightMm;
    return { kind, thicknessMm, material, permittivity, lossTangent };
  });
  return totalMm(plies) < USUAL.thicknessMm ? pressedTo(plies, USUAL.thicknessMm) : plies;
}

/** Whether a ply is a dielectric that is neither the coupler's nor its twin under the bottom foil. */
const isInner = (index: number, count: number) => index % 2 === 1 && index > 1 && (index < count - 2 || count === 5);

/** Scales the inner dielectrics to give this finished thickness. They come out at zero or less if it is too small. */
export function pressedTo(plies: readonly Ply[], thicknessMm: number): Ply[] {
  const innerMm = totalMm(plies.filter((_, index) => isInner(index, plies.length)));
  const factor = 1 + (thicknessMm - totalMm(plies)) / innerMm;
  return plies.map((ply, index) =>
    isInner(index, plies.length) ? { ...ply, thicknessMm: round(ply.thicknessMm * factor, 6) } : ply,
  );
}
