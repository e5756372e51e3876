/** report.json of any release, and the spec's keys that give its copper again. */
import * as z from 'zod';
import { SpecError } from '../errors.js';
import { decimal } from '../format.js';
import { rangeOf } from '../parts/series.js';
import type { Fab, Substrate } from '../spec/board.js';
import { pinKeys } from '../spec/keys.js';
import { boardKeysOf } from '../spec/pin-board.js';
import { SERIES } from '../spec/series.js';
import type { Dimensions } from '../spec/spec.js';
import { toText } from '../text.js';

const size = z.object({ widthMm: z.number(), lengthMm: z.number() });
const numbers = <Key extends string>(...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, z.number()])) as Record<Key, z.ZodNumber>;

const schema = z.object({
  formatVersion: z.literal(1),
  name: z.string(),
  title: z.string().optional(),
  ...numbers('frequencyHz', 'impedanceOhm', 'couplingDb'),
  sections: z.number().optional(),
  powerW: z.number().optional(),
  band: z.object(numbers('startHz', 'stopHz')).optional(),
  limits: z.object(numbers('returnLossDb', 'isolationDb', 'imbalanceDb', 'phaseDeg', 'lossDb')).optional(),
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
      gap: z.object({ xMm: z.array(z.number()).length(2) }),
    }),
  ),
  board: z
    .object({
      predicted: z.unknown().optional(),
      connector: z.object({ name: z.string() }).optional(),
      launch: z.object(numbers('landWidthMm', 'groundGapMm', 'cutOutMm')).optional(),
      coupon: z.object(numbers('widthMm', 'shortMm', 'longMm')).optional(),
    })
    .optional(),
  assumptions: z.array(z.string()).default([]),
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
  const { band, limits, drawn, board, sections = 1 } = report;
  const hertz = (hz: number) => `${decimal(hz / 1e6, 9)} MHz`;
  // Two sections report the band that they reach, if none was asked for.
  const asked = band && band.stopHz > band.startHz && (sections === 1 || band.startHz % 1e3 === 0);
  return {
    name: report.title ?? report.name,
    frequency: hertz(report.frequencyHz),
    ...(asked && { band: { start: hertz(band.startHz), stop: hertz(band.stopHz) } }),
    ...(band &&
      limits && {
        limits: {
          returnLoss: `${limits.returnLossDb} dB`,
          isolation: `${limits.isolationDb} dB`,
          imbalance: `${limits.imbalanceDb} dB`,
          phase: `${limits.phaseDeg} deg`,
          loss: `${limits.lossDb} dB`,
        },
      }),
    sections,
    impedance: `${report.impedanceOhm} ohm`,
    coupling: `${report.couplingDb} dB`,
    ...(report.powerW && { power: `${report.powerW} W` }),
    arms: { fold: drawn.fold !== undefined },
    loading: { ...report.loading, ...partKeys(report) },
    fixed: pinKeys(dimensionsOf(report)),
    connectors: board?.connector?.name ?? (oldRunMm(report) === undefined ? 'none' : 'sma-edge'),
    launch:
      board?.launch &&
      Object.fromEntries(
        Object.entries(board.launch).map(([key, mm]) => [key.replace(/Mm$/, ''), `${decimal(mm)} mm`]),
      ),
    // The spec's own checks then hold whatever the schema above lets through.
    ...boardKeysOf({ substrate: report.substrate as unknown as Substrate, fab: report.fab as unknown as Fab }),
  };
}

/** The first release named no part, and its ESL was far too high, so the package's usual part is taken. */
function partKeys(report: StoredReport): Record<string, unknown> {
  const parts = partsOf(report);
  if (parts.length === 0 || isFirstRelease(report)) return {};
  const { partNumber, eslNh, esrOhm, grade } = parts[0];
  const series = [...SERIES.keys()].find((name) =>
    parts.every((part) =>
      new RegExp(`^${rangeOf(name).number.replace(/\{\w+\}/g, '\\w+')}$`).test(part.partNumber ?? ''),
    ),
  );
  if (series || (!partNumber && eslNh >= 0)) {
    const letter = series && /\((\w)\)$/.exec(grade ?? '')?.[1];
    const alike = parts.every((part) => part.esrOhm === esrOhm);
    return { part: series, grade: letter, esl: `${decimal(eslNh)} nH`, esr: alike ? `${esrOhm} ohm` : undefined };
  }
  const list = parts.map((part) => ({
    value: `${part.valuePf} pF`,
    number: part.partNumber || undefined,
    maker: part.maker || undefined,
    esl: `${decimal(part.eslNh)} nH`,
    esr: `${part.esrOhm} ohm`,
    tolerance: part.grade?.replace(/^±| \(.\)$/g, ''),
  }));
  return { part: { list } };
}
