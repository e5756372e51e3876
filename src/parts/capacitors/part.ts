import { isOpen } from '../../spec/defaults.js';
import { PACKAGES } from '../../spec/presets/packages.js';
import type { ChipLoading, PartChoice, Spec } from '../../spec/spec.js';
import { decimal } from '../../support/format.js';
import { isUnconfirmedResistor } from '../resistors/catalogue.js';
import { type Catalogue, type Grade, gradeWithin, type Offer, type Rlc, type Use } from './offer.js';
import { filesCatalogue, listCatalogue } from './own-parts.js';
import { defaultSeries, isUnconfirmed, seriesCatalogue } from './series.js';

/** A capacitor to order. */
export interface Part extends Rlc {
  /** Both are empty where no maker sells the value. */
  readonly partNumber: string;
  readonly maker: string;
  /** Its tolerance, such as "±0.05 pF (W)". */
  readonly grade: string;
  readonly volts: number;
  /** Kind, tolerance and rating, in ASCII, for a parts list. */
  readonly description: string;
}

function chipsOf({ loading }: Spec): ChipLoading {
  if (loading.type !== 'chip') throw new Error('this coupler has no capacitors');
  return loading;
}

/** The latest catalogue for each choice of part. A search asks for the same one thousands of times. */
const latest = new WeakMap<object, { readonly key: string; readonly catalogue: Catalogue }>();

export function catalogueFor(spec: Spec): Catalogue {
  const { part, package: size } = chipsOf(spec);
  const use = { frequencyHz: spec.frequencyHz, heightMm: spec.substrate.heightMm };
  const [owner, key] = [part ?? PACKAGES[size], `${size} ${use.frequencyHz} ${use.heightMm}`];
  const known = latest.get(owner);
  if (known?.key === key) return known.catalogue;
  const catalogue = makeCatalogue(part, size, use);
  latest.set(owner, { key, catalogue });
  return catalogue;
}

function makeCatalogue(part: PartChoice | undefined, size: ChipLoading['package'], use: Use): Catalogue {
  if (part?.by === 'files') return filesCatalogue(part, size, use);
  if (part?.by === 'list') return listCatalogue(part.parts, size, use);
  return seriesCatalogue(part ? [part.series] : defaultSeries(size), use);
}

/** The part's own figures, or the spec's where it states them. */
export function rlcOf(spec: Spec, valuePf: number): Rlc {
  const [{ eslNh, esrOhm }, own] = [chipsOf(spec), catalogueFor(spec).rlc(valuePf)];
  return { valuePf, eslNh: eslNh ?? own.eslNh, esrOhm: esrOhm ?? own.esrOhm };
}

export function offerOf(spec: Spec, valuePf: number): Offer {
  const [{ eslNh, esrOhm }, offer] = [chipsOf(spec), catalogueFor(spec).offer(valuePf)];
  // A pinned spec states the part's own ESL, which is then no surer than it was.
  const isOwn = eslNh === undefined || Math.abs(eslNh - catalogueFor(spec).rlc(valuePf).eslNh) < 1e-5;
  const ownUncertainty = isOwn && isOpen(spec, 'tolerance.esl');
  return {
    ...offer,
    ...(!ownUncertainty && { eslUncertaintyNh: spec.tolerance.eslNh }),
    ...(eslNh !== undefined && { eslOrigin: 'from the spec', fixture: undefined }),
    ...(esrOhm !== undefined && { esrOrigin: 'from the spec' }),
  };
}

/**
 * The grade that the spec names, if this value is sold in it. `site` is 0 for the corners and 1 for the middle arm. Of two
 * letters, each takes its own first.
 */
export function statedGrade(spec: Spec, valuePf: number, site: number): Grade | undefined {
  const [{ grades: stated = [] }, { grades: sold }] = [chipsOf(spec), offerOf(spec, valuePf)];
  return [...stated.slice(site), ...stated].flatMap((letter) => sold.find((grade) => grade.letter === letter) ?? [])[0];
}

/** The stated grade, or else the loosest that the design has been found to allow. */
export const gradeOf = (spec: Spec, valuePf: number, site: number): Grade =>
  statedGrade(spec, valuePf, site) ??
  gradeWithin(offerOf(spec, valuePf).grades, valuePf, chipsOf(spec).allowedShare ?? 0);

/** The tolerances, as rising shares of the value, at which one of these capacitors can go to a looser grade. */
export function gradeLevels(spec: Spec, valuesPf: readonly number[]): number[] {
  const shares = valuesPf.map((valuePf) =>
    offerOf(spec, valuePf).grades.map(({ plusMinusPf }) => plusMinusPf / valuePf),
  );
  return valuesPf.length === 0 ? [] : [0, ...new Set(shares.flatMap((list) => list.slice(1)))].sort((a, b) => a - b);
}

export const withGrades = (spec: Spec, allowedShare: number): Spec => ({
  ...spec,
  loading: { ...chipsOf(spec), allowedShare },
});

export function partOf(spec: Spec, valuePf: number, site: number): Part {
  const [rlc, offer] = [rlcOf(spec, valuePf), offerOf(spec, valuePf)];
  const { label, partNumber } = gradeOf(spec, valuePf, site);
  const description =
    `${offer.kind}, ${label.replace('±', '+/-')}, ${decimal(offer.volts)} V; ` +
    `designed for ${decimal(rlc.eslNh, 3)} nH of excess ESL and ${decimal(rlc.esrOhm, 3)} ohm of ESR` +
    (isUnconfirmed(partNumber) ? '; part number unconfirmed' : '');
  return { ...rlc, partNumber, maker: offer.maker, grade: label, volts: offer.volts, description };
}

/** Such as "KEMET C0201C510J3GACTU (unconfirmed)". Empty where there is no part number. */
export const describePartNumber = ({ maker, partNumber }: Pick<Part, 'maker' | 'partNumber'>): string =>
  `${maker} ${partNumber}${isUnconfirmed(partNumber) || isUnconfirmedResistor(partNumber) ? ' (unconfirmed)' : ''}`.trim();

/** The spec with these capacitors' figures fixed, so that a change of the board or the frequency leaves them as they are. */
export function withPartsHeld(spec: Spec, mounted: readonly Pick<Rlc, 'valuePf'>[]): Spec {
  if (mounted.length === 0) return spec;
  const parts = mounted.map(({ valuePf }) => ({ ...rlcOf(spec, valuePf), partNumber: '', maker: '' }));
  return { ...spec, loading: { ...chipsOf(spec), part: { by: 'list', parts } } };
}
