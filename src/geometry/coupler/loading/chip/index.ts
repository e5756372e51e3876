import { catalogueFor, gradeOf, offerOf, partOf } from '../../../../parts/capacitors/part.js';
import { COURTYARD_MM, checkLid, PACKAGES } from '../../../../spec/presets/packages.js';
import type { ChipLoading, Spec } from '../../../../spec/spec.js';
import { decimal, formatFrequency } from '../../../../support/format.js';
import { round } from '../../../../support/math/scalar.js';
import type { DrawnLoad, Mount } from '../../../cell.js';
import { centreOf, rectangle } from '../../../shapes.js';
import { resonanceRatio } from '../../elements.js';
import { clearanceOf, halfHeightOf, type Junction } from '../../junctions.js';
import { around, read, type Values } from '../../values.js';
import type { Load } from '../load.js';
import { forMorePower, inEachPackage, isPastRange, substitutesFor, suitedTo } from './choices.js';
import { chipAdmittance, mountedInductanceNh, mountOf, resonanceShare } from './closed-form.js';
import { chipWords, LEAST_CAPACITANCE_PF, RESONANCE_WARNING } from './words.js';

/**
 * Inductance under the capacitor costs bandwidth that tuning cannot win back. So the signal land is sunk into the
 * line it loads, and the ground land has a via on each side, as near as a mask dam between them allows.
 */
function drawChip(spec: Spec, loading: ChipLoading, junction: Junction, values: Partial<Values>): DrawnLoad {
  const { fab } = spec;
  const { site, y, seriesWidthMm, shuntWidthMm, onwardWidthMm } = junction;
  const { gapMm, padLengthMm, padWidthMm } = PACKAGES[loading.package];
  const viaOffset = padWidthMm / 2 + fab.maskExpansionMm + fab.maskWebMm + fab.viaDrillMm / 2;
  const islandWidth = 2 * viaOffset + fab.viaPadMm;
  const islandHeight = Math.max(padLengthMm, fab.viaPadMm);
  const inner = junction.x - shuntWidthMm / 2;

  const outside = loading.placement === 'outside' || site.name === 'middle';
  const way = outside ? 1 : -1;
  const x = outside
    ? Math.max(junction.x, site.name === 'middle' ? 0 : inner + padWidthMm / 2)
    : inner - Math.max(clearanceOf(spec), gapMm) - islandWidth / 2;
  const sunk = outside
    ? Math.max(halfHeightOf(junction), padLengthMm - onwardWidthMm / 2)
    : Math.max(seriesWidthMm / 2, padLengthMm - seriesWidthMm / 2);
  const tip = sunk + read(values, site.padExtension);
  const span = (from: number, to: number, width: number) =>
    rectangle(x - width / 2, y + way * from, x + width / 2, y + way * to);

  const island = span(tip + gapMm, tip + gapMm + islandHeight, islandWidth);
  const margin = Math.max(clearanceOf(spec), fab.holeToHoleMm - fab.viaPadMm + fab.viaDrillMm) / 2;
  return {
    signal: [span(Math.min(0, sunk - padLengthMm), tip, padWidthMm)],
    mount: {
      signal: span(tip - padLengthMm, tip, padWidthMm),
      gap: span(tip, tip + gapMm, padWidthMm),
      ground: span(tip + gapMm, tip + gapMm + padLengthMm, padWidthMm),
      island,
      vias: [-1, 1].map((side) => ({ x: x + side * viaOffset, y: centreOf(island)[1], drillMm: fab.viaDrillMm })),
      valuePf: read(values, site.capacitance),
      package: loading.package,
    },
    tapX: outside ? undefined : x,
    // Inside, two parts face each other across the x axis and need room for their courtyards.
    room: { x: island.x0 - margin, y: island.y0 - Math.max(margin, COURTYARD_MM) },
  };
}

/** A capacitor is refused above this share of its resonant frequency. */
const RESONANCE_LIMIT = 0.85;

/** The pads supply much of an ideal value this small, and the tightest grade, ±0.05 pF, is over 5 % of the rest. */
const LOW_YIELD_PF = 1.2;

