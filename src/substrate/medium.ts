import { etchedMm, profileOf, type Stack } from '../spec/board.js';
import { FREE_SPACE_OHM } from '../support/math/scalar.js';
import { conductorsOf } from './copper/conductor.js';
import { type EdgeCell, edgeModelOf } from './copper/edges.js';
import { airImpedance, hammerstadJensen, thicknessWidening } from './lines/hammerstad-jensen.js';
import { laminateOf } from './lines/microstrip.js';
import { maskedSlab, maskLoading } from './solder-mask.js';

/** The board as the field solver's `Medium`. The loss of its mask and its finish is matched on a trace drawn this wide. */
export function mediumOf(stack: Stack, drawnMm: number, lidMm?: number) {
  const [widthMm, profile, er] = [etchedMm(drawnMm, stack), profileOf(stack), stack.permittivity];
  const { slab, shiftMm } = maskedSlab(stack);
  const edges = edgeModelOf(slab, profile.topNarrowerMm);
  const mask = maskLoading(widthMm, stack);
  const [laminateAt, metal] = [laminateOf(stack), conductorsOf(widthMm, stack)];
  // The solver's loss is all in the slab, so the mask's is put there, over the share of the field that the slab has.
  const bare = hammerstadJensen(widthMm, stack).effectivePermittivity;
  const maskLoss = (bare * mask.loss) / (er > 1.000001 ? (bare - 1) / (er - 1) : 0.5);
  return {
    slabAt: (hz: number) => ({ ...slab, lidMm, permittivity: laminateAt(hz).permittivity }),
    lossTangentAt: (hz: number) => {
      const { permittivity, lossTangent } = laminateAt(hz);
      return lossTangent + maskLoss / permittivity;
    },
    laminatePermittivity: er,
    edgeGrowthMm: (stack.etchMm ?? 0) / 2,
    edges: { ...edges, chargeShiftMm: (edge: EdgeCell) => edges.chargeShiftMm(edge) + shiftMm(edge) },
    bridgeInductance: (bridgeMm: number) => {
      const solid = (bridgeMm + thicknessWidening(bridgeMm, stack)) / stack.heightMm;
      return (airImpedance(bridgeMm / (stack.heightMm + profile.thicknessMm)) - airImpedance(solid)) / FREE_SPACE_OHM;
    },
    surfaceImpedanceAt: (hz: number) => metal.at(hz).strip,
    groundImpedanceAt: (hz: number) => metal.at(hz).ground,
  };
}
