import { parse } from 'yaml';
import type { Design } from '../../../design/design.js';
import { writePinnedSpec } from '../../../design/pinned-spec.js';
import { mountsOf } from '../../../geometry/cell.js';
import { drawCell } from '../../../geometry/coupler/draw.js';
import type { Values } from '../../../geometry/coupler/values.js';
import { couponOf } from '../../../geometry/test-board/coupon.js';
import type { Rlc } from '../../../parts/capacitors/offer.js';
import { offerOf, rlcOf } from '../../../parts/capacitors/part.js';
import { parseSpec } from '../../../spec/read/parse.js';
import { isRecord } from '../../../spec/schema/fields.js';
import type { Dimensions, FrequencyRange, Spec } from '../../../spec/spec.js';
import { describeProblem, problemsOf } from '../../../support/errors.js';
import { decimal } from '../../../support/format.js';
import { toText } from '../../../support/text.js';
import type { Build } from '../measurement.js';
import {
  dimensionsOf,
  isFirstRelease,
  keysOf,
  oldRunMm,
  readReport,
  refuseBuild,
  type StoredReport,
  toleranceOf,
} from './stored-report.js';

/** The board that was made. */
export interface Built {
  /** The keys of a spec that pins it. */
  readonly keys: Readonly<Record<string, unknown>>;
  /** What the field solver is given. */
  readonly spec: Spec;
  readonly values: Values;
  /** One for each kind of junction: as the part should be, and as the build's prediction took it. */
  readonly parts: readonly Rlc[];
  readonly predictedParts: readonly Rlc[];
  readonly hasConnectors: boolean;
  /** Whether port 4 has its load. It has none if it was measured as a port. */
  readonly isLoaded: boolean;
  /** Of plain line between the solver's ports and each connector. */
  readonly runMm: number;
  /** Where its limits must hold. */
  readonly band: FrequencyRange;
  readonly coupon?: { readonly widthMm: number; readonly shortMm: number; readonly longMm: number };
  readonly warnings: readonly string[];
}

export function readBuild(build: Build): Built {
  if (isRecord(build) && 'layout' in build && 'plan' in build) return fromDesign(build as unknown as Design);
  const { report: stored, spec: text } =
    isRecord(build) && 'report' in build ? build : { report: build, spec: undefined };
  const report = readReport(stored);
  const pinned = pinnedKeys(text, report) ?? pinnedKeys(report.spec, report);
  const built = fromKeys(pinned ?? restoredKeys(report), report.band, oldRunMm(report));
  const warnings = pinned ? [] : [isFirstRelease(report) ? ASSUMED_FOR_FIRST_RELEASE : ASSUMED_WITHOUT_SPEC];
  if (!isFirstRelease(report) || built.parts.length === 0) return { ...built, coupon: report.board?.coupon, warnings };
  const [{ eslNh, esrOhm }, [real]] = [report.capacitors[0], built.parts];
  if (eslNh > real.eslNh + 0.05)
    warnings.push(
      `This build took the capacitors' ESL as ${decimal(eslNh, 3)} nH, and the prediction uses that value. The usual part has ` +
        `about ${decimal(real.eslNh, 2)} nH on this board, and the fit starts from that.`,
    );
  return { ...built, predictedParts: [{ ...real, eslNh, esrOhm }], warnings };
}

const ASSUMED_FOR_FIRST_RELEASE =
  'This report is from release 0.1, which recorded no limits, tolerances or sweep. The defaults are assumed, here and in next.yaml.';
const ASSUMED_WITHOUT_SPEC =
  "This report does not record the spec's sweep, or the capacitor, yield, trials and seed under tolerance, so their defaults are assumed. To keep yours in next.yaml, put the build's unedited spec.yaml beside report.json.";

const fromDesign = (design: Design): Built => ({
  ...fromKeys(parse(writePinnedSpec(design)), design.verdict.band),
  coupon: design.layout.launch && couponOf(design.spec, design.layout),
});

function fromKeys(keys: Built['keys'], band?: FrequencyRange, runMm?: number): Built {
  const { connectors, ...cell } = keys;
  const spec = parseSpec(runMm === undefined ? keys : cell);
  const values = spec.fixed as Values;
  const parts = mountsOf(drawCell(spec, values)).map(({ valuePf }) => rlcOf(spec, valuePf));
  const { startHz, stopHz } = band ?? { startHz: spec.frequencyHz, stopHz: spec.frequencyHz };
  return {
    ...{ keys, spec, values, parts, predictedParts: parts },
    hasConnectors: spec.connectors !== 'none' || runMm !== undefined,
    isLoaded: spec.termination !== undefined,
    runMm: runMm ?? 0,
    band: { startHz, stopHz },
    warnings: [],
  };
}

function restoredKeys(report: StoredReport): Built['keys'] {
  try {
    const keys = JSON.parse(JSON.stringify(keysOf(report)));
    const { spec, parts } = fromKeys(keys);
    const esl = toleranceOf(report, "capacitors' ESL");
    if (!esl || spec.loading.type !== 'chip') return keys;
    // Where the spec stated no tolerance on the ESL, the report has the default or the part's own.
    const unstated = [spec.loading, { ...spec.loading, eslNh: undefined }].map(
      (loading) => `${decimal(offerOf({ ...spec, loading }, parts[0].valuePf).eslUncertaintyNh, 3)} nH`,
    );
    return unstated.includes(esl) ? keys : fromKeys({ ...keys, tolerance: { ...keys.tolerance, esl } }).keys;
  } catch (error) {
    return refuseBuild(`its report describes no coupler (${describeProblem(problemsOf(error)[0])})`);
  }
}

/** The keys of spec.yaml, unless it is the user's own file or has been edited since the build. */
function pinnedKeys(text: unknown, report: StoredReport): Built['keys'] | undefined {
  if ((typeof text !== 'string' && !(text instanceof Uint8Array)) || isFirstRelease(report)) return undefined;
  try {
    const keys = parse(toText(text), { logLevel: 'error' });
    const [spec, restored] = [parseSpec(keys), parseSpec(restoredKeys(report))];
    const close = (a = Number.NaN, b = Number.NaN) => Math.abs(a - b) < 1e-5;
    const same = [
      ...Object.entries(dimensionsOf(report)).map(([key, value]) => close(spec.fixed[key as keyof Dimensions], value)),
      ...(['permittivity', 'heightMm', 'copperMm'] as const).map((key) =>
        close(spec.substrate[key], restored.substrate[key]),
      ),
      ...(['frequencyHz', 'impedanceOhm', 'couplingDb'] as const).map((key) => close(spec[key], restored[key])),
      (spec.connectors === 'none') === (restored.connectors === 'none'),
      ...Object.entries(report.loading).map(([key, value]) => keys.loading[key] === value),
      [keys.substrate, keys.fab].every((section) => isRecord(section) && !('preset' in section)),
    ];
    return same.every(Boolean) ? keys : undefined;
  } catch {
    return undefined;
  }
}
