import type { Problem } from '../../support/errors.js';
import { formatLength } from '../../support/format.js';
import { round } from '../../support/math/scalar.js';

export const SMALL_PACKAGES = ['0201', '0402', '0603', '0805'] as const;
/** By area. The last two are chosen only for the power that they take. */
export const PACKAGE_NAMES = [...SMALL_PACKAGES, '1206', '1111'] as const;
export type PackageName = (typeof PACKAGE_NAMES)[number];

interface ChipPackage {
  readonly bodyLengthMm: number;
  readonly bodyWidthMm: number;
  readonly bodyHeightMm: number;
  readonly gapMm: number;
  readonly padLengthMm: number;
  readonly padWidthMm: number;
}

/** Usual bodies, and IPC-7351 lands. The 1111's lands reach past its body about as far as the 1206's do. */
// biome-ignore format: a table
export const PACKAGES: Readonly<Record<PackageName, ChipPackage>> = {
  '0201': { bodyLengthMm: 0.6, bodyWidthMm: 0.3, bodyHeightMm: 0.3, gapMm: 0.18, padLengthMm: 0.46, padWidthMm: 0.4 },
  '0402': { bodyLengthMm: 1, bodyWidthMm: 0.5, bodyHeightMm: 0.5, gapMm: 0.4, padLengthMm: 0.56, padWidthMm: 0.62 },
  '0603': { bodyLengthMm: 1.6, bodyWidthMm: 0.8, bodyHeightMm: 0.8, gapMm: 0.65, padLengthMm: 0.9, padWidthMm: 0.95 },
  '0805': { bodyLengthMm: 2, bodyWidthMm: 1.25, bodyHeightMm: 0.85, gapMm: 0.9, padLengthMm: 1, padWidthMm: 1.45 },
  '1206': { bodyLengthMm: 3.2, bodyWidthMm: 1.6, bodyHeightMm: 0.8, gapMm: 1.8, padLengthMm: 1.15, padWidthMm: 1.8 },
  '1111': { bodyLengthMm: 2.8, bodyWidthMm: 2.8, bodyHeightMm: 1.15, gapMm: 1.7, padLengthMm: 1.1, padWidthMm: 3 },
};

/** How tall a part stands above the laminate, on its copper and solder. */
export const standingMm = (bodyHeightMm: number): number => round(bodyHeightMm + 0.15, 3);

/** IPC-7351's least courtyard excess. */
export const COURTYARD_MM = 0.1;

/** A lid that does not clear a part of this height. */
export function checkLid(
  { lidHeightMm = Infinity }: { readonly lidHeightMm?: number },
  part: string,
  bodyHeightMm: number,
): Problem[] {
  const mm = standingMm(bodyHeightMm);
  if (lidHeightMm > mm) return [];
  const message = `would touch ${part}, about ${formatLength(mm)} tall with the copper and the solder`;
  return [{ field: 'lid', message, bound: formatLength(mm + 0.2) }];
}
