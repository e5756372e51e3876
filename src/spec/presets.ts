import alumina from '../../substrates/alumina.json' with { type: 'json' };
import genericFab from '../../substrates/fabs/generic.json' with { type: 'json' };
import jlcpcb2lFab from '../../substrates/fabs/jlcpcb-2l.json' with { type: 'json' };
import oshpark2lFab from '../../substrates/fabs/oshpark-2l.json' with { type: 'json' };
import oshpark4lFab from '../../substrates/fabs/oshpark-4l.json' with { type: 'json' };
import fr4 from '../../substrates/fr4.json' with { type: 'json' };
import gaas from '../../substrates/gaas.json' with { type: 'json' };
import jlcpcb2l from '../../substrates/jlcpcb-2l.json' with { type: 'json' };
import jlcpcb7628 from '../../substrates/jlcpcb-7628.json' with { type: 'json' };
import oshpark2l from '../../substrates/oshpark-2l.json' with { type: 'json' };
import oshpark4l from '../../substrates/oshpark-4l.json' with { type: 'json' };
import ro3003 from '../../substrates/ro3003.json' with { type: 'json' };
import ro3010 from '../../substrates/ro3010.json' with { type: 'json' };
import ro4003c from '../../substrates/ro4003c.json' with { type: 'json' };
import ro4350b from '../../substrates/ro4350b.json' with { type: 'json' };
import rt5880 from '../../substrates/rt5880.json' with { type: 'json' };
import rt6010 from '../../substrates/rt6010.json' with { type: 'json' };

/** A data file holds the keys of an inline `substrate`; `heights` makes one preset of each thickness sold. */
const LAMINATES: Readonly<
  Record<string, { readonly material: string; readonly heights?: Readonly<Record<string, string>> }>
> = {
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

export const SUBSTRATE_PRESETS: ReadonlyMap<string, object> = new Map(
  Object.entries(LAMINATES).flatMap(([name, { heights, ...keys }]): [string, object][] =>
    heights
      ? Object.entries(heights).map(([size, height]) => [`${name}-${size}`, { ...keys, height }])
      : [[name, keys]],
  ),
);

export const FAB_PRESETS: ReadonlyMap<string, object> = new Map([
  ['generic', genericFab],
  ['jlcpcb-2l', jlcpcb2lFab],
  ['oshpark-2l', oshpark2lFab],
  ['oshpark-4l', oshpark4lFab],
]);
