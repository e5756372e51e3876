import alumina from '../../../substrates/alumina.json' with { type: 'json' };
import genericFab from '../../../substrates/fabs/generic.json' with { type: 'json' };
import jlcpcb2lFab from '../../../substrates/fabs/jlcpcb-2l.json' with { type: 'json' };
import jlcpcb4lFab from '../../../substrates/fabs/jlcpcb-4l.json' with { type: 'json' };
import oshpark2lFab from '../../../substrates/fabs/oshpark-2l.json' with { type: 'json' };
import oshpark4lFab from '../../../substrates/fabs/oshpark-4l.json' with { type: 'json' };
import fr4 from '../../../substrates/fr4.json' with { type: 'json' };
import gaas from '../../../substrates/gaas.json' with { type: 'json' };
import jlcpcb2l from '../../../substrates/jlcpcb-2l.json' with { type: 'json' };
import jlcpcb7628 from '../../../substrates/jlcpcb-7628.json' with { type: 'json' };
import oshpark2l from '../../../substrates/oshpark-2l.json' with { type: 'json' };
import oshpark4l from '../../../substrates/oshpark-4l.json' with { type: 'json' };
import ro3003 from '../../../substrates/ro3003.json' with { type: 'json' };
import ro3010 from '../../../substrates/ro3010.json' with { type: 'json' };
import ro4003c from '../../../substrates/ro4003c.json' with { type: 'json' };
import ro4350b from '../../../substrates/ro4350b.json' with { type: 'json' };
import rt5880 from '../../../substrates/rt5880.json' with { type: 'json' };
import rt6010 from '../../../substrates/rt6010.json' with { type: 'json' };

/** A data file holds the keys of an inline `substrate`, and these. */
interface LaminateFile {
  readonly material: string;
  /** Makes one preset of each thickness sold, from the keys that differ. */
  readonly sizes?: Readonly<Record<string, object>>;
  /** The one fab that sells this board. */
  readonly fab?: string;
  /** The finish to prefer, where the fab sells it. */
  readonly finish?: string;
}

const LAMINATES: Readonly<Record<string, LaminateFile>> = {
  fr4,
  'jlcpcb-2l': jlcpcb2l,
  'jlcpcb-7628': jlcpcb7628,
  'oshpark-2l': oshpark2l,
  'oshpark-4l': oshpark4l,
  ro4003c,
  ro4350b,
  ro3003,
  ro3010,
  rt5880,
  rt6010,
  alumina,
  gaas,
};

interface SubstratePreset extends Pick<LaminateFile, 'fab' | 'finish'> {
  readonly keys: {
    readonly material: string;
    readonly height?: string;
    readonly copper?: string;
    /** Present where the laminate is sold by its finished thickness. */
    readonly thickness?: string;
    readonly stack?: readonly object[];
  };
}

export const SUBSTRATE_PRESETS: ReadonlyMap<string, SubstratePreset> = new Map(
  Object.entries(LAMINATES).flatMap(([name, { sizes, fab, finish, ...keys }]): [string, SubstratePreset][] =>
    sizes
      ? Object.entries(sizes).map(([size, own]) => [`${name}-${size}`, { keys: { ...keys, ...own }, fab, finish }])
      : [[name, { keys, fab, finish }]],
  ),
);

/** A data file holds the keys of an inline `fab`, its wider limits for heavy copper, lightest first, and the
 * cross-section that it makes of each weight, where it publishes one. */
interface FabFile {
  readonly name: string;
  readonly heavyCopper?: readonly object[];
  readonly profiles?: readonly object[];
}

export const FAB_PRESETS: ReadonlyMap<string, FabFile> = new Map<string, FabFile>([
  ['generic', genericFab],
  ['jlcpcb-2l', jlcpcb2lFab],
  ['jlcpcb-4l', jlcpcb4lFab],
  ['oshpark-2l', oshpark2lFab],
  ['oshpark-4l', oshpark4lFab],
]);
