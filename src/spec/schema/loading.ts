import * as z from 'zod';
import { LIMITS } from '../input-limits.js';
import { PACKAGE_NAMES } from '../presets/packages.js';
import { GRADE_LETTERS, SERIES } from '../presets/series.js';
import { didYouMean, quote } from '../read/nearest.js';
import { readQuantity } from '../read/quantity.js';
import { choice, either, quantity, refuse, scalar, section, text } from './fields.js';

export const capacitance = (description: string) => quantity('capacitance', 0.01, 10_000, description);

export const capacitorTolerance = scalar('0.1 pF', '2 %')
  .meta({ description: 'Capacitor tolerance, ±', examples: ['0.1 pF', '2 %'] })
  .transform((typed, context) => {
    const unit = String(typed).includes('%') ? ('%' as const) : ('pF' as const);
    const reading = readQuantity(String(typed), unit === '%' ? 'percent' : 'capacitance');
    if ('problem' in reading) return refuse(context, reading.problem);
    return reading.value >= 0 && reading.value <= 50
      ? { value: reading.value, unit }
      : refuse(context, `is out of range; use 0 to 50 ${unit}`);
  });

/** A list, where one item may stand without its brackets. */
const listOf = <T extends z.ZodType>(item: T, what: string, most: number) => {
  const list = z
    .array(item, `needs a list of ${what}s`)
    .min(1, `is empty; list at least one ${what}`)
    .max(most, `is too long; list at most ${most} ${what}s`);
  return either(
    Array.isArray,
    list,
    item.transform((one) => [one]),
  );
};

const values = either(
  (typed) => Array.isArray(typed) || /^[\d.]/.test(String(typed)),
  listOf(capacitance('A value in stock'), 'value', 500),
  choice(['standard', 'exact'], 'standard: what the series sells. exact: any value'),
);

const eslFrom = (low: number) =>
  quantity('inductance', low, 10, 'Series inductance, in excess of a flat strip across the gap', '0.1 nH');
const esr = quantity('resistance', 0, 10, 'Series resistance', '0.2 ohm');

const seriesName = z
  .string('needs the name of a series')
  .meta({ description: 'A series from `branchline list`', examples: [...SERIES.keys()] })
  .transform((typed, context) => {
    const fold = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');
    const names = [...SERIES.keys()];
    const name = names.find((known) => [known, known.replace(/^\w+-/, '')].map(fold).includes(fold(typed)));
    // One letter of a series' code makes it another series, so only a slip in the maker's name is mended.
    const sameCode = names.filter((known) => fold(typed).includes(fold(known.replace(/^\w+-/, ''))));
    const hint = `${didYouMean(typed, sameCode)}\`branchline list\` shows them all; for another maker's part, give its Touchstone file, like \`part: { files: [600S2R2.S2P] }\``;
    return name ?? refuse(context, `no series is called ${quote(typed)}; ${hint}`);
  });

const fixture = section(
  {
    permittivity: quantity('number', 1, 30, "Of the fixture's laminate"),
    height: quantity('length', 0.01, 10, "Of the fixture's dielectric", '13.3 mil'),
    width: quantity('length', 0.01, 20, "Of the fixture's line", '29 mil'),
    length: quantity('length', 0, 100, 'Between the reference planes', '1.6 mm'),
    copper: quantity('foil', 0, 0.21, "Of the fixture's line; 17.5 um unless stated").optional(),
  },
  '{ permittivity: 3.66, height: 13.3 mil, width: 29 mil, length: 1.6 mm }',
);

const listedPart = section(
  {
    value: capacitance('Its nominal value'),
    number: text('Its part number').optional(),
    maker: text('Who makes it').optional(),
    esl: eslFrom(-100),
    esr,
    volts: quantity('voltage', 1, 1e4, 'Its rated voltage').optional(),
    tolerance: capacitorTolerance.optional(),
  },
  '{ value: 2.2 pF, number: 600S2R2BT250XT, esl: 0.13 nH, esr: 0.2 ohm }',
);

const ownParts = section(
  {
    files: listOf(text("A maker's Touchstone file, relative to the spec"), 'file', LIMITS.partFiles).optional(),
    fixture: fixture.optional(),
    list: z.array(listedPart, 'needs a list of parts').min(1, 'is empty; list at least one part').max(100).optional(),
  },
  'murata-gjm15',
  '{ files: [600S2R2.S2P] }',
).refine(
  ({ files, fixture, list }) => (list ? !files && !fixture : files !== undefined),
  'needs either files, with or without a fixture, or a list; write it like `part: { files: [600S2R2.S2P] }`',
);

const METRIC = '. Those are inch codes; the metric codes for the same sizes are 0603M, 1005, 1608, 2012, 3216 and 2828';

export const loadingSchema = section(
  {
    type: choice(
      ['chip', 'stub', 'none'],
      'chip capacitors, printed stubs, or none: the conventional hybrid',
      'type',
    ).optional(),
    package: choice(PACKAGE_NAMES, `Chip size: ${PACKAGE_NAMES.join(', ')}${METRIC}`, 'package', METRIC).optional(),
    part: either((typed) => typeof typed === 'string', seriesName, ownParts).optional(),
    grade: listOf(choice(GRADE_LETTERS, 'The tolerance to order'), 'grade', 2).optional(),
    placement: choice(['outside', 'inside'], 'Outside or inside the ring').optional(),
    values: values.optional(),
    esl: eslFrom(0).optional(),
    esr: esr.optional(),
  },
  '{ type: chip, package: "0402" }',
);

export type LoadingFields = z.output<typeof loadingSchema>;
