/** Laminates and fabs by the names on datasheets and order forms. Another material or height is never taken for a typo. */
import { decimal, formatLength } from '../../support/format.js';
import { leastBy } from '../../support/math/scalar.js';
import { foldKey } from '../read/aliases.js';
import { quote, slipFor } from '../read/nearest.js';
import { readQuantity } from '../read/quantity.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from './boards.js';

type Named = { readonly preset: string } | { readonly problem: string };

const LIST = '`branchline list` shows them all';
const OTHER_LINES = /\b(strip ?line|coplanar|g?cpwg?|cbcpw|slot ?line|waveguide|siw)\b/;
const JLCPCB = 'jlc(?: ?pcb)?';
const OSH_PARK = 'osh ?park';
const layered = (count: string) => `(?:${count}) ?(?:l|layers?)`;

/** RO4350 and RO4003, without their letters, were other grades; a bare number means today's. */
const rogers = (number: string, letter = '') =>
  `(?:rogers ?)?(?:ro? ?${number} ?${letter}|(?<!ro? ?)${number}(?: ?${letter})?)`;
const duroid = (number: string) => `(?:rogers ?)?(?:rt ?/? ?)?(?:duroid ?)?${number}`;

/** How each data file's material is written, in lower case and with spaces for separators. The first to match holds. */
const FAMILIES = Object.entries({
  'jlcpcb-7628': `(?:${JLCPCB} ?)?(?:jlc04161h ?)?7628|${JLCPCB} ${layered('4|four')}`,
  'jlcpcb-2l': `${JLCPCB}(?: ${layered('2|two')})?(?: fr ?4)?`,
  'oshpark-4l': `${OSH_PARK} ?${layered('4|four')}`,
  'oshpark-2l': `${OSH_PARK} ?${layered('2|two')}`,
  fr4: 'fr ?4(?: ?(?:glass )?epoxy| core)?',
  ro4003c: rogers('4003', 'c'),
  ro4350b: rogers('4350', 'b'),
  ro3003: rogers('3003'),
  ro3010: rogers('3010'),
  rt5880: duroid('5880'),
  rt6010: duroid('6010(?:/6010)?(?:(?:\\.2)? ?lm)?'),
  alumina: 'alumina(?: 99\\.5 ?%| \\(99\\.5 ?%\\))?|al2 ?o3(?: ceramic)?',
  gaas: 'gaas|gallium arsenide',
}).map(([family, pattern]) => ({
  family,
  pattern: new RegExp(`(?<![^ (])(?:${pattern})(?:(?![a-z\\d.])|(?<=[a-z])(?=\\d))`),
}));

const plain = (typed: string) =>
  typed
    .slice(0, 100)
    .replace(/[®™]/g, '')
    .replace(/[₀-₉]|[！-～]/g, (character) => character.normalize('NFKC'))
    .toLowerCase()
    // HFSS's library has today's grades under their old names.
    .replace(/ro(4350|4003) ?\(tm\)/, '$1')
    // HFSS marks a trade name, and CST says whether its model has loss.
    .replace(/\((?:tm|r|lossy|loss[ -]?free)\)/g, ' ')
    .replace(/(?:[\s_‐‑–—-]|,(?!\d))+/g, ' ')
    .trim();

function split(typed: string): { readonly family: string; readonly rest: string } | undefined {
  const text = plain(typed);
  const found = FAMILIES.find(({ pattern }) => pattern.test(text));
  return found && { family: found.family, rest: text.replace(found.pattern, ' ').replace(/[()]/g, ' ').trim() };
}

function millimetres(typed: unknown): number | undefined {
  const reading = readQuantity(String(typed), 'length');
  return 'value' in reading ? reading.value : undefined;
}

/** A family's presets, each with the size that it is sold by: the finished thickness if it has one, else the height. */
const sizesOf = (family: string) =>
  [...SUBSTRATE_PRESETS]
    .filter(([name]) => name === family || name.startsWith(`${family}-`))
    .map(([name, { keys }]) => ({ name, keys, sizeMm: millimetres(keys.thickness ?? keys.height) ?? 0 }));

const nearestSize = (family: string, mm: number) => leastBy(sizesOf(family), ({ sizeMm }) => Math.abs(sizeMm - mm));

/** Words beside a material's name that do not make it another. */
const USUAL_WORDS =
  /\b(tg ?\d+|high tg|standard|generic|laminate|core|prepreg|pcb|board)\b|[\d.,]+ ?(mm|mil|in|inch)\b/g;

/** The preset of a material that is known by this name, in the size that is nearest. */
export function presetOfMaterial(material: string, heightMm = 0): string | undefined {
  const listed = FAMILIES.find(({ family }) => plain(sizesOf(family)[0].keys.material) === plain(material));
  const named = split(material);
  const family = named?.rest.replace(USUAL_WORDS, '').trim() === '' ? named.family : listed?.family;
  return family && nearestSize(family, heightMm).name;
}

