// One quadrant of a ring with serpentine arms and a capacitor at its corner: the solver's hardest everyday load.

const box = (x0, y0, x1, y1) => ({ x0, y0, x1, y1 });

/** Rectangles along a path of square bends, cut at the mirror planes. */
function trace(points, widthMm) {
  const half = widthMm / 2;
  return points.slice(1).map(([x, y], n) => {
    const [xs, ys] = [
      [x, points[n][0]],
      [y, points[n][1]],
    ];
    const [x0, y0] = [xs, ys].map((ends) => Math.max(0, Math.min(...ends) - half));
    return box(x0, y0, Math.max(...xs) + half, Math.max(...ys) + half);
  });
}

/** Points [along, across] of a serpentine that starts on a mirror plane and ends on its `outer` side. */
function serpentine(legs, pitchMm, inner, outer) {
  const side = (n) => ((legs - n) % 2 === 0 ? outer : inner);
  const turns = Array.from({ length: legs }, (_, n) => [n, n + 1].map((end) => [(n + 0.5) * pitchMm, side(end)]));
  return [[0, side(0)], ...turns.flat()];
}

/** The series arm's legs run along y, near the middle; the shunt arm's run along x, beside them. */
export function foldedCopper({
  traceMm = 0.3,
  spaceMm = 0.8,
  legs = [4, 5],
  legMm = [9.3, 8],
  feedMm = 3,
  heightMm = 1.6,
} = {}) {
  const pitchMm = traceMm + spaceMm;
  const x = (legs[0] + 0.5) * pitchMm + legMm[1];
  const y = Math.max(legMm[0] + pitchMm, (legs[1] + 0.5) * pitchMm + feedMm / 2);
  const series = serpentine(legs[0], pitchMm, y - legMm[0], y);
  const shunt = serpentine(legs[1], pitchMm, x - legMm[1], x).map(([along, across]) => [across, along]);
  const [left, top, port] = [x - traceMm / 2, y + feedMm / 2, { x: x + 1.5 + 3 * heightMm, y, widthMm: feedMm }];
  return {
    copper: [
      ...trace([...series, [x, y]], traceMm),
      ...trace([...shunt, [x, y]], traceMm),
      box(left, y - feedMm / 2, port.x, top),
      box(left - 0.75, top + 0.42, left + 1.37, top + 1.12),
    ],
    vias: [-0.4, 1.02].map((offset) => ({ x: left + offset, y: top + 0.77, drillMm: 0.3 })),
    gaps: [{ ...box(left, top, left + 0.62, top + 0.42), along: 'y' }],
    port,
  };
}
