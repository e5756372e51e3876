/** Other boards and fabs to try a spec on, each as the value of its key in a spec. */

import { ELECTRICAL_HEIGHT } from '../../simulation/accuracy.js';
import type { Substrate } from '../../spec/board.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../../spec/presets/boards.js';
import { resolveFab, resolveSubstrate } from '../../spec/resolve/board.js';
import type { Spec } from '../../spec/spec.js';
import type { Keys } from '../../spec/write/keys.js';
import { electricalHeight } from '../../substrate/lines/microstrip.js';
import { decimal, formatLength, significant } from '../../support/format.js';

/** Laminates that most RF fabs stock, for when no height of the spec's own will do: the usual one, then the least permittivity. */
const USUAL_LAMINATES = ['ro4350b', 'rt5880'];

const familyOf = (preset: string) => preset.replace(/-[\d.]+$/, '');

/** The preset that the spec's substrate is, unchanged. */
export function presetOf({ substrate, frequencyHz }: Spec): string | undefined {
  const same = (other: Substrate) =>
    (['source', 'heightMm', 'copperMm', 'permittivity', 'lossTangent'] as const).every(
      (key) => other[key] === substrate[key],
    );
  return [...SUBSTRATE_PRESETS].find(
    ([preset, { keys }]) => keys.material === substrate.material && same(resolveSubstrate({ preset }, frequencyHz)),
  )?.[0];
}

/** Whether the fab is the one that the spec would have if it named none. */
export const hasUsualFab = (spec: Spec): boolean =>
  JSON.stringify(spec.fab) ===
  JSON.stringify(resolveFab({}, spec.substrate.copperMm, SUBSTRATE_PRESETS.get(presetOf(spec) ?? '')?.fab));

interface OtherBoard {
  /** A preset's name, or a substrate's keys. */
  readonly value: string | Keys;
  readonly heightMm: number;
}

/** The spec's own height, or the greatest at which the solver is trusted if that is less. */
const bestHeightMm = ({ substrate, frequencyHz }: Spec) =>
  substrate.heightMm * Math.min(1, ELECTRICAL_HEIGHT.trusted / electricalHeight(substrate, frequencyHz));

function heightsOf(spec: Spec, family: string): OtherBoard[] {
  const distance = ({ heightMm }: OtherBoard) => Math.abs(Math.log(heightMm / bestHeightMm(spec)));
  return [...SUBSTRATE_PRESETS.keys()]
    .filter((preset) => familyOf(preset) === family && preset !== presetOf(spec))
    .map((preset) => ({ value: preset, heightMm: resolveSubstrate({ preset }).heightMm }))
    .sort((a, b) => distance(a) - distance(b));
}

/** The spec's laminate in its other heights, the likeliest first. One that is no preset is halved and doubled. */
export function otherHeights(spec: Spec): OtherBoard[] {
  const preset = presetOf(spec);
  if (preset) return heightsOf(spec, familyOf(preset));
  const { permittivity, lossTangent, copperMm, roughnessMm, heightMm: ownMm } = spec.substrate;
  const heightsMm = [Math.min(bestHeightMm(spec), ownMm / 2), 2 * ownMm].map((mm) => Number(significant(mm, 2)));
  return heightsMm.map((heightMm) => ({
    heightMm,
    value: {
      ...{ permittivity: Number(decimal(permittivity)), lossTangent: Number(decimal(lossTangent)) },
      ...{ height: formatLength(heightMm), copper: `${decimal(1000 * copperMm, 1)} um` },
      roughness: `${decimal(1000 * roughnessMm, 2)} um`,
    },
  }));
}

export function otherLaminates(spec: Spec): OtherBoard[] {
  const own = familyOf(presetOf(spec) ?? '');
  return USUAL_LAMINATES.filter((family) => family !== own).flatMap((family) => heightsOf(spec, family));
}

/** Whether the spec changes its fab's preset, or describes a fab of its own. */
export const hasOwnRules = ({ fab }: Spec): boolean => ![...FAB_PRESETS.values()].some(({ name }) => name === fab.name);

/** The spec's fab without its own changes, then with traces and gaps ever finer, down to those of a thin-film process. */
export function finerFabs(spec: Spec): (string | Keys)[] {
  const { fab } = spec;
  const preset = [...FAB_PRESETS].find(([, { name }]) => fab.name.startsWith(name))?.[0] ?? 'generic';
  const finer = [0.1, 0.05, 0.02].filter((mm) => mm < Math.max(fab.minTraceMm, fab.minSpaceMm));
  return [
    ...(hasOwnRules(spec) ? [preset] : []),
    ...(fab.maxSizeMm && preset !== 'generic' ? ['generic'] : []),
    ...finer.map((mm) => ({ minTrace: `${mm} mm`, minSpace: `${mm} mm` })),
  ];
}
