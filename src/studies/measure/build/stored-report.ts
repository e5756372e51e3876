/** report.json of any release, and the spec's keys that give its copper again. */

import * as z from 'zod';
import { isNumberOf } from '../../../parts/capacitors/series.js';
import type { Fab, Substrate } from '../../../spec/board.js';
import { SERIES } from '../../../spec/presets/series.js';
import { type Dimensions, type FrequencyRange, type Limits, limitsOf, perArm } from '../../../spec/spec.js';
import { boardKeysOf } from '../../../spec/write/board-keys.js';
import { pinKeys } from '../../../spec/write/keys.js';
import { SpecError } from '../../../support/errors.js';
import { decimal } from '../../../support/format.js';
import { toText } from '../../../support/text.js';

const size = z.object({ widthMm: z.number(), lengthMm: z.number() });
const numbers = <Key extends string>(...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, z.number()])) as Record<Key, z.ZodNumber>;

const range = z.object(numbers('startHz', 'stopHz'));
const predicted = z.object({ bands: z.object({ limits: range.nullish() }).optional() });
const arm = z.object(numbers('angleDeg'));

const schema = z.object({
  formatVersion: z.literal(1),
  name: z.string(),
  title: z.string().optional(),
  ...numbers('frequencyHz', 'impedanceOhm', 'couplingDb'),
  sections: z.number().optional(),
  powerW: z.number().optional(),
  band: range.optional(),
  limits: z
    .object({
      ...numbers('returnLossDb', 'isolationDb', 'imbalanceDb', 'phaseDeg', 'lossDb'),
      outlineMm: z.array(z.number()).optional(),
    })
    .optional(),
  tuning: z.string().optional(),
  ideal: z.object({ series: arm, shunt: arm }).optional(),
  predicted: predicted.optional(),
  spread: z
    .object({
      causes: z.array(z.object({ cause: z.string() })),
      within: range.extend(numbers('returnLossDb', 'isolationDb', 'imbalanceDb', 'phaseDeg')),
    })
    .optional()
    .catch(undefined),
  loading: z.object({ type: z.string(), placement: z.string().optional(), package: z.string().optional() }),
  substrate: z.looseObject({
    ...numbers('permittivity', 'heightMm', 'copperMm', 'lossTangent', 'roughnessMm', 'resistivityOhmM', 'layers'),
    estimated: z.array(z.string()),
  }),
  fab: z.looseObject({
    ...numbers('minTraceMm', 'minSpaceMm', 'viaDrillMm', 'viaPadMm', 'holeToHoleMm', 'edgeClearanceMm'),
    ...numbers('maskExpansionMm', 'maskWebMm'),
  }),
  drawn: z.object({
    series: size,
    shunt: size,
    feed: size,
    padExtensionMm: z.number(),
    stub: size.optional(),
    fold: z.object(numbers('seriesLegs', 'shuntLegs', 'gapMm', 'ringHeightMm')).optional(),
    middle: size.extend({ padExtensionMm: z.number(), stub: size.optional() }).optional(),
  }),
  capacitors: z.array(
    z.object({
      ...numbers('valuePf', 'eslNh', 'esrOhm'),
      partNumber: z.string().optional(),
      maker: z.string().optional(),
      grade: z.string().optional(),
      volts: z.number().optional(),
      gap: z.object({ xMm: z.array(z.number()).length(2) }),
    }),
  ),
  board: z
    .object({
      predicted: predicted.optional(),
      connector: z.object({ name: z.string() }).optional(),
      launch: z.object(numbers('landWidthMm', 'groundGapMm', 'cutOutMm')).optional(),
      coupon: z.object(numbers('widthMm', 'shortMm', 'longMm')).optional(),
    })
    .optional(),
  assumptions: z.array(z.string()).default([]),
  spec: z.string().optional(),
});

export type StoredReport = z.output<typeof schema>;

export function refuseBuild(cause: string): never {
  const message = `${cause}; give the folder that \`branchline build\` wrote, or its report.json`;
  throw new SpecError([{ field: 'build', message }]);
}

export function readReport(source: unknown): StoredReport {
  let data = source;
  try {
    if (typeof source === 'string' || source instanceof Uint8Array) data = JSON.parse(toText(source));
  } catch {
    refuseBuild('it is not JSON, so it is no report');
  }
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const key = result.error.issues[0].path.join('.');
  return refuseBuild(`it is not a whole report of format 1${key && `: ${key} is missing or wrong`}`);
}

/** The first release drew other runs to its connectors than today's, and solved the coupler without them. */
export function oldRunMm({ assumptions, board }: StoredReport): number | undefined {
  const stated = assumptions.map((text) => /four equal ([\d.]+) mm runs/.exec(text)?.[1]).find(Boolean);
  return stated === undefined || board?.predicted ? undefined : Number(stated);
}

export const isFirstRelease = ({ sections }: StoredReport): boolean => sections === undefined;

const partsOf = ({ capacitors }: StoredReport) =>
  [false, true].flatMap((middle) => capacitors.find(({ gap: { xMm } }) => xMm[0] * xMm[1] < 0 === middle) ?? []);

export function dimensionsOf(report: StoredReport): Partial<Dimensions> {
  const { series, shunt, feed, stub, fold, middle, padExtensionMm } = report.drawn;
  const [corner, between] = partsOf(report);
  return {
    seriesWidthMm: series.widthMm,
    seriesLengthMm: series.lengthMm,
    shuntWidthMm: shunt.widthMm,
    shuntLengthMm: shunt.lengthMm,
    feedWidthMm: feed.widthMm,
    feedLengthMm: feed.lengthMm,
    ...(corner && { capacitancePf: corner.valuePf, padExtensionMm }),
    ...(stub && { stubLengthMm: stub.lengthMm }),
    ...(middle && { middleWidthMm: middle.widthMm }),
    ...(middle && between && { middleCapacitancePf: between.valuePf, middlePadExtensionMm: middle.padExtensionMm }),
    ...(middle?.stub && { middleStubLengthMm: middle.stub.lengthMm }),
    ...(fold && { seriesLegs: fold.seriesLegs, shuntLegs: fold.shuntLegs, ringHeightMm: fold.ringHeightMm }),
    ...(fold?.gapMm && { legGapMm: fold.gapMm }),
  };
}

