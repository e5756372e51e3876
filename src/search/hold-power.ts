import { loadOf } from '../couplers/loads/index.js';
import type { Design } from '../design.js';
import { DesignError } from '../errors.js';
import { checkPower, estimatePower } from '../estimates/power.js';
import { decimal, significant } from '../format.js';
import { areaOf } from '../geometry/shapes.js';
import { leastBy } from '../math/scalar.js';
import type { Loading, Spec } from '../spec/spec.js';
import type { Work } from '../work/work.js';
import { each } from '../work/work.js';
import { withDefaults, withLongerArms } from './alternatives.js';
import { BUILD } from './build-task.js';
import { describeChoice } from './describe.js';
import { sketch } from './sketch.js';

/** A sketch's rating is within about this share of the built design's, so one that falls less short is worth building. */
const DOUBT = 0.9;
const MAX_BUILDS = 4;

/** The default design if it takes the spec's power, or else the smallest that does among those that the spec allows. */
export function* holdPower(spec: Spec): Work<Design> {
  const wantedW = spec.powerW ?? 0;
  const rate = (candidate: Spec) => {
    const sketched = sketch(candidate);
    return sketched ? [{ spec: candidate, areaMm2: areaOf(sketched.cell.extent), power: estimatePower(sketched) }] : [];
  };
  const plain = withDefaults(spec);
  const [asIs] = rate(plain);
  const [first] = yield* each(BUILD, !asIs || asIs.power.maxW >= DOUBT * wantedW ? [{ spec: plain }] : [], '');
  if (first?.design) return first.design;
  if (first?.problems.some(({ field }) => field !== 'power')) throw new DesignError(first.problems);

  const load = loadOf(spec);
  const rated = (loadings: readonly Loading[]) =>
    loadings
      .flatMap((loading) => withLongerArms({ ...spec, loading }).flatMap(rate))
      .sort((a, b) => a.areaMm2 - b.areaMm2);
  const all = rated([...load.sturdier(), ...load.substitutes()]);
  let hopeful = all.filter(({ power }) => power.maxW >= wantedW);
  let refusal = first?.problems;
  for (let build = 0; build < MAX_BUILDS && hopeful.length > 0; build++) {
    const [next] = hopeful;
    const [{ design: built, problems }] = yield* each(BUILD, [{ spec: next.spec }], '');
    if (built) {
      const plainly = asIs ? `: the default design takes about ${decimal(asIs.power.maxW)} W` : '';
      return {
        ...built,
        choices: [`Chosen to take ${significant(wantedW, 3)} W${plainly}. ${describeChoice(built.spec)}`],
      };
    }
    refusal = problems;
    hopeful = hopeful.filter(({ power }) => power.maxW > 1.1 * next.power.maxW);
  }
  // Where a candidate was built and refused, that refusal has the true figure.
  if (all.length === 0) throw new DesignError(refusal ?? checkPower(spec, asIs.power));
  if (refusal && all.some(({ power }) => power.maxW >= wantedW)) throw new DesignError(refusal ?? []);
  const best = leastBy(all, ({ power }) => -power.maxW);
  const bound = `${decimal(best.power.maxW)} W`;
  const message = `no design that this spec allows takes ${significant(wantedW, 3)} W; the most is about ${bound}, limited by ${best.power.limitedBy}`;
  throw new DesignError([{ field: 'power', message, bound }]);
}
