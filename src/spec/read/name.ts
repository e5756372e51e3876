/** A name goes into paths, Gerber attributes, KiCad, SPICE and GDSII, so it is made of characters that are plain in all. */
import { quote } from './nearest.js';

const table = (letters: string, spellings: string) =>
  [...letters].map((letter, index): [string, string] => [letter, spellings.split(',')[index]]);

/** Letters that do not decompose into a plain one and an accent. */
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...table('ßæœøđðþłıħŋə', 'ss,ae,oe,o,d,d,th,l,i,h,ng,e'),
  ...table(
    'абвгдеёжзийклмнопрстуфхцчшщъыьэюя',
    'a,b,v,g,d,e,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya',
  ),
  ...table('ґєіїўђјљњћџѕ', 'g,ye,i,yi,u,dj,j,lj,nj,c,dz,dz'),
  ...table('αβγδεζηθικλμνξοπρσςτυφχψω', 'a,v,g,d,e,z,i,th,i,k,l,m,n,x,o,p,r,s,s,t,y,f,ch,ps,o'),
]);

/** Latin, Cyrillic and Greek letters and all decimal digits in ASCII, without accents. Other characters stay. */
function transliterate(text: string): string {
  const spell = (letter: string) => {
    const lower = letter.toLowerCase();
    const spelling = SPELLINGS.get(lower);
    if (spelling === undefined) return letter;
    return letter === lower ? spelling : spelling.replace(/^./, (first) => first.toUpperCase());
  };
  return text
    .normalize('NFC')
    .replace(/\p{L}/gu, spell)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\p{L}/gu, spell)
    .replace(/\p{Nd}/gu, digitValue);
}

/** Unicode keeps each script's digits in a run from zero. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

const LONGEST = { name: 64, title: 200 };

/** Names that Windows reserves. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A letter of another script, or a pictograph. */
const NOT_LATIN = /[^\P{L}\p{Script=Latin}]|[^\P{So}°®™©]/u;

const SIGNS: Readonly<Record<string, string>> = { '°': 'deg', Ω: 'ohm', µ: 'u' };

/** What keeps a typed name from being used, if anything. */
export function checkName(typed: string): string | undefined {
  const fault =
    (/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u.test(typed) &&
      'keep it to one line, without control characters') ||
    (typed.length > LONGEST.title && `keep it to ${LONGEST.title} characters`) ||
    (/^(\.*|~|[A-Za-z]:)[\\/]|[\\/]\.\.([\\/]|$)/.test(typed) &&
      'it is a path; choose the folder with -o, and give a name') ||
    (!/[\p{L}\p{N}\p{So}]/u.test(typed) && 'give it a letter or a digit') ||
    (DEVICE.test(typed) && 'Windows reserves it, so choose another');
  return fault ? `${quote(typed)} cannot name files; ${fault}, such as "${toName(typed)}"` : undefined;
}

/** The name of the files, for a name that a spec gives. One that is plain already stays as it is. */
export function plainName(typed: string): string {
  if (/^[A-Za-z0-9]([A-Za-z0-9 ._+-]{0,62}[A-Za-z0-9_+-])?$/.test(typed)) return typed;
  const signs = typed.replace(/(?<=\d ?)[°Ω]|µ/g, (sign) => SIGNS[sign]);
  const words = signs
    .replace(/['’]/g, '')
    .replace(/["“”„«»()[\]{}]|[,:;](?= )/g, ' ')
    .replace(/(?<=\d),(?=\d)/g, '.')
    .replace(/ +/g, ' ');
  return spell(words, signs);
}

/** The nearest plain name to any text, such as a file's. */
export const toName = (text: string): string => spell(text, text);

/** Where the letters alone would not tell two names apart, a tag made from the whole of `typed` does. */
function spell(words: string, typed: string): string {
  const latin = transliterate(words);
  const trimmed = (text: string) => text.replace(/[ .-]+$/, '');
  const name = trimmed(latin.replace(/[^A-Za-z0-9 ._+-]+/g, '-').replace(/^[^A-Za-z0-9]+/, ''));
  const safe = (text: string) => (text === '' || DEVICE.test(text) ? 'coupler' : text);
  const whole = typed.normalize('NFC');
  if (!NOT_LATIN.test(whole) && !/[^\P{L}A-Za-z]/u.test(latin) && name.length <= LONGEST.name) return safe(name);
  const tag = tagOf(whole);
  return `${safe(trimmed(name.replace(/[ -]{2,}/g, '-').slice(0, LONGEST.name - tag.length - 1)))}-${tag}`;
}

/** Eight characters of the 64-bit FNV-1a hash. */
function tagOf(text: string): string {
  const hash = new TextEncoder()
    .encode(text)
    .reduce((sum, byte) => BigInt.asUintN(64, (sum ^ BigInt(byte)) * 0x100000001b3n), 0xcbf29ce484222325n);
  return hash.toString(36).padStart(8, '0').slice(-8);
}
