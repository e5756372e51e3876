import * as z from 'zod';
import { ALTERNATIVES, isRecord, SHORT_FORMS } from './fields.js';
import { PACKAGE_NAMES } from './packages.js';
import { specSchema } from './schema.js';

/** The JSON Schema that lets editors complete a spec. It adds the short forms, which zod sees only as a transform. */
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
  Object.assign(child(child(root, 'loading'), 'package'), {
    type: ['string', 'number'],
    enum: [...PACKAGE_NAMES, ...PACKAGE_NAMES.map(Number)],
  });
  const shortForms = Object.entries(SHORT_FORMS).map(([key, short]) => [
    key,
    { anyOf: [child(child(root, key), short), child(root, key)] },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'branchline spec',
    ...root,
    required: ['substrate'],
    anyOf: [{ required: ['frequency'] }, { required: ['band'] }],
    properties: { ...root.properties, ...Object.fromEntries(shortForms) },
  };
}
