/** What the report says of the board itself: laminate, copper, finish and mask. */

import type { Design } from '../../../design/design.js';
import { fitsPanel } from '../../../geometry/board/rule-check.js';
import { isFolded } from '../../../geometry/coupler/values.js';
import { heightOf, widthOf } from '../../../geometry/shapes.js';
import { measure } from '../../../simulation/figures.js';
import { circuitModelOf } from '../../../simulation/models/models.js';
import { FINISH_NAMES, FINISHES, type Finish, profileOf, type Stack, type Substrate } from '../../../spec/board.js';
import { coilRuleOf, hasCoilFinish } from '../../../spec/coils.js';
import { isOpen } from '../../../spec/defaults.js';
import { USUAL_SOLDER_MASK } from '../../../spec/resolve/fab.js';
import { passesFor, UNNAMED_LAMINATE, unknownLosses } from '../../../spec/resolve/substrate.js';
import type { Spec } from '../../../spec/spec.js';
import { judgesLoss } from '../../../spec/spec.js';
import { boardThicknessMm, pliesOf } from '../../../spec/stack-up.js';
import { PLATINGS, skinDepthMm } from '../../../substrate/copper/conductor.js';
import {
  decimal,
  fixed,
  formatFrequency,
  formatLength,
  formatSize,
  signed,
  significant,
} from '../../../support/format.js';
import { power } from '../../../support/math/complex.js';

/** What the same artwork would do under another finish or mask, less what it does as it is. */
interface FinishCost {
  readonly finish: Finish;
  readonly mask: 'open' | 'covered';
  readonly lossDb: number;
  readonly centrePercent: number;
}

const known = new WeakMap<Design, readonly FinishCost[]>();

/** Each other finish that the fab sells with the mask open, and the mask closed. They are closed-form estimates. */
function finishCosts(design: Design): readonly FinishCost[] {
  const costs = known.get(design) ?? compare(design);
  known.set(design, costs);
  return costs;
}

function compare({ spec, values }: Design): FinishCost[] {
  const { finish: own = 'none', mask: ownMask = 'open' } = spec.substrate;
  const analyse = (change: Partial<Stack>) => {
    const model = circuitModelOf({ ...spec, substrate: { ...spec.substrate, ...change } }, values);
    // Only the power that reaches no port counts, as a retuned coupler would have its match again.
    const { s11, s21, s31, s41 } = model(spec.frequencyHz);
    const kept = Math.max(1e-20, power(s11) + power(s21) + power(s31) + power(s41));
    return { lossDb: -10 * Math.log10(kept), centreHz: measure(model, spec.frequencyHz, 0).centreHz };
  };
  const base = analyse({});
  const sold = own === 'none' ? [own] : (spec.fab.finishes ?? FINISHES).filter((finish) => finish !== 'none');
  return [...sold.map((finish) => ({ finish, mask: 'open' as const })), { finish: own, mask: 'covered' as const }]
    .filter(({ finish, mask }) => finish !== own || mask !== ownMask)
    .map((choice) => {
      const { lossDb, centreHz } = analyse(choice);
      return { ...choice, lossDb: lossDb - base.lossDb, centrePercent: 100 * (centreHz / base.centreHz - 1) };
    });
}

type Line = string | false;

/** The largest board that most fabs take without question. */
const USUAL_PANEL_MM = [400, 500] as const;
/** A finish that costs this much more than another choice is worth a warning. */
const COSTLY_DB = 0.1;

const microns = (mm: number, places = 1) => `${decimal(1000 * mm, places)} µm`;
const platingOf = ({ finish = 'none', mask, resistivityOhmM }: Substrate) =>
  mask === 'covered' || resistivityOhmM === 0 ? [] : PLATINGS[finish];

export function boardAssumptions(design: Design): Line[] {
  const { substrate } = design.spec;
  const costs = finishCosts(design).map(
    (cost) => `${choiceName(cost, substrate)}, ${signed(cost.lossDb, 3)} dB and ${signed(cost.centrePercent, 2)} %`,
  );
  return [
    aboutLaminate(substrate),
    substrate.estimated.length > 0 &&
      `These substrate values are estimates or defaults, not data: ${substrate.estimated.join(', ')}.`,
    substrate.resistivityOhmM === 0
      ? `${aboutProfile(substrate)} It is a perfect conductor, so its roughness and finish have no effect.`
      : `${aboutProfile(substrate)} Its RMS roughness is ${microns(substrate.roughnessMm, 2)}. Skin effect adds loss and delay. Roughness adds only loss, since a laminate's design Dk already includes its delay.`,
    aboutSurface(substrate),
    `Another finish or mask on this artwork would change its loss and centre by about: ${costs.join('; ')}. If you state that choice in the spec, the new design is tuned for it and its centre does not move.`,
  ];
}

