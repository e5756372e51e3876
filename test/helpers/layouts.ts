import { holeFree, regionOf } from '../../src/geometry/polygons.js';
import { centreOf, rectangle } from '../../src/geometry/shapes.js';
import { quick } from './designs.js';

export const HOSTILE = `=1+1 "a" 'b' <script>alert(1)</script> *%\\ ) | """ µ`;

/** The design with these members changed in every capacitor. */
export const withParts = (design, changes) => ({
  ...design,
  layout: { ...design.layout, capacitors: design.layout.capacitors.map((part) => ({ ...part, ...changes })) },
});

/** A ring with a third arm along x = 0, and a larger capacitor at each end of it: two holes, and six parts. It is not tuned. */
export function twoSections(keys = {}) {
  const design = quick({ frequency: '1.5 GHz', ...keys });
  const { layout } = design;
  const { cell } = layout;
  const [shift] = centreOf(layout.capacitors[1].gap);
  const moved = (r) => rectangle(r.x0 - shift, r.y0, r.x1 - shift, r.y1);
  const half = (r) => ({ ...r, x0: 0 });
  const land = (ref, { net, copper, opening }) => ({ ref, net, copper: moved(copper), opening: moved(opening) });
  const parts = layout.capacitors.slice(1, 3).map((part, index) => {
    const ref = `C${5 + index}`;
    return {
      ...part,
      ref,
      valuePf: 5.6,
      gap: moved(part.gap),
      signal: land(ref, part.signal),
      ground: land(ref, part.ground),
    };
  });
  const arm = { ...parts[0].signal.copper, y0: parts[1].signal.copper.y0 };
  const islands = layout.grounds.slice(1, 3).map(moved);
  const vias = layout.vias.filter(({ x }) => x > 0).map((via) => ({ ...via, x: via.x - shift }));
  const signal = [...cell.signal, { ...half(arm), y0: 0 }];
  return {
    ...design,
    layout: {
      ...layout,
      signal: holeFree(regionOf([...layout.signal, arm])),
      grounds: [...layout.grounds, ...islands],
      vias: [...layout.vias, ...vias],
      capacitors: [...layout.capacitors, ...parts],
      window: [],
      cell: {
        ...cell,
        signal,
        copper: [...new Set([...signal, ...cell.copper]), half(islands[0])],
        vias: [...cell.vias, ...vias.filter(({ x, y }) => x > 0 && y > 0)],
      },
    },
  };
}

/** A CSV file's rows, by the names in its first line. */
export function csvRows(text) {
  const [head, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) =>
      [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(
        ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
      ),
    );
  return rows.map((row) => Object.fromEntries(row.map((cell, column) => [head[column], cell])));
}
