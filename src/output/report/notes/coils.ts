import type { Design } from '../../../design/design.js';
import { isFolded } from '../../../geometry/coupler/values.js';
import { coilRuleOf, hasCoilFinish } from '../../../spec/coils.js';
import { isOpen } from '../../../spec/open.js';
import { formatLength } from '../../../support/format.js';

/** A search keeps to the fab's rules for coils, so only what the spec states can break them. */
export function coilWarnings({ spec, values, request }: Design): string[] {
  const rule = coilRuleOf(spec);
  if (!rule || !isFolded(values)) return [];
  const [traceMm, gapMm] = [Math.min(values.seriesWidthMm, values.shuntWidthMm), values.legGapMm ?? Infinity];
  const faults = [
    traceMm < rule.minTraceMm && `they are ${formatLength(traceMm)} wide, under ${formatLength(rule.minTraceMm)}`,
    gapMm < rule.minSpaceMm && `they are ${formatLength(gapMm)} apart, under ${formatLength(rule.minSpaceMm)}`,
    !hasCoilFinish(spec) &&
      `they are bare with ${spec.substrate.finish} finish, and it makes bare ones only with ${rule.finishes?.join(' or ')}`,
  ].filter(Boolean);
  const remedy = isOpen(request?.spec ?? spec, 'mask') ? '' : ' and its `mask` and `finish`';
  return faults.length === 0
    ? []
    : [
        `The folded legs break the fab's rules for coils (${spec.fab.name}): ${faults.join('; ')}. The fab may refuse the board, or short the legs. Remove the spec's widths and pins${remedy}, and the design will keep to these rules.`,
      ];
}
