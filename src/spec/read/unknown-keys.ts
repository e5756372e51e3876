import * as z from 'zod';
import { ALTERNATIVES } from '../schema/fields.js';
import { specSchema } from '../schema/schema.js';
import { toFlow } from '../write/keys.js';
import { foldKey, keyAliasesIn, keyFor } from './aliases.js';
import { slipFor, wordMeantBy } from './nearest.js';

const WHICH_THICKNESS =
  'is ambiguous; height is the dielectric and copper is the foil, as in `substrate: { permittivity: 3.5, height: 0.5 mm, copper: 35 um }`';

const ONLY_BRANCH_LINE =
  'unknown key. branchline makes only branch-line (90°) hybrids, in microstrip: no rat-race, Wilkinson, Lange or coupled-line coupler, and no stripline or coplanar waveguide. Remove this key';

/** Keys with which people ask for a kind of coupler or of line. */
const KINDS = [
  ...[
    'kind',
    'topology',
    'structure',
    'coupler',
    'couplertype',
    'hybrid',
    'hybridtype',
    'ratrace',
    'wilkinson',
    'lange',
  ],
  ...[
    'line',
    'linetype',
    'transmissionline',
    'medium',
    'technology',
    'microstrip',
    'stripline',
    'coplanar',
    'cpw',
    'gcpw',
  ],
];

/** Keys that look like another, or have two meanings, by their folded path. */
const ADVICE: ReadonlyMap<string, string> = new Map<string, string>([
  ...['', 'substrate.', 'arms.'].flatMap((parent) => KINDS.map((key) => [parent + key, ONLY_BRANCH_LINE] as const)),
  ['type', `${ONLY_BRANCH_LINE}. To choose the loading, write \`loading: chip\` or \`loading: stub\``],
  ['arms.type', ONLY_BRANCH_LINE],
  ['substrate.type', `${ONLY_BRANCH_LINE}. To name a laminate, write \`preset: fr4-1.6\``],
  ['thickness', WHICH_THICKNESS],
  ['substrate.t', WHICH_THICKNESS],
  [
    'tolerance.thickness',
    "is ambiguous; write `height: 10 %` for the dielectric's tolerance, or `copper: 20 %` for the foil's",
  ],
  [
    'loading.part.fixture.thickness',
    'is ambiguous; write `height: 13.3 mil` for the dielectric, or `copper: 17.5 um` for the foil',
  ],
  ['sweep.step', 'unknown key; give the number of points instead, like `points: 401`'],
  ['bandwidth', "unknown key; give the band's edges instead, like `band: 902-928 MHz`"],
  [
    'limits.insertionloss',
    'is ambiguous; write `loss: 1 dB` for the power that reaches neither output, which leaves out the 3 dB split',
  ],
]);

/** What to say of a key that the map at `path` does not have. With nothing near, it suggests nothing. */
export function explainUnknownKey(path: readonly string[], key: string, value: unknown): string {
  if (/^\d/.test(key)) return 'unknown key; inside { } a comma separates entries, so write decimals with a point';
  if (key.includes(':')) return 'unknown key; put a space after the colon';
  const parent = path.filter((part) => !/^\d+$/.test(part));
  const advice = ADVICE.get(foldKey([...parent, key].join('.')));
  if (advice) return advice;

  const all = pathsIn(specSchema, []);
  const dotted = all.filter(
    (known) => key.includes('.') && foldKey(`.${known.join('.')}`).endsWith(foldKey(`.${key}`)),
  );
  if (dotted.length > 0) return `a dot does not nest keys in YAML; ${explainPlaces(dotted, value)}`;
  const homes = all.filter((known) => foldKey(keyFor(known.slice(0, -1), key)) === foldKey(known.at(-1) ?? ''));
  const depth = Math.min(...homes.map((home) => home.length));
  const places = homes.filter((home) => home.length === depth);
  if (places.length > 0) return `unknown key here; ${explainPlaces(places, value)}`;

  const siblings = all
    .filter((known) => known.slice(0, -1).join() === parent.join())
    .map((known) => known[parent.length]);
  const aliases = Object.values(keyAliasesIn(parent)).flatMap((names) => names.filter((name) => name.length > 4));
  const meant = wordMeantBy(key, siblings) ?? slipFor(key, aliases);
  return meant
    ? `unknown key; did you mean "${keyFor(parent, meant)}"?`
    : 'unknown key; remove it, or make its line a comment with #. docs/spec.md lists the keys';
}

/** Where a misplaced key belongs. A plain value is shown in that place, as YAML. */
function explainPlaces(places: readonly string[][], value: unknown): string {
  const where = places.map((place) =>
    place.length === 1 ? 'at the top level' : `under ${place.slice(0, -1).join('.')}`,
  );
  const isPlain = typeof value !== 'object' && /^[\p{L}\p{N}][\p{L}\p{N} .%°±+/-]{0,40}$/u.test(String(value ?? ''));
  const [key, ...below] = places[0];
  const nested = below.reduceRight<unknown>(
    (inner, name) => ({ [name]: inner }),
    /^[1-9]\d*$/.test(String(value)) ? Number(value) : value,
  );
  const name = places[0].at(-1);
  return `it belongs ${where.join(' or ')}, as ${isPlain ? `in \`${key}: ${toFlow(nested)}\`` : `"${name}"`}`;
}

/** Every key that a schema takes, with the keys above it. */
function pathsIn(schema: z.core.$ZodType, above: readonly string[]): string[][] {
  if (schema instanceof z.ZodObject)
    return Object.entries(schema.shape).flatMap(([key, inner]) => [
      [...above, key],
      ...pathsIn(inner, [...above, key]),
    ]);
  const inner =
    schema instanceof z.ZodPipe
      ? [schema.in, schema.out]
      : schema instanceof z.ZodOptional || schema instanceof z.ZodArray
        ? [schema.unwrap()]
        : (ALTERNATIVES.get(schema) ?? []);
  return inner.flatMap((each) => pathsIn(each, above));
}
