/** What a spec can name, as `branchline list` shows it. */

import { FINISHES } from '../spec/board.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../spec/presets/boards.js';
import { CONNECTORS } from '../spec/presets/connectors.js';
import { SERIES } from '../spec/presets/series.js';
import { resolveFab, resolveSubstrate } from '../spec/resolve/board.js';
import { boardThicknessMm } from '../spec/stack-up.js';
import { rangeOf } from './capacitors/series.js';

/** Each `name` is a value for the spec's `substrate`, `fab`, `connectors` or `loading.part`. */
export interface Presets {
  readonly substrates: readonly {
    readonly name: string;
    readonly material: string;
    readonly permittivity: number;
    /** Where the permittivity and the loss tangent were stated. Without it they hold at any frequency. */
    readonly statedAtHz?: number;
    readonly lossTangent: number;
    /** Of the dielectric under the coupler. */
    readonly heightMm: number;
    readonly layers: number;
    /** Of the finished board. */
    readonly thicknessMm: number;
  }[];
  readonly fabs: readonly {
    readonly name: string;
    readonly minTraceMm: number;
    readonly minSpaceMm: number;
    readonly viaDrillMm: number;
    readonly viaPadMm: number;
    readonly edgeClearanceMm: number;
    /** The default comes first. */
    readonly finishes: readonly string[];
  }[];
  readonly connectors: readonly {
    readonly name: string;
    readonly maker: string;
    readonly partNumber: string;
    readonly impedanceOhm: number;
    /** The thickness of board that it is made for. */
    readonly boardMm: number;
  }[];
  readonly capacitors: readonly {
    readonly name: string;
    readonly maker: string;
    readonly package: string;
    readonly volts: number;
    /** Rising. */
    readonly valuesPf: readonly number[];
    /** The letters of the tolerances that are sold. */
    readonly grades: readonly string[];
    readonly highQ: boolean;
    /** Whether its part numbers were checked against the maker's own list. */
    readonly confirmed: boolean;
  }[];
}

export const listPresets = (): Presets => ({
  substrates: [...SUBSTRATE_PRESETS.keys()].map((name) => {
    const substrate = resolveSubstrate({ preset: name });
    const { material, permittivity, lossTangent, heightMm, layers } = substrate;
    const statedAtHz = substrate.stated?.frequencyHz ?? substrate.permittivityAtHz;
    return {
      name,
      material,
      permittivity,
      statedAtHz,
      lossTangent,
      heightMm,
      layers,
      thicknessMm: boardThicknessMm(substrate),
    };
  }),
  fabs: [...FAB_PRESETS.keys()].map((name) => {
    const { minTraceMm, minSpaceMm, viaDrillMm, viaPadMm, edgeClearanceMm, finishes } = resolveFab({ preset: name });
    return {
      name,
      minTraceMm,
      minSpaceMm,
      viaDrillMm,
      viaPadMm,
      edgeClearanceMm,
      finishes: [...(finishes ?? FINISHES)],
    };
  }),
  connectors: [...CONNECTORS.values()].map(({ name, maker, partNumber, impedanceOhm, boardMm }) => ({
    name,
    maker,
    partNumber,
    impedanceOhm,
    boardMm,
  })),
  capacitors: [...SERIES.keys()].map((name) => {
    const { maker, package: size, volts, valuesPf, sold, highQ, unconfirmed } = rangeOf(name);
    return {
      name,
      maker,
      package: size,
      volts,
      valuesPf: [...valuesPf],
      grades: [...sold.keys()],
      highQ,
      confirmed: !unconfirmed,
    };
  }),
});
