import type * as z from 'zod';
import { describeProblem, type Problem, SpecError } from '../errors.js';
import { substrateSchema } from './board-schema.js';
import { decodeText } from './decode.js';
import { foldKey, readDocument } from './document.js';
import { valueIn } from './edit.js';
import { isRecord } from './fields.js';
import { toName } from './name.js';
import { isRange } from './pairs.js';
import { crossCheck, resolveSpec } from './resolve.js';
import { specSchema } from './schema.js';
import type { Spec } from './spec.js';

export interface ParseOptions {
  /** The name to use when the spec has none, such as its file's. */
  readonly name?: string;
  /** Reads a substrate's or a capacitor's file that the spec refers to. Without it, such a reference is refused. */
  readonly readFile?: (path: string, limitBytes?: number) => string | Uint8Array;
}

/** Stands in for a required key that is at fault, so that the other keys can still be checked against each other. */
const STAND_INS: Readonly<Record<string, unknown>> = { frequency: '1 GHz', substrate: 'fr4-1.6' };

/** Reads a spec from YAML or JSON. Throws a SpecError that lists every problem, each with its line. */
export function parseSpec(source: string | Uint8Array, options: ParseOptions = {}): Spec {
  const document = readDocument(decodeText(source));
  const problems = [...document.problems];
  const data = inlineSubstrateFile(withBand(document.data ?? {}, problems), options, problems);
  const name = toName(options.name ?? '');

  const parsed = specSchema.safeParse(data);
  if (parsed.error) problems.push(...toProblems(parsed.error));
  const faulty = new Set(problems.map(({ field }) => foldKey(field.split('.')[0])));
  const sound = faulty.size === 0 ? parsed.data : specSchema.safeParse(withoutFaultyKeys(data, faulty)).data;
  const spec = sound && resolveSpec(sound, name, options.readFile, problems);
  if (spec) {
    const guessed = faulty.has('frequency') || faulty.has('band') || (faulty.size > 0 && !valueIn(data, ['frequency']));
    const needsFrequency = (field: string) => /^(sweep|tolerance|band)/.test(field);
    problems.push(...crossCheck(spec).filter(({ field }) => !(guessed && needsFrequency(field))));
    if (problems.length === 0) return spec;
  }
  throw new SpecError(
    problems
      .map((problem) => ({
        line: document.lineOf(problem.field) ?? (problem.field === 'band' ? document.lineOf('frequency') : undefined),
        ...problem,
      }))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  );
}

/** A range given as `frequency` is the band. One of the two is required. */
function withBand(data: unknown, problems: Problem[]): unknown {
  if (!isRecord(data)) return data;
  const [frequency, band] = ['frequency', 'band'].map((key) => valueIn(data, [key]));
  if (frequency === undefined && band === undefined) {
    const message = 'is required; write it like 2.45 GHz, or give a band like 902-928 MHz';
    problems.push({ field: 'frequency', message });
  }
  if (band !== undefined || !(isRange(frequency) || isRecord(frequency))) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [foldKey(key) === 'frequency' ? 'band' : key, value]),
  );
}

function withoutFaultyKeys(data: unknown, faulty: ReadonlySet<string>): unknown {
  const entries = Object.entries(isRecord(data) ? data : {}).filter(([key]) => !faulty.has(foldKey(key)));
  return { ...STAND_INS, ...Object.fromEntries(entries) };
}

function toProblems(error: z.ZodError): Problem[] {
  return error.issues.flatMap((issue) => {
    const path = issue.path.filter((key) => key !== 'preset').map(String);
    if (issue.code !== 'unrecognized_keys') return [{ field: path.join('.'), message: issue.message }];
    const messages = issue.message.split('\n');
    const printable = (key: string) => key.replace(/\p{Cc}/gu, ' ').slice(0, 60);
    return issue.keys.map((key, index) => ({ field: [...path, printable(key)].join('.'), message: messages[index] }));
  });
}

/** Replaces `substrate: path` by the file's keys. */
function inlineSubstrateFile(data: unknown, { readFile }: ParseOptions, problems: Problem[]): unknown {
  if (!isRecord(data)) return data;
  const [key, path] = Object.entries(data).find(([name]) => foldKey(name) === 'substrate') ?? [];
  if (!key || typeof path !== 'string' || !/\.(ya?ml|json)$|[\\/]/i.test(path)) return data;
  const report = (message: string) => problems.push({ field: 'substrate', message });
  try {
    if (!readFile) throw new Error('files cannot be read here; use a preset or write the values inline');
    const file = readDocument(decodeText(readFile(path)));
    const { error } = substrateSchema.safeParse(file.data);
    const found = [...file.problems, ...(error ? toProblems(error) : [])];
    if (found.length === 0) return { ...data, [key]: file.data };
    throw new SpecError(found.map((problem) => ({ line: file.lineOf(problem.field), ...problem })));
  } catch (error) {
    const lines = error instanceof SpecError ? error.problems.map(describeProblem) : [(error as Error).message];
    for (const line of lines) report(`${JSON.stringify(path)}: ${line}`);
    return { ...data, [key]: STAND_INS.substrate };
  }
}
