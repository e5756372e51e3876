import type { Design } from '../../../design/design.js';
import { warnOfReference } from '../../../design/pipeline/conventional.js';
import { otherHeights, presetOf } from '../../../design/search/boards.js';
import { missed } from '../../../design/verdict/checks.js';
import { describeFigures, fieldOf, nameTargets } from '../../../design/verdict/explain.js';
import { loadedJunctions, loadOf } from '../../../geometry/coupler/loading/index.js';
import { ELECTRICAL_HEIGHT, expectedCentreError } from '../../../simulation/accuracy.js';
import { ARM_NAMES, isForBand, type Spec } from '../../../spec/spec.js';
import { electricalHeight, microstrip } from '../../../substrate/lines/microstrip.js';
import { fixed, formatFrequency, formatLength } from '../../../support/format.js';
import { boardWarnings, coilWarnings } from './board.js';
import { partWarnings } from './parts.js';
import { powerWarnings } from './power.js';
import { footprintWarnings } from './surroundings.js';
import { testBoardWarnings } from './test-board.js';
import { yieldWarnings } from './yield.js';

type Warning = string | false;

/** What the user must know before ordering this board. */
export const listWarnings = (design: Design): string[] =>
  [
    aboutResult,
    yieldWarnings,
    footprintWarnings,
    aboutModel,
    aboutLoads,
    powerWarnings,
    coilWarnings,
    boardWarnings,
    partWarnings,
    testBoardWarnings,
  ]
    .flatMap((find) => find(design))
    .filter((warning) => warning !== false);

function aboutResult(design: Design): Warning[] {
  const { spec, plan, prediction, dimensions, verification, verdict, conventional, conventionalTwo } = design;
  const f0 = spec.frequencyHz;
  const forBand = isForBand(spec);
  const short = nameTargets(missed(verdict.target)).join(', ');
  const figures = describeFigures(prediction.figures, f0);
  const broken = missed(verdict.limits).map(({ key }) => fieldOf(key));
  const cause = spec.tuning === 'none' ? 'tuning is off' : 'every dimension is pinned';
  const strayed = ARM_NAMES.flatMap((arm) =>
    (['Width', 'Length'] as const).flatMap((side) => {
      const key = `${arm}${side}Mm` as const;
      const ratio = dimensions[key] / plan.textbook[key];
      // Folding, and tuning for a band, are meant to take the lengths far from the textbook's.
      const asked = side === 'Width' ? !plan.aim.freeArms.includes(arm) : plan.aim.kind === 'target';
      const far = asked && !(key in spec.fixed) && Math.abs(Math.log(ratio)) > Math.log(side === 'Width' ? 1.25 : 2);
      return far ? [`the ${arm} ${side.toLowerCase()} is ${fixed(ratio, 2)} times the textbook's`] : [];
    }),
  );
  const refined = verification !== undefined && verification.refinements > 0;
  return [
    verification !== undefined &&
      verification.missed.length > 0 &&
      `In openEMS this artwork misses its ${forBand ? 'limits' : 'target'} (${verification.missed.join(', ')}): ${describeFigures(verification.figures, f0)}.`,
    refined &&
      "This artwork is tuned to openEMS. The plots' solid curves and response.s4p come from the built-in solver, so they are off centre by the difference between the two. em/openems.s4p has openEMS's result.",
    short !== '' &&
      !refined &&
      (!verdict.offTarget
        ? `The prediction misses its target (${short}): ${figures}. Tuning cannot bring it nearer, because of ${spec.termination ? "the load's reflection, " : ''}loss, radiation or how far the dimensions may move.`
        : `This artwork misses its target (${short}), as ${cause}: ${figures}. Do not fabricate it as a ${formatFrequency(f0)} hybrid without checking that this will do.`),
    broken.length > 0 &&
      !refined &&
      `This artwork misses ${broken.join(', ')}, as ${cause}. Do not fabricate it without checking that it will do.`,
    strayed.length > 0 && `Tuning took the arms far from what the spec asked for: ${strayed.join(', ')}.`,
    ...warnOfReference(conventional, 1),
    ...(conventionalTwo ? warnOfReference(conventionalTwo, 2) : []),
    ...(spec.notices ?? []),
    spec.ignored.length > 0 && `Ignored with loading.type ${spec.loading.type}: ${spec.ignored.join(', ')}.`,
  ];
}

function aboutModel({ spec, prediction, dimensions, verification }: Design): Warning[] {
  const { substrate, frequencyHz: f0, sweep } = spec;
  const height = electricalHeight(substrate, f0);
  const error = expectedCentreError(spec, prediction.model);
  const widths = [dimensions.seriesWidthMm, dimensions.shuntWidthMm, dimensions.feedWidthMm];
  const ratios = widths.map((width) => width / substrate.heightMm);
  const [series, shunt, feed] = widths.map((width) => microstrip(width, substrate, f0).impedanceOhm);
  const teeRatio = Math.sqrt(series * feed) / shunt;
  const closedForm = prediction.model === 'circuit';
  return [
    closedForm &&
      `The prediction is closed-form, so the real centre frequency may be ${error} % off. For artwork that goes to a fab, use \`tuning: field\`.`,
    height > ELECTRICAL_HEIGHT.trusted &&
      `The board is electrically thick (${fixed(height, 3)} wavelengths). Above ${ELECTRICAL_HEIGHT.trusted}, radiation skews the phase, ` +
        `and some designs have missed the target in openEMS. Expect the centre within ${error} %. ${verification ? '' : 'Check it with `branchline verify --refine`. '}` +
        describeThinEnough(spec, (substrate.heightMm * ELECTRICAL_HEIGHT.trusted) / height),
    ratios.some((ratio) => ratio < 0.1 || ratio > 10) &&
      "A line's width is outside 0.1 to 10 substrate heights, the range that the dispersion formulas were fitted to.",
    substrate.permittivity > 18 &&
      'The permittivity is above 18, the most that the dispersion formulas were fitted to.',
    closedForm &&
      (teeRatio < 0.5 || teeRatio > 2) &&
      "The corner's impedance ratio is outside 0.5 to 2, the range that the junction model was fitted to.",
    sweep.stopHz > 3 * f0 &&
      `The response above ${formatFrequency(3 * f0)} is only indicative: the models are made for the design frequency.`,
    (sweep.startHz > f0 || sweep.stopHz < f0) && 'The sweep does not include the design frequency.',
  ];
}

function describeThinEnough(spec: Spec, mostMm: number): string {
  const preset = presetOf(spec) && otherHeights(spec).find(({ heightMm }) => heightMm <= mostMm);
  return `A dielectric of ${formatLength(mostMm)} or less avoids this${preset ? `, such as \`substrate: ${preset.value}\`` : ''}.`;
}

function aboutLoads({ spec, values, layout, estimates }: Design): Warning[] {
  return loadOf(spec).words.warnings?.(loadedJunctions(spec, values, layout.cell), estimates.centrePercentPerNh) ?? [];
}