/** As the spec would say it. */
const choiceName = ({ finish, mask }: Pick<Substrate, 'finish' | 'mask'>, own: Substrate) =>
  mask === 'covered' ? '`mask: covered`' : `\`finish: ${finish}\`${own.mask === 'covered' ? ' and `mask: open`' : ''}`;

function aboutLaminate({ material, permittivity, lossTangent, permittivityAtHz, stated, source }: Substrate): string {
  const where =
    permittivityAtHz === undefined || lossTangent === 0 ? 'every frequency' : formatFrequency(permittivityAtHz);
  const elsewhere = stated
    ? ` They follow a causal (Djordjevic-Sarkar) model from ${decimal(stated.permittivity)} and ${decimal(stated.lossTangent)} at ${formatFrequency(stated.frequencyHz)}.`
    : ' At other frequencies they follow a causal (Djordjevic-Sarkar) model.';
  return `${material} has permittivity ${decimal(permittivity)} and loss tangent ${decimal(lossTangent)} at ${where}, in every direction.${where === 'every frequency' ? '' : elsewhere} Source: ${source}.`;
}

function aboutSurface(substrate: Substrate): string {
  const { mask, finish, solderMask: coat = USUAL_SOLDER_MASK } = substrate;
  if (mask === 'covered')
    return `Solder mask covers the RF copper, which is therefore not plated: ${microns(coat.onCopperMm)} on the copper and ${microns(coat.onLaminateMm)} beside it, with permittivity ${decimal(coat.permittivity)} and loss tangent ${decimal(coat.lossTangent)}. The openings at the lands are not modelled.`;
  const metals = platingOf(substrate).map(({ name, thicknessMm }) => `${microns(thicknessMm, 3)} of ${name}`);
  const plating = metals.length > 0 ? `, and has a typical ${metals.join(' under ')} on its top and sides` : '';
  const nickel =
    finish === 'enig' && metals.length > 0
      ? " Nickel plating varies between fabs. The model's is magnetic, with a resonance at 2.6 GHz; yours may add under half or over twice as much loss."
      : '';
  return `The RF copper is free of mask${plating}.${nickel} The small mask dams around the lands are not modelled.`;
}

function aboutProfile(substrate: Substrate): string {
  const [{ thicknessMm, topNarrowerMm }, { etchMm = 0 }] = [profileOf(substrate), substrate];
  const plated = thicknessMm === substrate.copperMm ? '' : ' with its plating';
  const foot =
    etchMm === 0 ? 'as drawn' : `${microns(Math.abs(etchMm))} ${etchMm > 0 ? 'wider' : 'narrower'} than drawn`;
  const sides =
    topNarrowerMm > 0
      ? `Each trace's foot is etched ${foot}, and its top is ${microns(topNarrowerMm)} narrower than its foot`
      : `Each trace is etched ${foot}, with upright sides`;
  return `The copper is ${microns(thicknessMm)} thick${plated}. ${sides}.`;
}

export function boardWarnings(design: Design): Line[] {
  const { spec, dimensions, layout } = design;
  const { substrate, frequencyHz: f0 } = spec;
  const widths = [dimensions.seriesWidthMm, dimensions.shuntWidthMm, dimensions.feedWidthMm];
  const thinnestMm = Math.min(substrate.copperMm, pliesOf(substrate)[2].thicknessMm);
  const [best] = platingOf(substrate).length > 0 ? [...finishCosts(design)].sort((a, b) => a.lossDb - b.lossDb) : [];
  return [
    ...aboutUnknownValues(spec),
    profileOf(substrate).thicknessMm > 0.5 * Math.min(...widths, substrate.heightMm) &&
      'The copper is over half as thick as a trace is wide or the board is high, which is outside the range that the models were checked in.',
    thinnestMm < skinDepthMm(substrate, f0) &&
      (substrate.copperMm === 0
        ? 'The copper has no thickness, so its loss is that of a thick foil. State its thickness under `substrate`, such as `copper: 35 um`.'
        : 'A foil is under one skin depth thick. The current then spreads in ways that the models only estimate, so loss and delay are less certain.'),
    best !== undefined &&
      best.lossDb < -COSTLY_DB &&
      `The finish on the bare RF copper is lossy: with ${choiceName(best, substrate)} the coupler would lose about ${fixed(-best.lossDb, 2)} dB less.`,
    !fitsPanel(layout.outline, USUAL_PANEL_MM) &&
      `The board is ${formatSize([widthOf(layout.outline), heightOf(layout.outline)])}, and many fabs make at most ${formatSize(USUAL_PANEL_MM)}. Ask yours, or fold the arms with \`arms: { fold: true }\`.`,
    aboutStock(spec),
  ];
}

