import type { PackageName } from '../../../spec/presets/packages.js';

/** What a file's comments and name say of its part. */
export interface Identity {
  readonly partNumber: string;
  readonly maker: string;
  /** Every capacitance that is named, the most trusted first. */
  readonly statedPf: readonly number[];
  readonly package?: PackageName;
  readonly volts?: number;
}

interface Numbering {
  readonly maker: string;
  /** With the groups `size` and `value`, and perhaps `volts`. */
  readonly pattern: RegExp;
  readonly sizes: Readonly<Record<string, PackageName>>;
  readonly volts: (code: string) => number | undefined;
}

const VALUE = '(?<value>\\d\\d\\d|\\dR\\d|R\\d\\d)';
const numbered = (pattern: string) => new RegExp(`(?<![A-Z0-9])${pattern}[A-Z0-9]{0,12}`);
// biome-ignore format: a table
const MURATA_VOLTS: Readonly<Record<string, number>> = {
  '0J': 6.3, '1A': 10, '1C': 16, '1E': 25, '1H': 50, '2A': 100, '2D': 200, '2E': 250, '2H': 500,
};

const NUMBERINGS: readonly Numbering[] = [
  {
    maker: 'Murata',
    pattern: numbered(`G[A-Z]{2}(?<size>\\d\\d)[0-9A-Z]{3}(?<volts>\\d[A-Z])${VALUE}`),
    sizes: { '03': '0201', '15': '0402', '18': '0603', '21': '0805', '22': '1111', '31': '1206' },
    volts: (code) => MURATA_VOLTS[code],
  },
  {
    maker: 'ATC',
    pattern: numbered(`(?:ATC)?600(?<size>[LSF])${VALUE}(?:[A-Z]{2}(?<volts>\\d{2,3}))?`),
    sizes: { L: '0402', S: '0603', F: '0805' },
    volts: Number,
  },
  {
    maker: 'ATC',
    pattern: numbered(`(?:ATC)?[178]00(?<size>B)${VALUE}(?:[A-Z]{2}(?<volts>\\d{2,4}))?`),
    sizes: { B: '1111' },
    volts: Number,
  },
  {
    maker: 'Johanson',
    pattern: numbered(`(?<volts>\\d{3})?R(?<size>05|07|14|15)[LS]${VALUE}`),
    sizes: { '05': '0201', '07': '0402', '14': '0603', '15': '0805' },
    volts: decode,
  },
  {
    maker: 'KEMET',
    pattern: numbered(`CBR(?<size>0[2468])C${VALUE}`),
    sizes: { '02': '0201', '04': '0402', '06': '0603', '08': '0805' },
    volts: () => undefined,
  },
];

// biome-ignore format: a table
const MAKERS: Readonly<Record<string, RegExp>> = {
  ATC: /american technical ceramics|\bATC\b/i, Murata: /murata/i, Johanson: /johanson/i, KEMET: /kemet/i,
  'Kyocera AVX': /kyocera|\bAVX\b/i, TDK: /\bTDK\b/, 'Wurth Elektronik': /\bw(?:ü|ue?)rth/i, Vishay: /vishay/i,
  'Taiyo Yuden': /taiyo/i, Samsung: /samsung/i, Yageo: /yageo/i, Knowles: /knowles/i, 'Passive Plus': /passive plus/i,
};

/** EIA's code: R is the point; otherwise the last digit is a power of ten, with 9 for a tenth and 8 for a hundredth. */
function decode(code: string): number {
  if (code.includes('R')) return Number(code.replace('R', '.'));
  const [figures, exponent] = [Number(code.slice(0, 2)), Number(code[2])];
  return exponent < 8 ? figures * 10 ** exponent : figures / 10 ** (10 - exponent);
}

/** The part number holds only letters, digits, dots and dashes, and starts with neither of the last. */
export function identify(file: string, comments: readonly string[]): Identity {
  const stem = (file.split(/[\\/]/).at(-1) ?? '').replace(/\.(s\d+p|ts|txt)$/i, '').slice(0, 200);
  const lines = comments.slice(0, 100).map((comment) => comment.slice(0, 200));
  const text = [...lines, stem].join('\n');
  const [known] = [...lines, stem].flatMap((line) =>
    NUMBERINGS.flatMap((numbering) => {
      const match = numbering.pattern.exec(line.toUpperCase());
      return match?.groups ? { numbering, number: match[0].replace(/^ATC/, ''), codes: match.groups } : [];
    }),
  );
  const labelled = /(?:part[ _]?(?:number|no\b\.?|name)|\bP\/N)[ \t:=]*([A-Z0-9][\w.-]{2,39})/i.exec(text)?.[1];
  const fallback = (labelled ?? stem).replace(/[^A-Za-z0-9.]+/g, '-').replace(/^[.-]+|[.-]+$/g, '');
  const partNumber = known?.number ?? fallback.slice(0, 40);
  const written = [...text.matchAll(/(\d{1,5}(?:[.,]\d{1,3})?) ?\[?pF/gi)].map(([, pf]) =>
    Number(pf.replace(',', '.')),
  );
  const coded = known
    ? [known.codes.value]
    : (partNumber.toUpperCase().match(/\dR\d|R\d\d|\d{3}(?=[A-DFGJKMW])/g) ?? []);
  // A part number's size is believed even when it is none of ours; a bare one may be metric.
  const size = known
    ? known.numbering.sizes[known.codes.size]
    : (/(?<![\dA-Z])(0201|0402|0603|0805|1206|1111)(?![\dM])/i.exec(text)?.[1] as PackageName | undefined);
  const volts = known?.codes.volts
    ? known.numbering.volts(known.codes.volts)
    : Number(/rated voltage\D{0,8}(\d{1,4}(?:\.\d)?)/i.exec(text)?.[1]);
  return {
    partNumber,
    maker: known?.numbering.maker ?? Object.keys(MAKERS).find((maker) => MAKERS[maker].test(text)) ?? '',
    statedPf: known ? [...coded.map(decode), ...written] : [...written, ...coded.map(decode)],
    ...(size ? { package: size } : {}),
    ...(volts ? { volts } : {}),
  };
}