/** `givenSize` is the height or thickness that stands beside the name, by which a bare material picks its preset. */
export function readLaminate(typed: string, givenSize?: unknown): Named {
  const exact = typed.trim().toLowerCase();
  if (SUBSTRATE_PRESETS.has(exact)) return { preset: exact };
  if (OTHER_LINES.test(plain(typed)))
    return {
      problem: `${quote(typed)} names a kind of line that branchline does not make; it makes only microstrip, so name the laminate alone, like \`substrate: fr4-1.6\``,
    };
  const { family, rest } = split(typed) ?? {};
  if (family === undefined || rest === undefined) return { problem: explainUnknownLaminate(typed) };
  const sizes = sizesOf(family);
  const givenMm = millimetres(givenSize);
  if (rest === '' && (sizes.length === 1 || givenSize !== undefined))
    return { preset: nearestSize(family, givenMm ?? 0).name };

  // No laminate is as thick as 4 mm, or as thin as 4 mil.
  const mm = millimetres(/^[\d.,]+$/.test(rest) ? `${rest} ${Number.parseFloat(rest) < 4 ? 'mm' : 'mil'}` : rest);
  const { name, keys, sizeMm } = nearestSize(family, mm ?? 0);
  // Enough for rounding, as of 62 mil to 1.6 mm, and far less than the step between two sizes.
  if (mm !== undefined && Math.abs(mm / sizeMm - 1) <= 0.02) return { preset: name };

  const inMil = (size: number) => (keys.thickness ? '' : ` (${decimal(size / 0.0254, 0)} mil)`);
  const choices = sizes.map((size) => size.name + inMil(size.sizeMm)).join(', ');
  const presets = `the presets of ${keys.material} are ${choices}`;
  if (rest === '') return { problem: `${quote(typed)} needs its height; ${presets}` };
  if (mm === undefined || !(mm >= 0.1 && mm <= 10))
    return {
      problem: `cannot read ${quote(rest)} as a height; ${presets}. Other settings go beside the preset, as in \`substrate: { preset: fr4-1.6, copper: 2 oz }\``,
    };
  const thickness = `thickness: ${formatLength(mm)}`;
  const foilsMm = 2 * (millimetres(keys.copper) ?? 0);
  // No multilayer board is sold this thin, so the size is its top dielectric's.
  const isDielectric = !keys.thickness || (keys.stack && mm < 0.6);
  const own = isDielectric
    ? `height: ${formatLength(mm)}`
    : keys.height
      ? `height: ${formatLength(mm - foilsMm)}, ${thickness}`
      : thickness;
  return {
    problem: `no preset is ${formatLength(mm)} thick; ${presets}. For this thickness, write \`substrate: { preset: ${name}, ${own} }\``,
  };
}

function explainUnknownLaminate(typed: string): string {
  const unknown = `no preset is called ${quote(typed)}`;
  const sold = [...SUBSTRATE_PRESETS.keys()].filter((name) => name.startsWith(`${foldKey(typed)}-`));
  if (sold.length > 0) return `${unknown}; choose from ${sold.join(', ')}`;
  const [word, ...more] = plain(typed)
    .replace(/^rogers (?=ro)/, '')
    .split(' ');
  const family = slipFor(
    word,
    FAMILIES.map(({ family }) => family),
  );
  if (!family || family === word)
    return `${unknown}; ${LIST}. For another laminate, give its values, like \`substrate: { permittivity: 3.5, height: 0.5 mm, lossTangent: 0.002 }\``;
  const meant = readLaminate([family, ...more].join(' '));
  return 'preset' in meant
    ? `${unknown}; did you mean "${meant.preset}"? ${LIST}`
    : `${unknown}; if you meant ${family}, its presets are ${sizesOf(family)
        .map(({ name }) => name)
        .join(', ')}`;
}

/** A path, as opposed to a name with a slash in it, such as `RT/duroid 5880` or `FR-4 1/16 in`. */
export const isSubstrateFile = (typed: string): boolean =>
  /\.(ya?ml|json)$|[\\/]/i.test(typed.replace(/\bRT ?\/ ?duroid|(?<=[\s-]\d+)\/(?=\d)/gi, ''));

const FABS = Object.entries({ jlcpcb: JLCPCB, oshpark: OSH_PARK });

/** A fab that is named without its layer count stays so, for `fabPresetFor` to complete. */
export function readFab(typed: string): Named {
  const text = plain(typed);
  if (FAB_PRESETS.has(text)) return { preset: text };
  for (const [fab, pattern] of FABS) {
    const match = new RegExp(`^${pattern}(?: ?(${layered('2|two')})| ?(${layered('4|four')}))?$`).exec(text);
    if (match) return { preset: fab + (match[1] ? '-2l' : match[2] ? '-4l' : '') };
  }
  const meant = slipFor(text, FAB_NAMES);
  const remedy = meant
    ? `did you mean "${meant}"? ${LIST}`
    : `${LIST}. For another fab, write \`fab: generic\`, or give its limits, like \`fab: { minTrace: 5 mil, minSpace: 5 mil }\``;
  return { problem: `no preset is called ${quote(typed)}; ${remedy}` };
}

export const FAB_NAMES = [...FAB_PRESETS.keys(), ...FABS.map(([fab]) => fab)];

export const fabPresetFor = (name: string, layers: number): string =>
  FAB_PRESETS.has(name) ? name : `${name}-${layers > 2 ? 4 : 2}l`;