export function keysOf(report: StoredReport): Record<string, unknown> {
  const { limits, ideal, loading, drawn, board, spread, sections = 1 } = report;
  const [band, usual] = [statedBand(report), limitsOf({})];
  // Two sections are judged by the default limits whether or not the spec has any.
  const isImplied =
    sections === 2 &&
    !band &&
    Object.entries(limits ?? {}).every(([key, value]) => value === usual[key as keyof Limits]);
  return {
    name: report.title ?? report.name,
    frequency: hertz(report.frequencyHz),
    band: band && bandKeys(band),
    limits: (isImplied ? undefined : report.band) &&
      limits && {
        ...figureKeys(limits),
        loss: `${limits.lossDb} dB`,
        outline: limits.outlineMm && `${limits.outlineMm.join(' x ')} mm`,
      },
    sections,
    impedance: `${report.impedanceOhm} ohm`,
    coupling: `${report.couplingDb} dB`,
    ...(report.powerW && { power: `${report.powerW} W` }),
    arms: {
      ...(ideal && loading.type !== 'none' && perArm((arm) => ({ angle: `${ideal[arm].angleDeg} deg` }))),
      fold: drawn.fold !== undefined,
    },
    loading: { ...loading, ...partKeys(report) },
    fixed: pinKeys(dimensionsOf(report)),
    tuning: report.tuning,
    connectors: board?.connector?.name ?? (oldRunMm(report) === undefined ? 'none' : 'sma-edge'),
    launch:
      board?.launch &&
      Object.fromEntries(
        Object.entries(board.launch).map(([key, mm]) => [key.replace(/Mm$/, ''), `${decimal(mm)} mm`]),
      ),
    // The spec's own checks then hold whatever the schema above lets through.
    ...boardKeysOf({ substrate: report.substrate as unknown as Substrate, fab: report.fab as unknown as Fab }),
    tolerance: spread && {
      permittivity: toleranceOf(report, 'permittivity'),
      height: toleranceOf(report, "dielectric's height"),
      etch: toleranceOf(report, "traces' width"),
      band: bandKeys(spread.within),
      ...figureKeys(spread.within),
    },
  };
}

/** Release 0.2 gave each tolerance only in the words of a cause of spread, such as "the permittivity, ±1.5 %". */
export const toleranceOf = ({ spread }: StoredReport, subject: string): string | undefined =>
  spread?.causes.map(({ cause }) => new RegExp(`^the ${subject}, ±([\\d.]+ \\S+)$`).exec(cause)?.[1]).find(Boolean);

/** With no band in its spec, a report gives the design frequency; or for two sections, the band in which the limits hold. */
function statedBand({ band, sections, board, predicted }: StoredReport): FrequencyRange | undefined {
  const reached = sections === 2 ? (board?.predicted ?? predicted)?.bands?.limits : undefined;
  const isReached = band?.startHz === reached?.startHz && band?.stopHz === reached?.stopHz;
  return band && band.stopHz > band.startHz && !isReached ? band : undefined;
}

const hertz = (hz: number) => `${decimal(hz / 1e6, 9)} MHz`;
const bandKeys = ({ startHz, stopHz }: FrequencyRange) => ({ start: hertz(startHz), stop: hertz(stopHz) });

const figureKeys = (limits: Omit<Limits, 'lossDb' | 'outlineMm'>) => ({
  returnLoss: `${limits.returnLossDb} dB`,
  isolation: `${limits.isolationDb} dB`,
  imbalance: `${limits.imbalanceDb} dB`,
  phase: `${limits.phaseDeg} deg`,
});

/** The first release named no part, and its ESL was far too high, so the package's usual part is taken. */
function partKeys(report: StoredReport): Record<string, unknown> {
  const parts = partsOf(report).filter(({ valuePf }, site, [corner]) => site === 0 || valuePf !== corner.valuePf);
  if (parts.length === 0 || isFirstRelease(report)) return {};
  const { eslNh, esrOhm } = parts[0];
  const series = [...SERIES].find(([, { number, maker, series, package: size }]) =>
    parts.every(({ partNumber }) =>
      partNumber
        ? isNumberOf(number, partNumber)
        : // A value that is not sold has no part number, but its series is named among the assumptions.
          report.assumptions.some((text) => text.startsWith(`${maker} ${series} in ${size}:`)),
    ),
  )?.[0];
  if (series) {
    const letters = parts.flatMap(({ grade }) => /\((\w)\)$/.exec(grade ?? '')?.[1] ?? []);
    const grade = letters.length > 1 ? letters : letters[0];
    const alike = parts.every((part) => part.esrOhm === esrOhm);
    return { part: series, grade, esl: `${decimal(eslNh)} nH`, esr: alike ? `${esrOhm} ohm` : undefined };
  }
  const list = parts.map((part) => ({
    value: `${part.valuePf} pF`,
    number: part.partNumber || undefined,
    maker: part.maker || undefined,
    esl: `${decimal(part.eslNh)} nH`,
    esr: `${part.esrOhm} ohm`,
    volts: part.volts && `${part.volts} V`,
    tolerance: part.grade?.replace(/^±| \(.\)$/g, ''),
  }));
  return { part: { list } };
}
