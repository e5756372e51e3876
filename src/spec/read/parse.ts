import type * as z from 'zod';
import { describeProblem, type Problem, SpecError } from '../../support/errors.js';
import { isLegacyText } from '../../support/text.js';
import { isSubstrateFile } from '../presets/laminate-names.js';
import { crossCheck, resolveSpec } from '../resolve/resolve.js';
import { substrateSchema } from '../schema/board.js';
import { isRecord } from '../schema/fields.js';
import { specSchema } from '../schema/schema.js';
import { OTHER_THICKNESSES, thicknessNotices } from '../schema/thickness.js';
import type { Spec } from '../spec.js';
import { valueIn } from '../write/edit.js';
import { foldKey } from './aliases.js';
import { decodeText, toSource } from './decode.js';
import { readDocument } from './document.js';
import { checkName, plainName, toName } from './name.js';
import { quote } from './nearest.js';
import { isRange } from './pairs.js';
import { explainUnknownKey } from './unknown-keys.js';

const SAVE_AS_UTF8 = 'save the file as UTF-8';

/** The keys whose text goes into the output unchecked. A wrong character in any other is refused. */
const FREE_TEXT = /(^|\.)(name|material|source|notes|estimated|laminates|number|maker)(\.\d+)?$/i;

/** A lost character, UTF-8 read as Windows-1252, or a word of another script read so. */
const GARBLED = /\ufffd|[ÂÃÐÑÎÏ][\u0080-\u00bfŒœŠšŸŽžƒˆ˜€‚„…†‡‰‹›]|[\u00a1-\u00ff]{4}/;

/** Text that may not be what was typed. `guessed` says that the file was no Unicode, and was read as Windows-1252. */
function doubtfulText(data: unknown, guessed: boolean, field = ''): Problem[] {
  if (isRecord(data) || Array.isArray(data))
    return Object.entries(data).flatMap(([key, item]) => doubtfulText(item, guessed, field ? `${field}.${key}` : key));
  if (typeof data !== 'string' || !FREE_TEXT.test(field) || !(guessed ? /[^ -~]/ : GARBLED).test(data)) return [];
  const message = guessed
    ? `was read as ${quote(data)}, taking the file's code page for Windows-1252; if that is not what you typed, ${SAVE_AS_UTF8}`
    : `${quote(data)} looks like text from another code page; if it is, type it again and ${SAVE_AS_UTF8}`;
  return [{ field, message }];
}

export interface ParseOptions {
  /** The name to use when the spec has none, such as its file's. */
  readonly name?: string;
  /** Reads a substrate's or a capacitor's file that the spec refers to. Without it, such a reference is refused. */
  readonly readFile?: (path: string, limitBytes?: number) => string | Uint8Array;
}

/** Stands in for a required key that is at fault, so that the other keys can still be checked against each other. */
const STAND_INS: Readonly<Record<string, unknown>> = { frequency: '1 GHz', substrate: 'fr4-1.6' };

/**
 * Reads a spec from YAML or JSON, as text or bytes, or from a plain object of the same keys. Throws a SpecError that lists
 * every problem, each with its line.
 */
export function parseSpec(source: string | Uint8Array | object, options: ParseOptions = {}): Spec {
  const content = toSource(source);
  const document = readKeys(content, []);
  const hasLines = typeof source === 'string' || typeof content !== 'string';
  const locate = ({ line, ...problem }: Problem): Problem => {
    const { field } = problem;
    const found = line ?? document.lineOf(field) ?? (field === 'band' ? document.lineOf('frequency') : undefined);
    return hasLines ? { line: found, ...problem } : problem;
  };
  const [problems, notices] = [[...document.problems], [...document.notices]];
  const data = inlineSubstrateFile(withBand(document.data ?? {}, problems), options, problems, notices);

  const parsed = specSchema.safeParse(data);
  if (parsed.error) problems.push(...toProblems(parsed.error, data, []));
  const faulty = new Set(problems.map(({ field }) => foldKey(field.split('.')[0])));
  const sound = faulty.size === 0 ? parsed.data : specSchema.safeParse(withoutFaultyKeys(data, faulty)).data;
  const spec = sound && resolveSpec(sound, toName(options.name ?? ''), options.readFile, problems);
  if (spec) {
    const guessed = faulty.has('frequency') || faulty.has('band') || (faulty.size > 0 && !valueIn(data, ['frequency']));
    const needsFrequency = (field: string) => /^(sweep|tolerance|band)/.test(field);
    problems.push(...crossCheck(spec).filter(({ field }) => !(guessed && needsFrequency(field))));
    notices.push(...thicknessNotices(sound.substrate, spec.substrate.heightMm));
    if (problems.length === 0) {
      const title = String(valueIn(data, ['name']) ?? options.name ?? '').normalize('NFC');
      return {
        ...spec,
        // A title must give the same name again when a spec states it.
        ...(title !== spec.name && !checkName(title) && plainName(title) === spec.name && { title }),
        ...(notices.length > 0 && { notices: notices.map((notice) => `${describeProblem(locate(notice))}.`) }),
      };
    }
  }
  throw new SpecError(
    problems
      .map((problem) => document.withCause(locate(withThicknessAdvice(problem))))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  );
}

