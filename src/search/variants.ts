/** The designs that may stand in for a spec's default one, changing only what the spec leaves open. */
import { loadOf } from '../couplers/loads/index.js';
import { isOpen } from '../spec/open.js';
import type { Loading, Spec } from '../spec/spec.js';
import { idealCapacitancePf, withArms, withDefaults } from './alternatives.js';
import { specLines } from './describe.js';

/** Series and shunt angles: the default, longer ones with wider traces and less loss, and last a shorter pair. */
// biome-ignore format: a table
const EVERY_ARM = [[30, 45], [40, 55], [50, 62], [60, 70], [70, 78], [22, 33]] as const;
// biome-ignore format: a table
const FEW_ARMS = [[30, 45], [45, 55], [60, 70]] as const;

/** In the order in which defaults give way: arms, package, placement, then stubs, then no loading. The default comes first. */
export function variantsOf(spec: Spec): Spec[] {
  const [load, plain] = [loadOf(spec), withDefaults(spec)];
  const armed = (loading: Loading, angles: Parameters<typeof withArms>[1]) =>
    [{ ...spec, loading }, ...withArms({ ...spec, loading }, angles)].map(withDefaults);
  const stated = isOpen(spec, 'loading.placement') ? undefined : load.placement;
  const relatives = [...(spec.powerW ? load.sturdier() : []), ...(load.undecided ? [] : load.relatives())].filter(
    (loading) => !stated || loadOf({ ...spec, loading }).placement === stated,
  );
  // A pin belongs to one kind of load.
  const substitutes = Object.keys(spec.fixed).every((key) => key.startsWith('feed')) ? load.substitutes() : [];
  const own = armed(spec.loading, EVERY_ARM);
  const [related, others] = [relatives, substitutes].map((list) => list.flatMap((loading) => armed(loading, FEW_ARMS)));
  const frail = load.isFrail?.(idealCapacitancePf(plain) ?? Infinity);
  const all = [plain, ...(frail ? [...others, ...own, ...related] : [...own, ...related, ...others])];
  const keys = all.map((variant) => specLines(variant).join());
  return all.filter((_, n) => keys.indexOf(keys[n]) === n);
}
