import amphenol132289 from '../../../connectors/amphenol-132289.json' with { type: 'json' };
import johnson801 from '../../../connectors/johnson-142-0701-801.json' with { type: 'json' };
import johnson831 from '../../../connectors/johnson-142-0701-831.json' with { type: 'json' };
import johnson881 from '../../../connectors/johnson-142-0701-881.json' with { type: 'json' };
import samtecEm1 from '../../../connectors/samtec-sma-j-p-h-st-em1.json' with { type: 'json' };
import { leastBy } from '../../support/math/scalar.js';
import type { Substrate } from '../board.js';
import { boardThicknessMm } from '../stack-up.js';

/** An edge-launch jack whose legs straddle the board, as its data file has it. Offsets are from the pin's axis. */
export interface ConnectorType {
  readonly name: string;
  readonly maker: string;
  readonly partNumber: string;
  readonly impedanceOhm: number;
  /** The thickness of board that its slot is made for. */
  readonly boardMm: number;
  /** The round pin that lies on the board, and the narrowest land that it can be soldered to. */
  readonly pin: { readonly diameterMm: number; readonly lengthMm: number; readonly landMm: number };
  readonly legs: { readonly offsetMm: number; readonly sideMm: number };
  readonly groundLands: { readonly offsetMm: number; readonly widthMm: number; readonly lengthMm: number };
  /** The diameters of the line inside it, where that meets the board. */
  readonly coax: { readonly innerMm: number; readonly outerMm: number };
  readonly source: string;
  /** Keys whose values are typical of the kind, and not this part's data. */
  readonly estimated: readonly string[];
}

/** The cross-section of the board under a connector's pin. */
export interface LaunchSizes {
  readonly landWidthMm: number;
  /** Between the land and the grounded copper on either side. */
  readonly groundGapMm: number;
  /** The width of the slot in the ground planes under the land, or zero. */
  readonly cutOutMm: number;
}

/** Of those that suit a board equally, the first is chosen. */
export const CONNECTORS: ReadonlyMap<string, ConnectorType> = new Map(
  Object.entries({
    'johnson-142-0701-881': johnson881,
    'johnson-142-0701-831': johnson831,
    'johnson-142-0701-801': johnson801,
    'amphenol-132289': amphenol132289,
    'samtec-sma-j-p-h-st-em1': samtecEm1,
  }).map(([name, data]) => [name, { name, ...data }]),
);

/** From the pin's axis to the lands of the legs. */
export const legLandsMm = ({ groundLands }: ConnectorType): number => groundLands.offsetMm - groundLands.widthMm / 2;

/** A slot is a little wider than the board that it is made for, and solder bridges a little less. */
const PLAY_MM = { thicker: 0.11, thinner: 0.15 };

export type Fit = 'fits' | 'shim' | 'too thick';

export function fitOf({ boardMm }: ConnectorType, substrate: Substrate): Fit {
  const excessMm = boardThicknessMm(substrate) - boardMm;
  return excessMm > PLAY_MM.thicker ? 'too thick' : -excessMm > PLAY_MM.thinner ? 'shim' : 'fits';
}

/** The one that is named; or else the narrowest slot that takes the board, or the widest if none does. */
export function connectorOf({ connector, substrate }: { connector?: string; substrate: Substrate }): ConnectorType {
  return (
    CONNECTORS.get(connector ?? '') ??
    leastBy([...CONNECTORS.values()], (type) =>
      fitOf(type, substrate) === 'too thick' ? 1e3 - type.boardMm : type.boardMm,
    )
  );
}
