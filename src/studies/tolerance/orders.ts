import type { Design } from '../../design/design.js';
import { mountsOf } from '../../geometry/cell.js';
import { type Grade, gradeWith, gradeWithin } from '../../parts/capacitors/grades.js';
import { gradeLevels, gradeOf, offerOf } from '../../parts/capacitors/part.js';

/** A grade for each of the quadrant's capacitors. */
export interface Order {
  /** Null without capacitors. */
  readonly label: string | null;
  readonly plusMinusPf: readonly number[];
  readonly partNumbers: readonly string[];
  readonly letters: readonly string[];
}

/** The orders that can be placed, tightest first; the one in the parts list; and the spec's own tolerance, if it has one. */
export function gradesOf({ spec, layout }: Design): { onSale: Order[]; built: Order; given?: Order } {
  const valuesPf = mountsOf(layout.cell).map(({ valuePf }) => valuePf);
  const distinct = (texts: readonly (string | undefined)[]) => [...new Set(texts.flatMap((text) => text || []))];
  const orderOf = (grade: (valuePf: number) => Grade): Order => {
    const grades = valuesPf.map(grade);
    return {
      label: distinct(grades.map(({ label }) => label)).join(' and ') || null,
      plusMinusPf: grades.map(({ plusMinusPf }) => plusMinusPf),
      partNumbers: distinct(grades.map(({ partNumber }) => partNumber)),
      letters: distinct(grades.map(({ letter }) => letter)),
    };
  };
  const onSale = gradeLevels(spec, valuesPf).map((share) =>
    orderOf((valuePf) => gradeWithin(offerOf(spec, valuePf).grades, valuePf, share)),
  );
  const known = (order: Order) =>
    onSale.find(({ plusMinusPf }) => plusMinusPf.every((pf, n) => Math.abs(pf - order.plusMinusPf[n]) < 1e-9)) ?? order;
  const built = known(orderOf((valuePf) => gradeOf(spec, valuePf)));
  if (!onSale.includes(built)) onSale.push(built);
  const wanted = spec.tolerance.capacitor;
  return { onSale, built, given: wanted && known(orderOf((valuePf) => gradeWith(wanted, valuePf))) };
}
