import * as z from 'zod';
import { count, orShort, quantity, refuse, section, text } from './fields.js';
import { nearest, quote } from './nearest.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from './presets.js';

const rule = (description: string, low = 0.001) => quantity('length', low, 5, description, '0.15 mm').optional();

const preset = (presets: ReadonlyMap<string, unknown>, description: string) => {
  const names = [...presets.keys()];
  return z
    .string('needs the name of a preset')
    .meta({ description, examples: names })
    .transform((typed, context) => {
      const name = typed.trim().toLowerCase();
      if (presets.has(name)) return name;
      const hint = `did you mean "${nearest(name, names)}"? \`branchline list\` shows them all`;
      return refuse(context, `no preset is called ${quote(typed)}; ${hint}`);
    })
    .optional();
};

const provenance = {
  source: text('Where the numbers come from').optional(),
  estimated: z.array(text('A key'), 'needs a list of keys').meta({ description: 'Keys that are estimates' }).optional(),
};

export const substrateSchema = section(
  {
    preset: preset(SUBSTRATE_PRESETS, 'A preset to start from; the other keys override it'),
    material: text('What to order').optional(),
    permittivity: quantity('number', 1, 30, 'Relative permittivity: the design Dk').optional(),
    height: quantity('length', 0.01, 10, 'Dielectric height, without the copper', '0.508 mm').optional(),
    copper: quantity('foil', 0, 0.21, 'Finished copper thickness').optional(),
    lossTangent: quantity('number', 0, 0.1, 'Dielectric loss tangent', '0.0037').optional(),
    roughness: quantity('length', 0, 0.02, 'RMS foil roughness', '1 um').optional(),
    resistivity: quantity('number', 0, 1e-6, 'Conductor resistivity in ohm metres', '1.72e-8').optional(),
    layers: count(2, 32, 'Copper layers in the board; above 2, the ground is layer 2', '2').optional(),
    ...provenance,
  },
  'ro4350b-0.508, or { permittivity: 3.66, height: 0.508 mm }',
);

export const fabSchema = section(
  {
    preset: preset(FAB_PRESETS, 'A preset to start from; the other keys override it'),
    name: text('Who makes the board').optional(),
    minTrace: rule('Narrowest copper'),
    minSpace: rule('Narrowest gap'),
    viaDrill: rule('Finished via hole', 0.02),
    viaPad: rule('Via land diameter', 0.02),
    holeToHole: rule('Least distance between hole edges'),
    edgeClearance: rule('Copper to board edge', 0),
    maskExpansion: rule('Mask opening beyond a land', 0),
    maskWeb: rule('Narrowest strip of mask', 0.02),
    ...provenance,
  },
  'generic, or { minTrace: 0.127 mm }',
);

/** The spec's keys that describe the board. */
export const boardKeys = {
  substrate: orShort('substrate', substrateSchema),
  fab: orShort('fab', fabSchema).optional(),
};

export type BoardFields = z.output<z.ZodObject<typeof boardKeys>>;
