import { gradeOf, offerOf, partOf } from '../../../../parts/capacitors/part.js';
import type { ChipLoading, Spec } from '../../../../spec/spec.js';
import { decimal } from '../../../../support/format.js';
import type { Mount } from '../../../cell.js';

/** A spec's `loading` for exactly these parts. Parts of one series are named by it, so that a value can be edited. */
export function pinChips(spec: Spec, loading: ChipLoading, mounts: readonly Mount[]): Record<string, unknown> {
  const parts = [...new Set(mounts.map(({ valuePf }) => valuePf))].map((valuePf) => ({
    ...partOf(spec, valuePf),
    offer: offerOf(spec, valuePf),
    ordered: gradeOf(spec, valuePf),
  }));
  const [first] = parts;
  const head = { type: 'chip', package: loading.package, placement: loading.placement };
  const [esl, esr] = [`${decimal(first.eslNh)} nH`, `${decimal(first.esrOhm)} ohm`];
  if (first.offer.series && parts.every(({ offer }) => offer.series === first.offer.series)) {
    const letters = parts.map(({ ordered }) => ordered.letter);
    const alike = parts.every(({ esrOhm }) => esrOhm === first.esrOhm);
    const grade = letters.length > 1 ? letters : letters[0];
    return { ...head, part: first.offer.series, grade, esl, esr: alike ? esr : undefined };
  }
  const list = parts.map((part) => ({
    value: `${decimal(part.valuePf)} pF`,
    number: part.partNumber || undefined,
    maker: part.maker || undefined,
    esl: `${decimal(part.eslNh)} nH`,
    esr: `${decimal(part.esrOhm)} ohm`,
    volts: `${decimal(part.volts)} V`,
    tolerance: part.grade.replace(/^±| \(.\)$/g, ''),
  }));
  return { ...head, part: { list } };
}
