import * as z from 'zod';
import { FINISHES, MOST_ETCH_MM } from '../board.js';
import { SUBSTRATE_PRESETS } from '../presets/boards.js';
import { FAB_NAMES, readFab, readLaminate } from '../presets/laminate-names.js';
import { foldKey } from '../read/aliases.js';
import { quote } from '../read/nearest.js';
import { readPair } from '../read/pairs.js';
import { readQuantity } from '../read/quantity.js';
import { choice, count, isRecord, orShort, quantity, refuse, scalar, section, text } from './fields.js';
import { ambiguityOf } from './thickness.js';

const rule = (description: string, low = 0.001) => quantity('length', low, 5, description, '0.15 mm').optional();

const preset = (names: readonly string[], read: typeof readFab) =>
  z
    .string('needs the name of a preset')
    .meta({ description: 'A preset to start from; the other keys override it', examples: [...names] })
    .transform((typed, context) => {
      const named = read(typed);
      return 'problem' in named ? refuse(context, named.problem) : named.preset;
    })
    .optional();

/** A preset that names only its material takes its size from the height or thickness beside it. */
function withSizedPreset(keys: unknown): unknown {
  if (!isRecord(keys)) return keys;
  const find = (key: string) => Object.entries(keys).find(([name, value]) => foldKey(name) === key && value !== null);
  const [key, typed] = find('preset') ?? [];
  const named = typeof typed === 'string' && readLaminate(typed, (find('height') ?? find('thickness'))?.[1]);
  return key && named && 'preset' in named ? { ...keys, [key]: named.preset } : keys;
}

const provenance = {
  source: text('Where the numbers come from').optional(),
  estimated: z.array(text('A key'), 'needs a list of keys').meta({ description: 'Keys that are estimates' }).optional(),
};

const listOf = <T extends z.ZodType>(item: T, description: string, example: string) =>
  z
    .array(item, `needs a list; write it like ${example}`)
    .min(1, 'is empty; list at least one, or leave the key out')
    .max(63, 'is too long; keep it to 63 entries')
    .meta({ description })
    .optional();

const permittivity = (description: string) => quantity('number', 1, 30, description).optional();
const lossTangent = (description: string) => quantity('number', 0, 0.1, description, '0.0037').optional();
const height = (description: string) => quantity('length', 0.01, 10, description, '0.508 mm').optional();
const foil = (description: string) => quantity('foil', 0, 0.21, description);
const taper = (description: string) => quantity('length', 0, 0.42, description, '15 um');
const thickness = (description: string) => quantity('length', 0.01, 20, description, '1.6 mm');
const layers = (description: string) => count(2, 32, description, '2');
const finish = (description: string) => choice(FINISHES, description, 'finish');

const STACK_EXAMPLE = '[{ copper: 35 um }, { core: 1.53 mm }, { copper: 35 um }]';

const ply = section(
  {
    copper: foil('A foil of this thickness').optional(),
    core: height('A core of this thickness'),
    prepreg: height('A prepreg of this pressed thickness'),
    material: text("Default: the substrate's").optional(),
    permittivity: permittivity("Default: the substrate's"),
    lossTangent: lossTangent("Default: the substrate's"),
  },
  '{ copper: 35 um }',
  '{ core: 1.065 mm }',
).transform(({ copper, core, prepreg, ...dielectric }, context) => {
  const [thicknessMm, ...more] = [copper, core, prepreg].filter((value) => value !== undefined);
  if (thicknessMm === undefined || more.length > 0)
    return refuse(context, 'give exactly one of copper, core and prepreg, with its thickness');
  const [stray] = Object.keys(dielectric);
  if (copper !== undefined && stray) return refuse(context, 'is not a key of a foil; move it to a dielectric', [stray]);
  const kind: 'copper' | 'core' | 'prepreg' = copper !== undefined ? 'copper' : core !== undefined ? 'core' : 'prepreg';
  return { kind, thicknessMm, ...dielectric };
});

