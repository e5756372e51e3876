import { profileOf, type SolderMask, type Stack } from '../spec/board.js';
import { USUAL_SOLDER_MASK } from '../spec/resolve/fab.js';
import { onLattice } from '../support/math/lattice.js';
import { remember } from '../support/math/remember.js';
import { type EdgeCell, shiftWhere, stripOf } from './copper/edges.js';
import { sheetCharges } from './copper/sheet-line.js';
import { coatLoading } from './cross-section.js';
import { imagesOf, type Slab } from './images.js';

/** What the mask adds to a line's capacitance, and to its dielectric loss, as shares of the bare capacitance. */
export interface MaskLoading {
  readonly gain: number;
  readonly loss: number;
}

const NO_LOADING: MaskLoading = { gain: 0, loss: 0 };

const coatOf = ({ mask, solderMask = USUAL_SOLDER_MASK }: Stack): SolderMask | undefined =>
  mask === 'covered' ? solderMask : undefined;

const slabOf = (stack: Stack) => ({
  heightMm: stack.heightMm,
  permittivity: stack.permittivity,
  copperMm: profileOf(stack).thicknessMm,
});

/** Searches ask for thousands of widths, so a few are solved and the rest interpolated. */
const loadingsOf = remember(
  (slab: ReturnType<typeof slabOf>, coat: SolderMask) =>
    onLattice((widthMm) => {
      const { gain, filling } = coatLoading(widthMm, { ...slab, coat });
      return [gain, filling];
    }),
  64,
);

export function maskLoading(widthMm: number, stack: Stack): MaskLoading {
  const coat = coatOf(stack);
  if (!coat) return NO_LOADING;
  const [gain, filling] = loadingsOf(slabOf(stack), coat)(Math.max(widthMm, 1e-4));
  return { gain: Math.max(0, gain), loss: (1 + gain) * Math.max(0, filling) * coat.lossTangent };
}

/**
 * A flat layer for the coat. A thin one adds (ε − 1) times the energy of the field along it, which is beside the copper,
 * and (1 − 1/ε) times that of the field across it, which is on top.
 */
const coverOf = ({ onLaminateMm, onCopperMm, permittivity }: SolderMask) => ({
  thicknessMm: (permittivity * onLaminateMm + onCopperMm) / (permittivity + 1),
  permittivity,
});

/** For each size of cell, the further shift in cells that gives the sheet under a flat layer the real coat's gain. */
const coatShiftsOf = remember((slab: ReturnType<typeof slabOf>, coat: SolderMask) => {
  const [bare, covered] = [slab, { ...slab, cover: coverOf(coat) }].map((each) => imagesOf(each));
  return [false, true].map((halved) =>
    onLattice((cellMm) => {
      const { width, linesWith } = stripOf(cellMm, halved);
      const chargeOf = (images: typeof bare, shift: number) =>
        sheetCharges(linesWith(USUAL_SHIFT + shift), images).reduce((total, charge) => total + charge);
      const wanted = chargeOf(bare, 0) * (1 + loadingsOf(slab, coat)(width)[0]);
      return [shiftWhere((shift) => chargeOf(covered, shift) - wanted)];
    }),
  );
}, 64);

/** Where a bare edge lies, in cells, nearly enough for the difference that a coat makes. */
const USUAL_SHIFT = 0.15;

/** The slab with its copper and any mask, and how much further that mask moves each edge's charge. */
export function maskedSlab(stack: Stack): { slab: Slab; shiftMm: (edge: EdgeCell) => number } {
  const [slab, coat] = [slabOf(stack), coatOf(stack)];
  if (!coat) return { slab, shiftMm: () => 0 };
  const shifts = coatShiftsOf(slab, coat);
  return {
    slab: { ...slab, cover: coverOf(coat) },
    shiftMm: ({ cellMm, halved }) => {
      const sizeMm = Math.max(cellMm, coat.onLaminateMm / 2);
      return sizeMm * shifts[Number(halved)](sizeMm)[0];
    },
  };
}
