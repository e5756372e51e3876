import { decimal } from '../format.js';
import { type Part as Circuit, partOf as circuitOf, gradesFor } from '../spec/packages.js';
import type { ChipLoading, Spec } from '../spec/spec.js';

/** A capacitor to order. */
export interface Part extends Circuit {
  /** Both are empty where no maker sells the value. */
  readonly partNumber: string;
  readonly maker: string;
  /** Kind, tolerance and rating, in ASCII, for a parts list. */
  readonly description: string;
}

export function partOf({ loading }: Spec, valuePf: number): Part {
  const part = circuitOf(loading as ChipLoading, valuePf);
  const description =
    `C0G RF capacitor, ${gradesFor(valuePf)[0].label.replace('±', '+/-')}; ` +
    `designed for ESL ${decimal(part.eslNh)} nH and ESR ${decimal(part.esrOhm)} ohm`;
  return { ...part, partNumber: '', maker: '', description };
}