const heightTolerance = scalar('10 %', '1.5 mil')
  .meta({ description: "The maker's tolerance on the height, ±", examples: ['10 %', '1.5 mil'] })
  .transform((typed, context) => {
    const unit = String(typed).includes('%') ? ('percent' as const) : ('length' as const);
    const reading = readQuantity(String(typed), unit);
    return 'problem' in reading ? refuse(context, reading.problem) : { value: reading.value, unit };
  });

const substrateKeys = section(
  {
    preset: preset([...SUBSTRATE_PRESETS.keys()], readLaminate),
    material: text('What to order').optional(),
    permittivity: permittivity('Relative permittivity: the design Dk'),
    height: height('Dielectric height, without the copper'),
    copper: foil('Copper thickness. Stated, it is solved as a rectangle this thick').optional(),
    finishedCopper: foil(
      "The top copper's thickness with its plating. Default: a stated copper, else the fab's",
    ).optional(),
    topNarrower: taper(
      "How much narrower a trace's top is than its foot. Default: 0 for a stated copper, else the fab's",
    ).optional(),
    etch: quantity(
      'length',
      -MOST_ETCH_MM,
      MOST_ETCH_MM,
      "What the fab adds to every trace's drawn width",
      '-10 um',
    ).optional(),
    lossTangent: lossTangent('Dielectric loss tangent'),
    measuredAt: quantity(
      'frequency',
      1e5,
      1e11,
      'Where the permittivity and loss tangent hold. Default: at the design frequency',
      '1 GHz',
    ).optional(),
    roughness: quantity('length', 0, 0.02, 'RMS foil roughness', '1 um').optional(),
    resistivity: quantity('number', 0, 1e-6, 'Conductor resistivity in ohm metres', '1.72e-8').optional(),
    thermalConductivity: quantity('thermalConductivity', 0.01, 2500, 'Through the laminate, in W/(m·K)').optional(),
    layers: layers('Copper layers in the board; above 2, the ground is layer 2').optional(),
    thickness: thickness(
      'Finished thickness of the whole board. The dielectric is height, and the foil is copper',
    ).optional(),
    stack: listOf(ply, 'Every foil and dielectric, from the top down', STACK_EXAMPLE),
    heightTolerance: heightTolerance.optional(),
    permittivityTolerance: quantity('percent', 0, 20, "The maker's tolerance on the permittivity, ±").optional(),
    ...provenance,
  },
  'ro4350b-0.508',
  '{ permittivity: 3.66, height: 0.508 mm }',
).superRefine(
  (keys, context) => {
    const { stack, layers: stated } = keys;
    const ambiguity = ambiguityOf(keys);
    if (ambiguity) refuse(context, ambiguity, ['thickness']);
    if (!stack?.length) return;
    const foils = (stack.length + 1) / 2;
    if (foils < 2 || foils % 1 !== 0 || stack.some(({ kind }, index) => (kind === 'copper') !== (index % 2 === 0)))
      refuse(context, `needs foils and dielectrics in turn, with a foil on each face; write it like ${STACK_EXAMPLE}`, [
        'stack',
      ]);
    else if (stated !== undefined && stated !== foils)
      refuse(context, `is ${stated}, but the stack has ${foils} foils; leave layers out`, ['layers']);
  },
  { when: ({ issues }) => issues.length === 0 },
);

export const substrateSchema = z.preprocess(withSizedPreset, substrateKeys);

const maxSize = scalar('400 x 500 mm')
  .meta({ description: 'The greatest board, either way round, or none', examples: ['400 x 500 mm', 'none'] })
  .transform((typed, context): readonly [number, number] | 'none' => {
    if (foldKey(String(typed)) === 'none') return 'none';
    const reading = readPair(String(typed), 'size');
    if ('pair' in reading && reading.pair.every((mm) => mm >= 1 && mm <= 10_000)) return reading.pair;
    return refuse(
      context,
      `${quote(String(typed))} is not two lengths of 1 mm to 10 m; write it like 400 x 500 mm, or none`,
    );
  });

