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

export const totalArea = (polygons) => polygons.reduce((total, polygon) => total + shoelace(polygon), 0);

export const inside = (polygon, x, y) =>
  polygon.filter(([ax, ay], i) => {
    const [bx, by] = polygon[(i + 1) % polygon.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  }).length %
    2 ===
  1;
