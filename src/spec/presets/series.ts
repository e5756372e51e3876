import c0g0201 from '../../../parts/kemet-c0g-0201.json' with { type: 'json' };
import c0g0402 from '../../../parts/kemet-c0g-0402.json' with { type: 'json' };
import c0g0603 from '../../../parts/kemet-c0g-0603.json' with { type: 'json' };
import c0g0805 from '../../../parts/kemet-c0g-0805.json' with { type: 'json' };
import gjm03 from '../../../parts/murata-gjm03.json' with { type: 'json' };
import gjm15 from '../../../parts/murata-gjm15.json' with { type: 'json' };
import gqm03 from '../../../parts/murata-gqm03.json' with { type: 'json' };
import gqm15 from '../../../parts/murata-gqm15.json' with { type: 'json' };
import gqm18 from '../../../parts/murata-gqm18.json' with { type: 'json' };
import gqm21 from '../../../parts/murata-gqm21.json' with { type: 'json' };
import gqm22 from '../../../parts/murata-gqm22.json' with { type: 'json' };
import np01206 from '../../../parts/yageo-np0-1206.json' with { type: 'json' };
import type { PackageName } from './packages.js';

/** EIA's letters, tightest first. The first four are in pF, for parts under 10 pF; the rest are in percent. */
export const GRADE_LETTERS = ['W', 'B', 'C', 'D', 'F', 'G', 'J', 'K'] as const;
export type GradeLetter = (typeof GRADE_LETTERS)[number];

/** A maker's range of capacitors in one package, as its data file has it. */
export interface Series {
  readonly maker: string;
  readonly series: string;
  readonly package: PackageName;
  readonly volts: number;
  readonly highQ: boolean;
  /** Its numbers follow the maker's ordering code, but were not checked against a list of what is made. */
  readonly unconfirmed?: boolean;
  /** The part number, with `{value}` and `{grade}` to fill in. */
  readonly number: string;
  /** The values sold in each grade, in pF. `1-9.9` stands for every tenth between. */
  readonly grades: Readonly<Partial<Record<GradeLetter, string>>>;
  /** Its entries in parts/excess-inductance.json and parts/esr.json. */
  readonly inductance: string;
  readonly esr: string;
  readonly source: string;
}

/** A package's default is its first series that reaches the value. */
export const SERIES: ReadonlyMap<string, Series> = new Map(
  Object.entries({
    'murata-gjm03': gjm03,
    'murata-gqm03': gqm03,
    'murata-gjm15': gjm15,
    'murata-gqm15': gqm15,
    'murata-gqm18': gqm18,
    'murata-gqm21': gqm21,
    'murata-gqm22': gqm22,
    'kemet-c0g-0201': c0g0201,
    'kemet-c0g-0402': c0g0402,
    'kemet-c0g-0603': c0g0603,
    'kemet-c0g-0805': c0g0805,
    'yageo-np0-1206': np01206,
  } as Record<string, Series>),
);
