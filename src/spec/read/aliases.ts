/** Other names that people use for keys and choices. Each has one meaning: a word that could mean two things is not here. */
import { CONNECTORS } from '../presets/connectors.js';

/** Words match whatever their case and separators: `lossTangent`, `loss_tangent`, `LOSS TANGENT`. */
export const foldKey = (key: string): string =>
  key
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** For each word, its other names. */
type Aliases = Readonly<Record<string, readonly string[]>>;

const PERMITTIVITY = [
  'er',
  'Dk',
  'εr',
  'eps',
  'epsr',
  'epsilon',
  'epsilonR',
  'dielectricConstant',
  'relativePermittivity',
];
const LOSS_TANGENT = ['tand', 'Df', 'tanDelta', 'tanδ', 'dissipationFactor'];
const HEIGHT = ['h', 'dielectricHeight', 'dielectricThickness'];
const COPPER = ['cu', 'foil', 'copperThickness', 'copperWeight'];
const RANGE = { start: ['from', 'min', 'low'], stop: ['to', 'max', 'high', 'end'] };
const ARM = { impedance: ['Z', 'Z0'], angle: ['theta', 'θ', 'electricalLength'], width: ['w'] };
const FIGURES = {
  returnLoss: ['RL', 'minReturnLoss'],
  isolation: ['minIsolation'],
  imbalance: ['amplitudeImbalance', 'amplitudeBalance', 'maxImbalance'],
  phase: ['phaseError', 'phaseImbalance', 'phaseBalance'],
};

/** By the key that holds them; the top level's is empty. */
const KEYS: ReadonlyMap<string, Aliases> = new Map<string, Aliases>([
  [
    '',
    {
      frequency: ['f', 'f0', 'fc', 'freq', 'centreFrequency', 'centerFrequency'],
      band: ['frequencyRange'],
      impedance: ['Z0', 'Zo'],
      substrate: ['laminate'],
      connectors: ['connector'],
      finish: ['surfaceFinish'],
      mask: ['solderMask'],
      pour: ['groundPour', 'copperPour', 'pourGap'],
      lid: ['lidHeight', 'coverHeight', 'shieldHeight'],
    },
  ],
  [
    'substrate',
    { permittivity: PERMITTIVITY, lossTangent: LOSS_TANGENT, height: HEIGHT, copper: COPPER, stack: ['stackup'] },
  ],
  ['stack', { permittivity: PERMITTIVITY, lossTangent: LOSS_TANGENT }],
  ['fixture', { permittivity: PERMITTIVITY, height: HEIGHT, copper: COPPER, width: ['w'], length: ['l'] }],
  ['tolerance', { permittivity: PERMITTIVITY, height: HEIGHT, ...FIGURES }],
  ['limits', { ...FIGURES, loss: ['maxLoss', 'excessLoss'], outline: ['maxOutline'], footprint: ['maxFootprint'] }],
  [
    'termination',
    { part: ['partNumber'], power: ['rating'], resistance: ['value', 'ohm', 'ohms'], count: ['quantity', 'parallel'] },
  ],
  ['fab', { minTrace: ['minTrack', 'minWidth'], minSpace: ['minGap', 'minSpacing', 'minClearance'] }],
  ['band', RANGE],
  ['frequency', RANGE],
  ['sweep', RANGE],
  ['series', ARM],
  ['shunt', ARM],
]);

const NO = ['no', 'false', 'off'];

const CHOICES = {
  connectors: {
    'sma-edge': [
      'sma',
      'edge-sma',
      'edge-launch',
      'end-launch',
      'sma-edge-launch',
      'sma-end-launch',
      'sma-edge-mount',
      'edge-launch-sma',
      'end-launch-sma',
    ],
    none: NO,
    ...Object.fromEntries([...CONNECTORS].map(([name, { partNumber }]) => [name, [partNumber]])),
  },
  pour: { none: NO },
  lid: { none: NO },
  termination: { 'on-board': ['yes', 'true', 'on', 'resistor'], none: [...NO, 'external'] },
  type: {
    chip: ['chips', 'cap', 'caps', 'capacitor', 'capacitors', 'lumped'],
    stub: ['stubs', 'open-stub', 'open-stubs'],
    none: ['conventional', 'unloaded'],
  },
  finish: {
    enig: ['immersion-gold'],
    silver: ['immersion-silver', 'ImAg'],
    tin: ['immersion-tin', 'ImSn'],
    none: ['bare', 'bare-copper'],
  },
  // A bare 0603 or 0402 is imperial, though each is a metric size too.
  package: {
    '0201': ['201', '0603M', '0603 metric'],
    '0402': ['402', '1005', '1005M', '1005 metric'],
    '0603': ['603', '1608', '1608M', '1608 metric'],
    '0805': ['805', '2012', '2012M', '2012 metric'],
    '1206': ['3216', '3216M', '3216 metric'],
    '1111': ['2828', '2828M', '2828 metric'],
  },
} satisfies Record<string, Aliases>;

const wordFor = (aliases: Aliases, typed: string) =>
  Object.keys(aliases).find((word) => aliases[word].map(foldKey).includes(foldKey(typed)));

/** The other names of the keys in the map at `path`. */
export const keyAliasesIn = (path: readonly string[]): Aliases =>
  KEYS.get(foldKey(path.findLast((key) => !/^\d+$/.test(key)) ?? '')) ?? {};

/** The key that an alias stands for, in the map at `path`. Any other key stays as typed. */
export const keyFor = (path: readonly string[], typed: string): string => wordFor(keyAliasesIn(path), typed) ?? typed;

export const choiceAliasesOf = (key: string): Aliases =>
  Object.hasOwn(CHOICES, key) ? CHOICES[key as keyof typeof CHOICES] : {};

/** The choice that an alias stands for, as the value of `key`. Any other word stays as typed. */
export const choiceFor = (key: string, typed: string): string => wordFor(choiceAliasesOf(key), typed) ?? typed;