/** The defaults that make a board look better than it is. */
function aboutUnknownValues(spec: Spec): Line[] {
  const { substrate, powerW } = spec;
  const unknown = unknownLosses(substrate);
  const resting = [
    judgesLoss(spec) && 'the limit on loss',
    powerW && `the ${significant(powerW, 3)} W of power`,
  ].filter(Boolean);
  const atRisk = resting.length > 0 ? ` A real board may miss ${resting.join(' and ')}.` : '';
  return [
    unknown.includes('lossTangent') &&
      `The laminate's loss tangent is not known, and is taken as 0, so the loss, the power rating and the yield are best cases.${atRisk} State it under \`substrate\`, such as \`lossTangent: 0.02\` for FR-4 or \`lossTangent: 0.004\` for an RF laminate.`,
    unknown.includes('roughness') &&
      atRisk !== '' &&
      `The foil's roughness is not known, and is taken as 0, so the copper's loss is a best case: a rough foil has up to twice as much.${atRisk} State it under \`substrate\`, such as \`roughness: 2 um\`.`,
    powerW !== undefined &&
      substrate.thermalConductivityWPerMK === undefined &&
      `The laminate's thermal conductivity is not known, and is taken as FR-4's. On plain PTFE the traces take a third less power. State it under \`substrate\`, such as \`thermalConductivity: 0.2\`.`,
  ];
}

/** What the fab does not list, of the board that was designed for. */
function aboutStock({ substrate: s, fab: { makes = {} } }: Spec): Line {
  const thicknessMm = s.nominalThicknessMm ?? boardThicknessMm(s);
  const unless = <T>(own: T, listed: readonly T[] | undefined, show: (value: T) => string, same = Object.is) =>
    listed && !listed.some((value) => same(own, value)) ? [`${show(own)} (it has ${listed.map(show).join(', ')})`] : [];
  const missing = [
    ...unless(s.material, s.material === UNNAMED_LAMINATE ? undefined : makes.laminates, String),
    ...unless(s.layers, makes.layers, (layers) => `${layers} layers`),
    ...unless(s.copperMm, makes.copperMm, (mm) => `${microns(mm)} copper`, passesFor),
    ...unless(thicknessMm, makes.thicknessMm, (mm) => `${decimal(mm, 2)} mm thick`, passesFor),
  ];
  return (
    missing.length > 0 &&
    `The fab's service does not list this board: ${missing.join('; ')}. If the fab uses its own stock instead, the coupler will be off frequency. Choose a substrate that this fab lists, or agree the board with the fab first.`
  );
}

/** What to ask the fab for. */
export function boardOrderRows({ spec: { substrate: s, fab }, layout: { outline, launch } }: Design): string[][] {
  const sum = `${decimal(boardThicknessMm(s), 2)} mm over the outer foils`;
  const at = s.stated ? ` at ${formatFrequency(s.stated.frequencyHz)}` : '';
  const { permittivity, lossTangent } = s.stated ?? s;
  const plies = pliesOf(s).map(({ kind, thicknessMm: mm }) =>
    kind === 'copper' ? `${microns(mm)} copper` : `${decimal(mm, 4)} mm ${kind}`,
  );
  return [
    ['Laminate', `${s.material}, design Dk ${decimal(permittivity)}, tan δ ${decimal(lossTangent)}${at}`],
    ['Layers', s.layers > 2 ? `${s.layers}: ${plies.join(', ')}` : '2'],
    ['Thickness', s.nominalThicknessMm === undefined ? sum : `${formatLength(s.nominalThicknessMm)} nominal; ${sum}`],
    ['Dielectric height', `${decimal(s.heightMm, 4)} mm, between the coupler and its ground on layer 2`],
    ['Copper', `${microns(s.copperMm)} finished; the fab must add no copper or thieving`],
    ['Finish', FINISH_NAMES[s.finish ?? 'none']],
    [
      'Mask',
      `${s.mask === 'covered' ? 'Covers the RF copper, which is tuned for that' : 'Open over the RF copper'}; vias tented`,
    ],
    ['Board', `${formatSize([widthOf(outline), heightOf(outline)])}${launch ? ', without the coupon' : ''}`],
    [
      'Rules met',
      [
        `${fab.name}: trace ${formatLength(fab.minTraceMm)}, space ${formatLength(fab.minSpaceMm)}, via ${decimal(fab.viaDrillMm)} in ${formatLength(fab.viaPadMm)}`,
        ...(fab.notes ?? []),
      ].join('. '),
    ],
  ];
}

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