const makes = section(
  {
    layers: listOf(layers('A count of copper layers'), 'Layer counts', '[2, 4]'),
    copper: listOf(foil('An outer foil'), 'Outer foils', '[1 oz, 2 oz]'),
    thickness: listOf(thickness('A finished thickness'), 'Finished thicknesses', '[0.8 mm, 1.6 mm]'),
    laminates: listOf(text('A substrate.material'), 'Laminates, by their material', '[FR-4]'),
  },
  '{ layers: [2], copper: [1 oz, 2 oz] }',
);

export const heavyCopperSchema = z.array(
  z.object({
    copper: foil('Weight'),
    minTrace: rule('Narrowest copper').unwrap(),
    minSpace: rule('Narrowest gap').unwrap(),
  }),
);

export const profilesSchema = z.array(
  z.object({ copper: foil('Weight'), finishedCopper: foil('With its plating'), topNarrower: taper('Than its foot') }),
);

const coilRule = section(
  {
    minTrace: rule('Narrowest leg').unwrap(),
    minSpace: rule('Narrowest gap between legs').unwrap(),
    finishes: listOf(finish('A finish'), 'The only finishes that it makes them in', '[enig]'),
  },
  '{ minTrace: 0.25 mm, minSpace: 0.25 mm, finishes: [enig] }',
).transform(({ minTrace, minSpace, ...rest }) => ({ minTraceMm: minTrace, minSpaceMm: minSpace, ...rest }));

const coils = section(
  { bare: coilRule.optional(), covered: coilRule.optional() },
  '{ covered: { minTrace: 0.15 mm, minSpace: 0.15 mm } }',
).meta({ description: 'Rules for folded arms: without solder mask, and under it' });

const coat = (description: string) => quantity('length', 0.001, 0.2, description, '20 um').optional();

export const fabSchema = section(
  {
    preset: preset(FAB_NAMES, readFab),
    name: text('Who makes the board').optional(),
    minTrace: rule('Narrowest copper'),
    minSpace: rule('Narrowest gap'),
    viaDrill: rule('Finished via hole', 0.02),
    viaPad: rule('Via land diameter', 0.02),
    holeToHole: rule('Least distance between hole edges'),
    edgeClearance: rule('Copper to board edge', 0),
    maskExpansion: rule('Mask opening beyond a land', 0),
    maskWeb: rule('Narrowest strip of mask', 0.02),
    maskThickness: coat('Cured mask on the laminate'),
    maskOverCopper: coat('Cured mask on a trace. Default: a maskThickness that the spec gives'),
    maskPermittivity: permittivity("The mask's relative permittivity"),
    maskLossTangent: lossTangent("The mask's loss tangent"),
    coils: coils.optional(),
    widthTolerance: quantity('percent', 0, 50, "The fab's tolerance on a trace's width, ±").optional(),
    copperTolerance: quantity('percent', 0, 50, "The fab's tolerance on the finished copper's thickness, ±").optional(),
    finishes: listOf(finish('A finish'), 'The finishes that it sells, its default first', '[hasl, enig]'),
    maxSize: maxSize.optional(),
    makes: makes.optional(),
    notes: z.array(text('A note'), 'needs a list of lines').meta({ description: 'Lines for the report' }).optional(),
    ...provenance,
  },
  'generic',
  '{ minTrace: 0.127 mm }',
);

/** The spec's keys that describe the board. */
export const boardKeys = {
  substrate: orShort('substrate', substrateSchema),
  fab: orShort('fab', fabSchema).optional(),
  finish: finish("What is plated on bare copper. Default: the fab's, else silver").optional(),
  mask: choice(['open', 'covered'], 'Whether solder mask is kept off the RF copper, or covers it').optional(),
};

export type BoardFields = z.output<z.ZodObject<typeof boardKeys>>;
