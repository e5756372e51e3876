/** The static field of copper on a grounded slab, as images of a flat sheet. docs/method.md has the derivation. */
import { leastSquares } from '../support/math/linear.js';
import { remember } from '../support/math/remember.js';

/** A grounded dielectric slab, and what lies on it. */
export interface Slab {
  readonly heightMm: number;
  readonly permittivity: number;
  /** The copper's thickness. Absent: it is a sheet. */
  readonly copperMm?: number;
  /** A dielectric over the slab and its copper, so thin that only the static charge kernel feels it. */
  readonly cover?: { readonly thicknessMm: number; readonly permittivity: number };
  /** How far above the slab a grounded plane lies. Absent: there is none. */
  readonly lidMm?: number;
}

/** A source with its opposite at this depth. In the spectrum that is charge·(1 − exp(−k·depth))/2k. */
export interface Image {
  readonly depthMm: number;
  readonly charge: number;
}

/** The Gauss-Radau rule for ∫ exp(−u)·f(u) du, as nodes and weights, less its node at zero. */
const RADAU = [
  [0.935822227524088, 0.629052694872],
  [3.305407289332279, 0.118356385455],
  [7.758770483143634, 0.002590919673],
] as const;

/**
 * Between thick conductors lies a layer in which the field is horizontal. It adds k²·t to the admittance k·(εr + 1) of the
 * two half-spaces, which is to spread each source downwards as exp(−z/ℓ), with ℓ = t/(εr + 1).
 */
const layerImages = (copperMm: number, er: number): Image[] =>
  copperMm > 0
    ? RADAU.map(([u, share]) => ({ depthMm: (u * copperMm) / (er + 1), charge: (-2 * share) / (er + 1) }))
    : [];

/** The potential of a charge on the slab. That of a current is the same with no dielectric. */
export const imagesOf = remember((slab: Slab): Image[] => {
  const { heightMm: h, permittivity: er, copperMm = 0 } = slab;
  const k = (er - 1) / (er + 1);
  const series: Image[] = [];
  for (let n = 1, charge = 1 - k * k; Math.abs(charge) > 1e-14; n++, charge *= -k)
    series.push({ depthMm: 2 * n * h, charge });
  return [...series, ...layerImages(copperMm, er), ...fittedImages(slab), ...lidImages(slab)];
});

const ladder = (from: number, to: number, ratio: number) =>
  Array.from({ length: 1 + Math.ceil(Math.log(to / from) / Math.log(ratio)) }, (_, n) => from * ratio ** n);

/** The kernel falls as kh, so the error of a fit to it must too. */
const emphasisAt = (kh: number) => 1 + 1 / kh;

/** What is left of the whole spectrum: a cover, and the ground plane's effect on the copper's layer. */
function fittedImages({ heightMm: h, permittivity: er, copperMm: t = 0, cover }: Slab): Image[] {
  if (!cover && t === 0) return [];
  const { thicknessMm: d, permittivity: ec } = cover ?? { thicknessMm: h, permittivity: 1 };
  const [shallow, deep] = [Math.min(d, h / 2), 16 * Math.max(ec * d, h)];
  const [depths, wavenumbers] = [ladder(shallow, deep, 1.6), ladder(0.05 / deep, 20 / shallow, 1.3)];
  const vertical = verticalShare(er);
  const added = wavenumbers.map((k) => {
    const [below, tanh] = [er / Math.tanh(k * h), Math.tanh(k * d)];
    const whole = below + (ec * (1 + ec * tanh)) / (ec + tanh) + k * t;
    const exact = (1 + (vertical * k * t * Math.exp(-2 * k * h)) / whole) / whole;
    return 2 * emphasisAt(k * h) * (exact - 1 / (below + 1) - 1 / (er + 1 + k * t) + 1 / (er + 1));
  });
  // Neither changes anything far away, so the first two moments of these images cancel the layer's.
  const moments = ({ depthMm: z, charge }: Image) => [(charge * z) / h, charge * (z / h) ** 2];
  const layer = layerImages(t, er).map(moments);
  const held = [0, 1].map((order) => layer.reduce((total, each) => total - each[order], 0));
  const columns = depths.map((z) => [
    ...wavenumbers.map((k) => -emphasisAt(k * h) * Math.expm1(-k * z)),
    ...moments({ depthMm: z, charge: 1 }),
  ]);
  return leastSquares(columns, 1e-5)([...added, ...held]).map((charge, n) => ({ depthMm: depths[n], charge }));
}

/** A lid makes the admittance of the air k·coth(kd), where d is its height above the top of the copper. */
function lidImages({ heightMm: h, permittivity: er, copperMm: t = 0, lidMm }: Slab): Image[] {
  if (!lidMm) return [];
  const d = Math.max(lidMm - t, lidMm / 4);
  const deep = 12 * (d + h);
  const [depths, wavenumbers] = [ladder(d, deep, 1.5), ladder(0.05 / deep, 20 / d, 1.25)];
  const added = wavenumbers.map((k) => {
    const rest = er / Math.tanh(k * h) + k * t;
    return 2 * emphasisAt(k * h) * (1 / (rest + 1 / Math.tanh(k * d)) - 1 / (rest + 1));
  });
  const columns = depths.map((z) => wavenumbers.map((k) => -emphasisAt(k * h) * Math.expm1(-k * z)));
  return leastSquares(columns, 1e-5)(added).map((charge, n) => ({ depthMm: depths[n], charge }));
}

/**
 * The layer leaves out the vertical field that the ground plane draws through it, which lowers its admittance by
 * share·k²·t·exp(−2kh). This is the share that gives a narrow trace that field's whole energy, to first order in t.
 */
function verticalShare(er: number): number {
  let [wanted, given] = [0, 0];
  for (const kh of ladder(1e-5, 8, 1.6)) {
    const coth = 1 / Math.tanh(kh);
    const weight = kh / (er * coth + 1) ** 2;
    wanted += weight * ((er * (coth - 1)) / (er + 1)) ** 2;
    given += weight * Math.exp(-2 * kh);
  }
  return wanted / given;
}
