export const PACKAGE_NAMES = ['0201', '0402', '0603', '0805'] as const;
export type PackageName = (typeof PACKAGE_NAMES)[number];

interface ChipPackage {
  readonly bodyLengthMm: number;
  readonly bodyWidthMm: number;
  readonly gapMm: number;
  readonly padLengthMm: number;
  readonly padWidthMm: number;
}

/** IPC-7351 lands. */
// biome-ignore format: a table
export const PACKAGES: Readonly<Record<PackageName, ChipPackage>> = {
  '0201': { bodyLengthMm: 0.6, bodyWidthMm: 0.3, gapMm: 0.18, padLengthMm: 0.46, padWidthMm: 0.4 },
  '0402': { bodyLengthMm: 1, bodyWidthMm: 0.5, gapMm: 0.4, padLengthMm: 0.56, padWidthMm: 0.62 },
  '0603': { bodyLengthMm: 1.6, bodyWidthMm: 0.8, gapMm: 0.65, padLengthMm: 0.9, padWidthMm: 0.95 },
  '0805': { bodyLengthMm: 2, bodyWidthMm: 1.25, gapMm: 0.9, padLengthMm: 1, padWidthMm: 1.45 },
};

/** IPC-7351's least courtyard excess. */
export const COURTYARD_MM = 0.1;
