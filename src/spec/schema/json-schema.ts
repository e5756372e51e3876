import * as z from 'zod';
import { choiceAliasesOf, foldKey, keyAliasesIn } from '../read/aliases.js';
import { ALTERNATIVES, isRecord, SHORT_FORMS, WORDS } from './fields.js';
import { specSchema } from './schema.js';

/** The JSON Schema that lets editors complete a spec. It adds the short forms and aliases, which zod does not see. */
export function specJsonSchema(): Record<string, unknown> {
  const generate = (schema: z.ZodType): z.core.JSONSchema.BaseSchema => {
    const { $schema: _, ...generated } = z.toJSONSchema(schema, {
      io: 'input',
      target: 'draft-7',
      override: ({ zodSchema, jsonSchema }) => {
        const forms = ALTERNATIVES.get(zodSchema);
        if (forms) jsonSchema.anyOf = forms.map(generate);
      },
    });
    return generated;
  };
  const root = generate(specSchema);
  const child = (parent: unknown, key: string) =>
    isRecord(parent) && isRecord(parent.properties) && isRecord(parent.properties[key]) ? parent.properties[key] : {};
  const shortForms = Object.entries(SHORT_FORMS).map(([key, short]) => [
    key,
    { anyOf: [child(child(root, key), short), child(root, key)] },
  ]);
  const properties = { ...root.properties, ...Object.fromEntries(shortForms) };
  properties.frequency = { anyOf: [properties.frequency, properties.band] };
  const oneOf = (...keys: string[]) => ({
    anyOf: keys.flatMap((key) => [key, ...(keyAliasesIn([])[key] ?? [])]).map((key) => ({ required: [key] })),
  });
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'branchline spec',
    ...withAliases({ ...root, required: [], properties }, []),
    allOf: [oneOf('substrate'), oneOf('frequency', 'band')],
  };
}

type Schema = Record<string, unknown>;

/** Other spellings go in as patterns, so that an editor takes them and offers only the standard ones. */
function withAliases(schema: Schema, path: readonly string[]): Schema {
  const within = (inner: unknown, ...keys: string[]) => withAliases(inner as Schema, [...path, ...keys]);
  const { anyOf, items, properties, required, enum: choices, ...rest } = schema;
  if (Array.isArray(choices)) {
    const key = path.at(-1) ?? '';
    const words = [...choices, ...Object.values(choiceAliasesOf(SHORT_FORMS[key] ?? key)).flat()];
    const numbers = words.filter((word) => /^\d+$/.test(word)).map(Number);
    const standard = [...choices, ...new Set(numbers), ...(words.includes('false') ? [false] : [])];
    return {
      description: rest.description,
      anyOf: [{ enum: standard }, { type: 'string', pattern: patternOf(words) }],
    };
  }
  if (schema.type === 'boolean')
    return {
      description: rest.description,
      anyOf: [{ type: 'boolean' }, { type: 'string', pattern: patternOf(Object.keys(WORDS)) }],
    };
  if (Array.isArray(anyOf)) return { ...rest, anyOf: anyOf.map((form) => within(form)) };
  if (items) return { ...rest, items: within(items) };
  if (!isRecord(properties)) return schema;
  const aliases = keyAliasesIn(path);
  const keys = Object.keys(properties);
  const needed = Array.isArray(required) ? required : [];
  return {
    ...rest,
    properties: Object.fromEntries(keys.map((key) => [key, within(properties[key], key)])),
    patternProperties: Object.fromEntries(keys.map((key) => [patternOf([key, ...(aliases[key] ?? [])]), {}])),
    required: needed.filter((key) => !aliases[key]),
  };
}

/** Matches any of the words, in any letter case and with any separators. */
function patternOf(words: readonly string[]): string {
  const letter = (each: string) => (each === '$' ? '\\$' : /\d/.test(each) ? each : `[${each}${each.toUpperCase()}]`);
  return `^(${words.map((word) => [...foldKey(word)].map(letter).join('[ _-]?')).join('|')})$`;
}
