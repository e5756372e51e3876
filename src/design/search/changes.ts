/** Changes to a request, as the keys that a user would type. They pass through the spec's own schema, so they give what the user would get. */

import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import { LIMIT_KINDS } from '../../simulation/figures.js';
import { coilKeys } from '../../spec/coils.js';
import { boardTolerances, isOpen } from '../../spec/defaults.js';
import { crossCheck, resolveSpec } from '../../spec/resolve/resolve.js';
import { specSchema } from '../../spec/schema/schema.js';
import { ARM_NAMES, isConventional, type Spec } from '../../spec/spec.js';
import { boardKeysOf } from '../../spec/write/board-keys.js';
import { armKeys, boxKey, type Keys, pinKeys, toLines } from '../../spec/write/keys.js';
import { withDemands } from '../../spec/yield-demand.js';
import type { Problem } from '../../support/errors.js';
import { decimal, formatLength } from '../../support/format.js';
import { BOXES } from '../verdict/checks.js';
import { hasUsualFab, presetOf } from './boards.js';

/** The whole new value of each of some top-level keys. */
export type Change = Readonly<
  Partial<
    Record<
      | 'substrate'
      | 'fab'
      | 'finish'
      | 'mask'
      | 'sections'
      | 'arms'
      | 'loading'
      | 'fixed'
      | 'limits'
      | 'power'
      | 'termination'
      | 'pour'
      | 'lid',
      unknown
    >
  >
>;

export const quoteLines = (lines: readonly string[]): string => lines.map((line) => `\`${line}\``).join(' and ');

/** The arms that a spec states, or with `all`, those that it has. */
export const armsKeys = (spec: Spec, all = false): Keys => ({
  ...Object.fromEntries(
    ARM_NAMES.filter((arm) => (all || !isOpen(spec, `arms.${arm}`)) && !isConventional(spec)).map((arm) => [
      arm,
      armKeys(spec.arms[arm]),
    ]),
  ),
  fold: spec.fold,
});

/** A design's structure as keys to put in a spec; with its arms' widths unless they are left open, and with any `pins`. */
export function structureKeys(spec: Spec, { widths = true, pins }: { widths?: boolean; pins?: Values } = {}): Change {
  const arms = widths ? armsKeys(spec, true) : { fold: spec.fold };
  return {
    ...coilKeys(spec),
    pour: spec.limits?.footprintMm && spec.pourGapMm && formatLength(spec.pourGapMm),
    sections: spec.sections,
    arms: toLines(arms).length > 0 ? arms : undefined,
    loading: loadOf(spec).words.specKeys(),
    fixed: pins && pinKeys(pins),
  };
}

export const limitsKeys = ({ limits = {} }: Spec): Keys =>
  Object.fromEntries([
    ...LIMIT_KINDS.flatMap(({ key, limit, unit }) => (limit in limits ? [[key, `${limits[limit]} ${unit}`]] : [])),
    ...(limits.yieldPercent === undefined ? [] : [['yield', `${decimal(limits.yieldPercent)} %`]]),
    ...BOXES.flatMap((key) => {
      const sides = limits[`${key}Mm`];
      return sides ? [[key, boxKey(sides)]] : [];
    }),
  ]);

/** The change that sets each of these fields to its bound. */
export function changeToBounds(spec: Spec, problems: readonly Problem[]): Change {
  const stated: Record<string, Keys> = { arms: armsKeys(spec), fixed: pinKeys(spec.fixed), limits: limitsKeys(spec) };
  const change: Record<string, unknown> = {};
  for (const { field, bound } of problems) {
    const [top, key, inner] = field.split('.');
    if (bound === undefined) continue;
    if (key) stated[top] = { ...stated[top], [key]: inner ? { [inner]: bound } : bound };
    change[top] = key ? stated[top] : bound;
  }
  return change;
}

/** The spec with a change in place of its own keys, and the change in full. Nothing if that is not a valid spec. */
export function applyChange(spec: Spec, change: Change): { readonly spec: Spec; readonly change: Change } | undefined {
  const { finish } = spec.substrate;
  const resolved = resolve(spec, change);
  if (!resolved) return undefined;
  const board = Boolean(change.substrate ?? change.fab);
  // The spec may or may not state its finish, so the change does wherever that would matter.
  if (board && !change.finish && finish && resolved.substrate.finish !== finish)
    return applyChange(spec, {
      ...change,
      finish: finish !== 'none' && resolved.fab.finishes?.includes(finish) ? finish : resolved.substrate.finish,
    });

  const has = (key: string) => key.split('.')[0] in change;
  const substrate = board ? resolved.substrate : { ...spec.substrate, mask: resolved.substrate.mask };
  const [before, after] = [spec, board ? resolved : spec].map(boardTolerances);
  const followed = Object.entries(after).filter(([key]) => {
    const name = key as keyof typeof before;
    return spec.tolerance[name] === before[name];
  });
  const limited = has('limits') ? withDemands(spec, { limits: resolved.limits }) : spec;
  return {
    change,
    spec: {
      ...limited,
      substrate,
      tolerance: { ...limited.tolerance, ...Object.fromEntries(followed) },
      fixed: resolved.fixed,
      ...(board && { fab: resolved.fab }),
      ...(has('arms') && { arms: resolved.arms, fold: resolved.fold }),
      ...(has('loading') && { loading: resolved.loading }),
      ...(has('sections') && { sections: resolved.sections }),
      ...(has('termination') && { termination: resolved.termination }),
      ...(change.pour !== undefined && { pourGapMm: resolved.pourGapMm }),
      ...(has('lid') && { lidHeightMm: resolved.lidHeightMm }),
      ...(has('power') && { powerW: resolved.powerW }),
      unstated: [...(spec.unstated ?? []).filter((key) => !has(key)), ...(resolved.unstated ?? []).filter(has)],
    },
  };
}

/** Resolves a change among those of the spec's keys that bear on it. */
function resolve(spec: Spec, change: Change): Spec | undefined {
  const board = boardKeysOf(spec);
  const keys = {
    frequency: `${spec.frequencyHz} Hz`,
    substrate: presetOf(spec) ?? board.substrate,
    fab: hasUsualFab(spec) ? undefined : board.fab,
    mask: board.mask,
    sections: spec.sections ?? 1,
    arms: armsKeys(spec),
    loading: spec.loading.type,
    fixed: pinKeys(spec.fixed),
    ...change,
  };
  const { data } = specSchema.safeParse(withoutUndefined(keys));
  const problems: Problem[] = [];
  const resolved = data && resolveSpec(data, spec.name, undefined, problems);
  return resolved && problems.length === 0 && crossCheck(resolved).length === 0 ? resolved : undefined;
}

const withoutUndefined = (keys: Keys): unknown => JSON.parse(JSON.stringify(keys));
