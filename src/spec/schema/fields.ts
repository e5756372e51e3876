import * as z from 'zod';
import { significant } from '../../support/format.js';
import { choiceFor, foldKey } from '../read/aliases.js';
import { quote } from '../read/nearest.js';
import { baseUnitOf, exampleOf, type QuantityKind, readQuantity } from '../read/quantity.js';

// Compiled parsers need eval, which the designer page forbids, and a spec is too small to gain from them.
z.config({ jitless: true });

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** For a key that is missing, or whose value has the wrong shape. Either way it gives YAML for that place. */
function explainShape({ input, path }: z.core.$ZodRawIssue, needs: string, examples: readonly string[]): string {
  const key = path?.at(-1);
  const yaml = examples.map((example) => `\`${typeof key === 'string' ? `${key}: ${example}` : example}\``);
  return `${input === undefined ? 'is required; add it,' : `needs ${needs}; write it`} like ${yaml.join(' or ')}`;
}

/** One value as typed: text, or a number where an editor or JSON makes it one. */
export const scalar = (...examples: string[]) =>
  z.union([z.string(), z.number()], { error: (issue) => explainShape(issue, 'a single value', examples) });

export function refuse(context: z.RefinementCtx, message: string, path: string[] = []): never {
  context.addIssue({ code: 'custom', message, path });
  return z.NEVER;
}

/** A value with a unit, between `low` and `high` in the kind's base unit. */
export function quantity(
  kind: QuantityKind,
  low: number,
  high: number,
  description: string,
  example = exampleOf(kind),
) {
  const show = (value: number) =>
    kind === 'frequency' ? `${value / 1e9} GHz` : `${significant(value, 6)} ${baseUnitOf(kind)}`.trim();
  return scalar(example)
    .meta({ description, examples: [example] })
    .transform((typed, context) => {
      const reading = readQuantity(String(typed), kind, [low, high]);
      if ('problem' in reading) return refuse(context, reading.problem);
      if (reading.value >= low && reading.value <= high) return reading.value;
      return refuse(context, `${quote(String(typed))} is out of range; use ${show(low)} to ${show(high)}`);
    });
}

export const count = (low: number, high: number, description: string, example: string) =>
  quantity('number', low, high, description, example).refine(Number.isInteger, 'must be a whole number');

/** One of a few words, in any letter case. `key` names the other words that are taken for them. */
export function choice<const T extends readonly [string, ...string[]]>(
  options: T,
  description: string,
  key = '',
  note = '',
) {
  const error = ({ input }: { input?: unknown }) =>
    `${typeof input === 'string' ? quote(input) : 'this'} is not a choice here; use one of ${options.join(', ')}${note}`;
  const standard = (typed: string) => options.find((option) => foldKey(option) === foldKey(choiceFor(key, typed)));
  return z.preprocess(
    (value) => (typeof value === 'string' ? (standard(value) ?? value) : value),
    z.enum(options, { error }).meta({ description }),
  );
}

export const WORDS: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

export const flag = (description: string) =>
  z.preprocess(
    (typed) => (Object.hasOwn(WORDS, foldKey(String(typed))) ? WORDS[foldKey(String(typed))] : typed),
    z.boolean('needs true or false').meta({ description }),
  );

/** The forms that each `either` takes, for the JSON Schema, which cannot see through a transform. */
export const ALTERNATIVES = new WeakMap<object, readonly z.ZodType[]>();

/** One of two forms, told apart before parsing, so that a mistake is explained in terms of the form that was meant. */
export function either<A extends z.ZodType, B extends z.ZodType>(isFirst: (typed: unknown) => boolean, a: A, b: B) {
  const anything = z.unknown();
  ALTERNATIVES.set(anything, [a, b]);
  return anything.transform((typed, context): z.output<A> | z.output<B> => {
    const result = (isFirst(typed) ? a : b).safeParse(typed);
    for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
    return result.success ? result.data : z.NEVER;
  });
}

/** Free text on one line. */
export const text = (description: string) =>
  z
    .string('needs a line of text')
    .max(300, 'is too long; keep it to 300 characters')
    .refine(
      (value) => !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(value),
      'has a line break or control character; keep it to one line',
    )
    .meta({ description });

/** A map with known keys, in any letter case. An empty value is as good as an absent key. */
export function section<Shape extends z.ZodRawShape>(shape: Shape, ...examples: string[]) {
  const keys = Object.keys(shape);
  const known = new Map(keys.map((key) => [foldKey(key), key]));
  const canonical = (value: unknown) =>
    isRecord(value)
      ? Object.fromEntries(
          Object.entries(value)
            .filter(([key, item]) => item !== null || !known.has(foldKey(key)))
            .map(([key, item]) => [known.get(foldKey(key)) ?? key, item]),
        )
      : value;
  const error = (issue: z.core.$ZodRawIssue) =>
    issue.code === 'unrecognized_keys' ? 'unknown key' : explainShape(issue, 'keys and values', examples);
  return z.preprocess(canonical, z.strictObject(shape, { error }));
}

/** The key that a section's short form stands for: `fab: generic` is `fab: { preset: generic }`. */
export const SHORT_FORMS: Readonly<Record<string, string>> = { substrate: 'preset', fab: 'preset', loading: 'type' };

export const orShort = <T extends z.ZodType>(name: string, schema: T) =>
  z.preprocess((value) => (typeof value === 'string' ? { [SHORT_FORMS[name]]: value } : value), schema);
