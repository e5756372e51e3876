import type { Stack } from '../spec/board.js';
import { conductorsOf } from './conductor.js';
import { hammerstadJensen } from './hammerstad-jensen.js';
import { equivalentSheet, laminateOf } from './microstrip.js';
import { equivalentCover, maskLoading } from './solder-mask.js';

/** The board as the field solver's `Medium`: a sheet that behaves as thick copper of the given width, under its mask. */
export function mediumOf(stack: Stack, widthMm: number) {
  const { edgeGrowthMm, permittivity } = equivalentSheet(widthMm, { ...stack, mask: 'open' });
  const mask = maskLoading(widthMm, stack);
  const cover = equivalentCover({ widthMm: widthMm + 2 * edgeGrowthMm, permittivity }, stack, mask.gain);
  const [laminateAt, metal] = [laminateOf(stack), conductorsOf(widthMm, stack)];
  const er = stack.permittivity;
  const filling = er > 1.000001 ? (permittivity - 1) / (er - 1) : 1;
  const permittivityAt = (hz: number) => permittivity + filling * (laminateAt(hz).permittivity - er);
  // The solver's loss is all in the slab, so the mask's is put there, over the share of the field that the slab has.
  const bare = hammerstadJensen(widthMm, stack).effectivePermittivity;
  const maskLoss = (bare * mask.loss) / (permittivity > 1.000001 ? (bare - 1) / (permittivity - 1) : 0.5);
  return {
    slabAt: (hz: number) => ({ heightMm: stack.heightMm, permittivity: permittivityAt(hz), ...(cover && { cover }) }),
    lossTangentAt: (hz: number) => {
      const laminate = laminateAt(hz);
      return (filling * laminate.permittivity * laminate.lossTangent + maskLoss) / permittivityAt(hz);
    },
    laminatePermittivity: er,
    edgeGrowthMm,
    copperMm: stack.copperMm,
    surfaceImpedanceAt: (hz: number) => metal.at(hz).strip,
    groundImpedanceAt: (hz: number) => metal.at(hz).ground,
  };
}
