/** The other chips that may stand in for those of a spec. */
import { packageOfFiles } from '../../../../parts/capacitors/own-parts.js';
import { defaultSeries, largestOf, rangeOf, seriesIn } from '../../../../parts/capacitors/series.js';
import { isOpen } from '../../../../spec/defaults.js';
import { PACKAGE_NAMES, type PackageName, SMALL_PACKAGES } from '../../../../spec/presets/packages.js';
import { assemblyOf, type ChipLoading, type Loading, type Spec } from '../../../../spec/spec.js';
import { sitesOf } from '../../junctions.js';

/** The copper and the part's inductance supply a few percent of the ideal capacitance. */
const DRAWN_SHARE = 0.95;

/** A part, a stock list, parasitics and pins all describe one package, so they hold it as naming it would. */
function isPackageOpen(spec: Spec, { part, values, eslNh, esrOhm }: ChipLoading): boolean {
  const pinned = sitesOf(spec).some(({ capacitance }) => capacitance in spec.fixed);
  return (
    isOpen(spec, 'loading.package') && !pinned && typeof values === 'string' && (part ?? eslNh ?? esrOhm) === undefined
  );
}

const SMALLEST_PACKAGE = { fine: '0201', machine: '0402', hand: '0603' } as const;

/** 0805 parts take about twice this on the shortest arms. Under it the larger packages would only slow the search. */
const LARGE_PACKAGES_FROM_W = 30;

/** Those that the spec's way of assembly can place, the smallest first. */
function packagesFor(spec: Spec): PackageName[] {
  // A reflection of Γ can raise a current by 1 + Γ, which is 2·VSWR/(VSWR + 1).
  const { powerW = 0, mismatch = 1 } = spec;
  const large = powerW * ((2 * mismatch) / (mismatch + 1)) ** 2 >= LARGE_PACKAGES_FROM_W;
  return (large ? PACKAGE_NAMES : SMALL_PACKAGES).slice(PACKAGE_NAMES.indexOf(SMALLEST_PACKAGE[assemblyOf(spec)]));
}

export const inEachPackage = (spec: Spec, loading: ChipLoading): ChipLoading[] =>
  isPackageOpen(spec, loading)
    ? packagesFor(spec).map((size) => ({ ...loading, package: size, chosen: true }))
    : [loading];

/** The largest value in a package's high-Q range. */
export const reachOf = (size: PackageName): number => largestOf(rangeOf(defaultSeries(size)[0]));

/** Whether a value lies past this package's high-Q range, while a larger package's goes further. */
export const isPastRange = (size: PackageName, valuesPf: readonly number[]): boolean =>
  valuesPf.some((valuePf) => valuePf > reachOf(size)) && SMALL_PACKAGES.some((other) => reachOf(other) > reachOf(size));

/** The smallest package from 0402 up that can be placed, and whose high-Q range reaches the value; past them all, the one with the least ESR. */
export function suitedTo(spec: Spec, loading: ChipLoading, idealPf: number): ChipLoading | undefined {
  if (loading.part?.by === 'files' && isOpen(spec, 'loading.package'))
    return { ...loading, package: packageOfFiles(loading.part, spec.frequencyHz) ?? loading.package };
  if (!isPackageOpen(spec, loading)) return undefined;
  const reaches = (size: PackageName) => DRAWN_SHARE * idealPf <= reachOf(size);
  const usual = packagesFor({ ...spec, powerW: undefined });
  return { ...loading, package: usual.find((size) => size !== '0201' && reaches(size)) ?? '0805' };
}

/** Every package from 0402 up that the spec allows, each with its default series and those of a higher voltage. */
export function forMorePower(spec: Spec, loading: ChipLoading): ChipLoading[] {
  if (loading.part) return [suitedTo(spec, loading, 0) ?? loading];
  return inEachPackage(spec, loading)
    .filter((other) => other.package !== '0201' || loading.package === '0201')
    .flatMap((other) => [
      other,
      ...seriesIn(other.package)
        .filter((series) => !defaultSeries(other.package).includes(series))
        .map((series): ChipLoading => ({ ...other, part: { by: 'series', series } })),
    ]);
}

/** Stubs and then no load at all, unless the spec says anything of its capacitors. */
export function substitutesFor(spec: Spec, loading: ChipLoading): Loading[] {
  if (!isOpen(spec, 'loading.type') || !isPackageOpen(spec, loading) || loading.grades) return [];
  const placed = !isOpen(spec, 'loading.placement');
  const shortened = placed || !isOpen(spec, 'arms.series') || !isOpen(spec, 'arms.shunt');
  return [
    { type: 'stub', placement: placed ? loading.placement : undefined },
    ...(shortened ? [] : [{ type: 'none' } as const]),
  ];
}
