/** Changes to a spec as a user would type them. A changed spec is read from those very lines, so it is what they would get. */

import { LIMIT_KINDS } from '../analysis/figures.js';
import { loadOf } from '../couplers/loads/index.js';
import { type Problem, SpecError } from '../errors.js';
import { decimal } from '../format.js';
import { armKeys, pinKeys } from '../spec/keys.js';
import { isOpen } from '../spec/open.js';
import { parseSpec } from '../spec/parse.js';
import { boardKeysOf } from '../spec/pin-board.js';
import { boardTolerances } from '../spec/resolve-board.js';
import { ARM_NAMES, isConventional, type Spec } from '../spec/spec.js';
import { withDefaults } from './alternatives.js';
import { hasUsualFab, presetOf } from './boards.js';
import { entriesOf, flow } from './describe.js';

/** The whole new value of each of some top-level keys, as one line of YAML. */
export type Edit = Readonly<
  Partial<
    Record<
      'substrate' | 'fab' | 'finish' | 'mask' | 'sections' | 'arms' | 'loading' | 'fixed' | 'limits' | 'power',
      string
    >
  >
>;

export interface Edited {
  readonly spec: Spec;
  readonly lines: readonly string[];
}

export const mapOf = (keys: object): string => (Object.keys(keys).length > 0 ? flow(entriesOf(keys)) : '{}');

/** The arms that a spec states, or that have been chosen for it. */
export const armsOf = (spec: Spec): Record<string, string> =>
  Object.fromEntries([
    ...ARM_NAMES.filter((arm) => !isOpen(spec, `arms.${arm}`) && !isConventional(spec)).map((arm) => [
      arm,
      mapOf(armKeys(spec.arms[arm])),
    ]),
    ...(spec.fold === undefined ? [] : [['fold', String(spec.fold)]]),
  ]);

const loadingOf = (spec: Spec): string => flow(loadOf(spec).words.specKeys());

const statedLimits = ({ limits = {} }: Spec): Record<string, string> =>
  Object.fromEntries([
    ...LIMIT_KINDS.flatMap(({ key, limit, unit }) => (limit in limits ? [[key, `${limits[limit]} ${unit}`]] : [])),
    ...(limits.outlineMm ? [['outline', `${limits.outlineMm.map((mm) => decimal(mm)).join(' x ')} mm`]] : []),
  ]);

/** The edit that turns a spec into a variant of it. */
export function editTo(spec: Spec, variant: Spec): Edit {
  const [plain, arms] = [withDefaults(spec), mapOf(armsOf(variant))];
  const sameArms = isConventional(variant) ? variant.fold === spec.fold : arms === mapOf(armsOf(plain));
  return {
    ...(!sameArms && { arms }),
    ...(loadingOf(variant) !== loadingOf(plain) && { loading: loadingOf(variant) }),
  };
}

/** The edit that sets each field at fault to its bound. Nothing unless every problem that has a field of its own has one. */
export function editToBounds(spec: Spec, problems: readonly Problem[]): Edit | undefined {
  const keys: Record<string, Record<string, string | number>> = {
    arms: armsOf(spec),
    fixed: pinKeys(spec.fixed),
    limits: statedLimits(spec),
  };
  const edit: Record<string, string> = {};
  for (const { field, bound } of problems) {
    if (bound === undefined) continue;
    const [top, key, inner] = field.split('.');
    if (key) keys[top][key] = inner ? mapOf({ [inner]: bound }) : bound;
    edit[top] = key ? mapOf(keys[top]) : bound;
  }
  return Object.keys(edit).length > 0 ? edit : undefined;
}

/** The spec with an edit in place of its own keys. Nothing if that is not a valid spec. */
export function applyEdit(spec: Spec, edit: Edit): Edited | undefined {
  const { finish } = spec.substrate;
  const parsed = read(spec, edit);
  if (!parsed) return undefined;
  // The spec may or may not state its finish, so a line does wherever that would matter.
  if ((edit.substrate ?? edit.fab) && !edit.finish && finish && parsed.substrate.finish !== finish)
    return applyEdit(spec, {
      ...edit,
      finish: finish !== 'none' && parsed.fab.finishes?.includes(finish) ? finish : parsed.substrate.finish,
    });

  const has = (key: string) => key.split('.')[0] in edit;
  const board = edit.substrate ?? edit.fab;
  const substrate = board
    ? parsed.substrate
    : { ...spec.substrate, ...(edit.finish && { finish: parsed.substrate.finish }), mask: parsed.substrate.mask };
  const [before, after] = [spec.substrate, substrate].map(boardTolerances);
  const followed = Object.entries(after).filter(([key]) => {
    const name = key as keyof typeof before;
    return spec.tolerance[name] === before[name];
  });
  return {
    lines: entriesOf(edit),
    spec: {
      ...spec,
      substrate,
      tolerance: { ...spec.tolerance, ...Object.fromEntries(followed) },
      fixed: parsed.fixed,
      ...(board && { fab: parsed.fab }),
      ...(edit.arms && { arms: parsed.arms, fold: parsed.fold }),
      ...(edit.loading && { loading: parsed.loading }),
      ...(edit.sections && { sections: parsed.sections }),
      ...(edit.limits && { limits: parsed.limits }),
      ...(edit.power && { powerW: parsed.powerW }),
      unstated: [...(spec.unstated ?? []).filter((key) => !has(key)), ...(parsed.unstated ?? []).filter(has)],
    },
  };
}

/** Reads an edit among those of the spec's keys that bear on it. */
function read(spec: Spec, edit: Edit): Spec | undefined {
  const board = boardKeysOf(spec);
  const keys = {
    frequency: `${spec.frequencyHz} Hz`,
    substrate: presetOf(spec) ?? JSON.stringify(board.substrate),
    ...(!hasUsualFab(spec) && { fab: JSON.stringify(board.fab) }),
    mask: board.mask,
    sections: spec.sections ?? 1,
    arms: mapOf(armsOf(spec)),
    loading: spec.loading.type,
    fixed: mapOf(pinKeys(spec.fixed)),
    ...edit,
  };
  try {
    return parseSpec(entriesOf(keys).join('\n'));
  } catch (error) {
    if (error instanceof SpecError) return undefined;
    throw error;
  }
}
