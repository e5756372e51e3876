import { complex } from '../math/complex.js';
import type { Stack } from '../spec/board.js';
import { equivalentSheet, surfaceResistance } from './microstrip.js';

/** The board as the field solver's `Medium`: a sheet that behaves as thick copper of the given width. */
export function mediumOf(stack: Stack, widthMm: number) {
  const { edgeGrowthMm, permittivity, lossTangent } = equivalentSheet(widthMm, stack);
  return {
    slabAt: (_frequencyHz: number) => ({ heightMm: stack.heightMm, permittivity }),
    lossTangentAt: (_frequencyHz: number) => lossTangent,
    laminatePermittivity: stack.permittivity,
    edgeGrowthMm,
    copperMm: stack.copperMm,
    surfaceImpedanceAt: (frequencyHz: number) => complex(surfaceResistance(stack, frequencyHz)),
  };
}
