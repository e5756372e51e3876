/** What the report says of the share of real boards that will work. */

import type { Design } from '../../../design/design.js';
import { toleranceKeys } from '../../../design/pinned-spec.js';
import { limitsKeys } from '../../../design/search/changes.js';
import { LIMIT_KINDS } from '../../../simulation/figures.js';
import { checkEtch } from '../../../simulation/yield/features.js';
import { resolveTolerance } from '../../../spec/resolve/resolve.js';
import type { Spec } from '../../../spec/spec.js';
import { type Keys, toFlow, toLines } from '../../../spec/write/keys.js';
import { type Criteria, isSameCriteria, usualCriteria, yieldDemandOf } from '../../../spec/yield-demand.js';
import { decimal, formatBand, formatYield } from '../../../support/format.js';
import type { Report } from '../report.js';

function describeCriteria(criteria: Criteria): string {
  const { returnLossDb, isolationDb, imbalanceDb, phaseDeg, lossDb } = criteria;
  const leaks =
    returnLossDb === isolationDb
      ? `${decimal(returnLossDb)} dB of return loss and isolation`
      : `${decimal(returnLossDb)} dB of return loss, ${decimal(isolationDb)} dB of isolation`;
  const loss = lossDb === undefined ? '' : `, with at most ${decimal(lossDb)} dB of loss,`;
  return `${leaks}, ±${decimal(imbalanceDb)} dB and ±${decimal(phaseDeg)}°${loss} ${formatBand(criteria, 'from')}`;
}

/** What the yield is the share of. A coupler for one frequency has looser limits than its target, over a small band. */
export function explainYield({ band, limits, yield: own }: Report): string {
  const held =
    band && isSameCriteria(own.within, { ...limits, ...band })
      ? 'meet these limits'
      : `hold ${describeCriteria(own.within)}`;
  const [first, reworked] = [own.percent, own.afterReworkPercent ?? own.percent].map(formatYield);
  return `About ${first} of real boards will ${held}${reworked === first ? '' : `; ${reworked} if those that fail get another value of capacitor`}.`;
}

/** In full, with the yield by the criteria under `tolerance` where those differ. */
export function describeYield({ yield: { percent, afterReworkPercent, within }, spread }: Report): string {
  const reworked =
    afterReworkPercent === undefined
      ? ''
      : ` After one change of the capacitors' value, ${formatYield(afterReworkPercent)} will.`;
  const other = isSameCriteria(within, spread.within)
    ? ''
    : ` By the limits under \`tolerance\` (${describeCriteria(spread.within)}), the yield is ${formatYield(spread.yieldPercent)}.`;
  return `About ${formatYield(percent)} of real boards will hold ${describeCriteria(within)}.${reworked}${other}`;
}

/** The keys under `tolerance` that are not at their defaults. */
function statedTolerances(spec: Spec): Keys {
  const usual: Keys = toleranceKeys({ ...spec, tolerance: resolveTolerance({}, usualCriteria(spec), spec) });
  return Object.fromEntries(
    Object.entries(toleranceKeys(spec)).filter(([key, value]) => toFlow(value) !== toFlow(usual[key])),
  );
}

export const yieldAssumptions = ({ spec, estimates, prediction }: Design): (string | false)[] => [
  'The yield is simulated. Permittivity, height, trace width, copper thickness, ESL and the error of the field solver are each the same all over one board, and normally distributed. ' +
    "Each ± is taken as three standard deviations, which is our own reading of the makers' figures. Each capacitor lies anywhere within its tolerance. Loss tangent, roughness, solder mask and ESR do not vary.",
  spec.fab.widthTolerancePercent !== undefined &&
    `The fab allows ±${decimal(spec.fab.widthTolerancePercent)} % in a trace's width. Unless the spec states an etch tolerance, every trace is taken to vary by that share of the narrowest, up to twice the copper's thickness.`,
  estimates.reworkedPercent !== undefined &&
    'The yield after rework assumes that a board that fails is measured, and that the capacitors of one value are all changed to the best of the four values on either side.',
  prediction.model === 'circuit' &&
    'The yield leaves out the error of the closed-form models. It is what such a design would have after tuning on the field solver.',
];

export function yieldWarnings({ spec, values, layout, estimates, verdict, request, byMachine }: Design): string[] {
  const etch = checkEtch(spec, values, layout.cell).map(({ field, message }) => `${field}: ${message}.`);
  const { advice, demandedPercent } = estimates;
  const demand = yieldDemandOf(spec, request?.smallest?.minYieldPercent);
  // A nominal board that fails has a warning of its own.
  if (!advice || verdict.offTarget || verdict.limits.some(({ key, met }) => !met && key !== 'yield')) return etch;

  const { relaxed, halved } = advice;
  const changed = LIMIT_KINDS.filter(({ limit }) => relaxed.criteria[limit] !== demand.criteria[limit]);
  const keys = Object.fromEntries(changed.map(({ key, limit, unit }) => [key, `${relaxed.criteria[limit]} ${unit}`]));
  const ofLimits = demand.by !== 'tolerance' && (spec.band ?? spec.limits);
  const asked = request?.spec ?? spec;
  const [line] = toLines(
    ofLimits ? { limits: { ...limitsKeys(asked), ...keys } } : { tolerance: { ...statedTolerances(asked), ...keys } },
  );
  const helps = ({ yieldPercent }: { yieldPercent: number }) => yieldPercent > demandedPercent + 1;
  return [
    ...etch,
    [
      `The yield is about ${formatYield(demandedPercent)}, short of ${demand.by ? `the ${decimal(demand.percent)} % of ${demand.by}.yield` : `${decimal(demand.percent)} %`}.`,
      byMachine &&
        `Parts that suit hand assembly, which ${spec.assembly ? 'the spec asks for' : 'a test board gets by default'}, cost yield: with \`assembly: machine\` it is ${formatYield(byMachine.yieldPercent)} (${byMachine.description}).`,
      helps(relaxed) &&
        `The limit that costs most is ${changed.map(({ name }) => name).join(' and ')}: with \`${line}\`, this copper would yield ${formatYield(relaxed.yieldPercent)}.`,
      helps(halved) &&
        `The tolerance that costs most is that of ${halved.phrase}: with half of it, the yield would be ${formatYield(halved.yieldPercent)}.`,
      '`branchline tolerance` tries other boards and parts.',
    ]
      .filter(Boolean)
      .join(' '),
  ];
}