/** A chip capacitor from each junction to ground. */
export const chipLoad = (spec: Spec, loading: ChipLoading): Load => ({
  placement: loading.placement,
  relatives: () =>
    (['outside', 'inside'] as const).flatMap((placement) =>
      inEachPackage(spec, loading).map((other) => ({ ...other, placement })),
    ),
  forMorePower: () => forMorePower(spec, loading),
  substitutes: () => substitutesFor(spec, loading),
  suited: (capacitancePf) => suitedTo(spec, loading, capacitancePf),
  suits: (valuesPf) => !loading.chosen || !isPastRange(loading.package, valuesPf),
  hasLowYield: (capacitancePf) => capacitancePf < LOW_YIELD_PF,
  usualAnglesDeg: { series: 30, shunt: 45 },
  pinned: (mounts) => pinChips(spec, loading, mounts),

  textbook: ({ site }, capacitancePf) => ({ [site.capacitance]: round(capacitancePf, 4), [site.padExtension]: 0 }),
  // Smaller by as much as its inductance magnifies it.
  start(loaded, textbook) {
    const valuePf = read(textbook, loaded.site.capacitance);
    const ratio = resonanceRatio(spec.frequencyHz, mountedInductanceNh(spec, mountOf(loaded)), valuePf);
    return { [loaded.site.capacitance]: valuePf / (1 + ratio) };
  },
  // A pinned value is left free here: it is put back afterwards, as a stock of one.
  knobs: ({ capacitance: key }, textbook) => [{ ...around(textbook, key, 3), low: LEAST_CAPACITANCE_PF }],
  trims: ({ padExtension: key }, wavelengthMm, reach) =>
    key in spec.fixed ? [] : [{ key, low: 0, high: reach * wavelengthMm, span: wavelengthMm / 15 }],
  stock({ capacitance }) {
    const pinned = spec.fixed[capacitance];
    if (pinned !== undefined) return [pinned];
    if (loading.values === 'exact') return undefined;
    return loading.values === 'standard' ? catalogueFor(spec).valuesPf : loading.values;
  },

  draw: (junction, values) => drawChip(spec, loading, junction, values),
  refinement: 1,

  admittance: (loaded) => chipAdmittance(spec, loaded),
  closedFormErrorPercent: 6,
  inductanceNh: (loaded) => mountedInductanceNh(spec, mountOf(loaded)),
  resonanceUsage: (loaded) => resonanceShare(spec, mountOf(loaded), true) / RESONANCE_WARNING,
  check(loaded, tuned) {
    const mount = mountOf(loaded);
    const touching = checkLid(spec, `the ${mount.package} capacitors`, PACKAGES[mount.package].bodyHeightMm);
    if (touching.length > 0) return touching;
    const share = resonanceShare(spec, mount, tuned);
    if (share <= RESONANCE_LIMIT) return [];
    const message =
      `a ${decimal(mount.valuePf, 2)} pF capacitor ${tuned ? 'with its pads and vias ' : ''}reaches ` +
      `self-resonance at ${formatFrequency(spec.frequencyHz / share)}, too near the design frequency`;
    return [{ field: 'loading', message }];
  },

  words: chipWords(spec, loading),
});

/** A spec's `loading` for exactly these parts. Parts of one series are named by it, so that a value can be edited. */
function pinChips(spec: Spec, loading: ChipLoading, mounts: readonly Mount[]): Record<string, unknown> {
  const parts = mounts.map(({ valuePf }, site) => ({
    ...partOf(spec, valuePf, site),
    offer: offerOf(spec, valuePf),
    ordered: gradeOf(spec, valuePf, site),
  }));
  const [first] = parts;
  const head = { type: 'chip', package: loading.package, placement: loading.placement };
  const [esl, esr] = [`${decimal(first.eslNh)} nH`, `${decimal(first.esrOhm)} ohm`];
  if (first.offer.series && parts.every(({ offer }) => offer.series === first.offer.series)) {
    const letters = parts.map(({ ordered }) => ordered.letter);
    const alike = parts.every(({ esrOhm }) => esrOhm === first.esrOhm);
    const grade = letters.length > 1 ? letters : letters[0];
    return { ...head, part: first.offer.series, grade, esl, esr: alike ? esr : undefined };
  }
  const list = parts
    .filter(({ valuePf }, site) => site === 0 || valuePf !== first.valuePf)
    .map((part) => ({
      value: `${decimal(part.valuePf)} pF`,
      number: part.partNumber || undefined,
      maker: part.maker || undefined,
      esl: `${decimal(part.eslNh)} nH`,
      esr: `${decimal(part.esrOhm)} ohm`,
      volts: `${decimal(part.volts)} V`,
      tolerance: part.grade.replace(/^±| \(.\)$/g, ''),
    }));
  return { ...head, part: { list } };
}
