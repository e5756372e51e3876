/** Plain geometry, kept apart from the product's own. */
export const shoelace = (points) =>
  Math.abs(
    points.reduce(
      (total, [x, y], i) => total + x * points[(i + 1) % points.length][1] - y * points[(i + 1) % points.length][0],
      0,
    ),
  ) / 2;

export const corners = ({ x0, y0, x1, y1 }) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const topPolygons = ({ signal, grounds }) => [...signal, ...grounds.map(corners)];

/** The area that rectangles cover, however they overlap. */
export function coveredArea(rectangles) {
  const [xs, ys] = ['x', 'y'].map((axis) =>
    [...new Set(rectangles.flatMap((r) => [r[`${axis}0`], r[`${axis}1`]]))].sort((a, b) => a - b),
  );
  let total = 0;
  for (let i = 1; i < xs.length; i++)
    for (let j = 1; j < ys.length; j++)
      if (rectangles.some((r) => r.x0 < xs[i] && r.x1 >= xs[i] && r.y0 < ys[j] && r.y1 >= ys[j]))
        total += (xs[i] - xs[i - 1]) * (ys[j] - ys[j - 1]);
  return total;
}

export const topArea = ({ signal, grounds }) => totalArea(signal) + coveredArea(grounds);

export const totalArea = (polygons) => polygons.reduce((total, polygon) => total + shoelace(polygon), 0);

export const inside = (polygon, x, y) =>
  polygon.filter(([ax, ay], i) => {
    const [bx, by] = polygon[(i + 1) % polygon.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  }).length %
    2 ===
  1;