/** A file's keys, and what its code page leaves in doubt. `under` is where in a spec those keys belong. */
function readKeys(content: string | Uint8Array, under: readonly string[]) {
  const text = decodeText(content);
  const document = readDocument(text, under);
  const guessed = isLegacyText(content);
  const lines = text.split('\n');
  const withCause = (problem: Problem): Problem =>
    guessed && /^[^#]*[^\t -~]/.test(lines[(problem.line ?? 0) - 1] ?? '')
      ? { ...problem, message: `${problem.message}. This line was read as Windows-1252; if it is not, ${SAVE_AS_UTF8}` }
      : problem;
  return { ...document, notices: doubtfulText(document.data, guessed), withCause };
}

const withThicknessAdvice = (problem: Problem): Problem =>
  problem.field === 'substrate.thickness' && !problem.message.includes('ambiguous')
    ? {
        ...problem,
        message: `${problem.message}. This key is the thickness of the finished board; ${OTHER_THICKNESSES}`,
      }
    : problem;

/** A range given as `frequency` is the band. One of the two is required. */
function withBand(data: unknown, problems: Problem[]): unknown {
  if (!isRecord(data)) return data;
  const [frequency, band] = ['frequency', 'band'].map((key) => valueIn(data, [key]));
  if (frequency === undefined && band === undefined) {
    const message = 'is required; add it, like `frequency: 2.45 GHz`, or give a band, like `band: 902-928 MHz`';
    problems.push({ field: 'frequency', message });
  }
  if (band !== undefined || !(isRange(frequency) || isRecord(frequency))) return data;
  return Object.fromEntries(
    Object.entries(data)
      .filter(([key]) => foldKey(key) !== 'band')
      .map(([key, value]) => [foldKey(key) === 'frequency' ? 'band' : key, value]),
  );
}

function withoutFaultyKeys(data: unknown, faulty: ReadonlySet<string>): unknown {
  const entries = Object.entries(isRecord(data) ? data : {}).filter(([key]) => !faulty.has(foldKey(key)));
  return { ...STAND_INS, ...Object.fromEntries(entries) };
}

function toProblems(error: z.ZodError, data: unknown, under: readonly string[]): Problem[] {
  return error.issues.flatMap((issue) => {
    const path = issue.path.filter((key) => key !== 'preset').map(String);
    if (issue.code !== 'unrecognized_keys') return [{ field: path.join('.'), message: issue.message }];
    const printable = (key: string) => key.replace(/\p{Cc}/gu, ' ').slice(0, 60);
    return issue.keys.map((key) => ({
      field: [...path, printable(key)].join('.'),
      message: explainUnknownKey([...under, ...path], key, valueIn(data, [...path, key])),
    }));
  });
}

/** Replaces `substrate: path` by the file's keys. */
function inlineSubstrateFile(data: unknown, options: ParseOptions, problems: Problem[], notices: Problem[]): unknown {
  if (!isRecord(data)) return data;
  const [key, path] = Object.entries(data).find(([name]) => foldKey(name) === 'substrate') ?? [];
  if (!key || typeof path !== 'string' || !isSubstrateFile(path)) return data;
  const inFile = (message: string) => ({ field: 'substrate', message: `${JSON.stringify(path)}: ${message}` });
  try {
    if (!options.readFile) throw new Error('files cannot be read here; use a preset or write the values inline');
    const file = readKeys(options.readFile(path), ['substrate']);
    const locate = (problem: Problem) => ({ line: file.lineOf(problem.field), ...problem });
    const { error } = substrateSchema.safeParse(file.data);
    const found = [...file.problems, ...(error ? toProblems(error, file.data, ['substrate']) : [])];
    if (found.length > 0) throw new SpecError(found.map(locate).map(file.withCause));
    notices.push(...file.notices.map(locate).map(describeProblem).map(inFile));
    return { ...data, [key]: file.data };
  } catch (error) {
    const lines = error instanceof SpecError ? error.problems.map(describeProblem) : [(error as Error).message];
    problems.push(...lines.map(inFile));
    return { ...data, [key]: STAND_INS.substrate };
  }
}
