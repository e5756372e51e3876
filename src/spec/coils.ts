/** A fab's rules for coils, which are close parallel legs of one net: what folded arms are to it. */
import type { CoilRule } from './board.js';
import { isOpen } from './defaults.js';
import type { Spec } from './spec.js';

/** The rule that holds for a spec's arms, if they are folded and its fab has one. */
export const coilRuleOf = ({ fold, fab, substrate }: Spec): CoilRule | undefined =>
  fold ? fab.coils?.[substrate.mask === 'covered' ? 'covered' : 'bare'] : undefined;

/** Solder bridges bare legs, so a fab may make them in some finishes only. */
export function hasCoilFinish(spec: Spec): boolean {
  const [finishes, { finish }] = [coilRuleOf(spec)?.finishes, spec.substrate];
  return !finishes || !finish || finishes.includes(finish);
}

/** The spec with mask over its legs, or another finish, where the fab needs that and the spec leaves it open. */
export function withCoilFinish(spec: Spec): Spec {
  if (hasCoilFinish(spec)) return spec;
  if (isOpen(spec, 'mask')) return { ...spec, substrate: { ...spec.substrate, mask: 'covered' } };
  const finish = coilRuleOf(spec)?.finishes?.find((each) => spec.fab.finishes?.includes(each) ?? true);
  return finish && isOpen(spec, 'finish') ? { ...spec, substrate: { ...spec.substrate, finish } } : spec;
}

/** The keys that say so. */
export function coilKeys(spec: Spec): { mask?: string; finish?: string } {
  const { mask, finish } = spec.substrate;
  if (!coilRuleOf(spec)) return {};
  return mask === 'covered' ? { mask } : { finish };
}
