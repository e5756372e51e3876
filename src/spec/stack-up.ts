import type { Substrate } from './board.js';

export type Ply =
  | { readonly kind: 'copper'; readonly thicknessMm: number }
  | {
      readonly kind: 'core' | 'prepreg';
      readonly thicknessMm: number;
      readonly material: string;
      readonly permittivity: number;
      readonly lossTangent: number;
    };

/** What a multilayer board is pressed to when nothing says otherwise. */
const USUAL_THICKNESS_MM = 1.6;

/** The board's foils and dielectrics, from the top down. The first dielectric is the one that the coupler is on. */
export function pliesOf({ layers, heightMm, copperMm, material, permittivity, lossTangent }: Substrate): Ply[] {
  const inner = Math.max(heightMm, (USUAL_THICKNESS_MM - layers * copperMm - 2 * heightMm) / Math.max(1, layers - 3));
  return Array.from({ length: 2 * layers - 1 }, (_, index): Ply => {
    if (index % 2 === 0) return { kind: 'copper', thicknessMm: copperMm };
    const outer = index === 1 || index === 2 * layers - 3;
    const kind = layers > 2 && index % 4 === 1 ? 'prepreg' : 'core';
    return { kind, thicknessMm: outer ? heightMm : inner, material, permittivity, lossTangent };
  });
}

/** Over the outer foils, without the mask. */
export const boardThicknessMm = (substrate: Substrate): number =>
  pliesOf(substrate).reduce((total, { thicknessMm }) => total + thicknessMm, 0);
