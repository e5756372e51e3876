/** A nodal solve of one ring or two that shares no code with the product. Complex numbers are [re, im]. */
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = ([a, b], [c, d]) => times([a, b], [c / (c * c + d * d), -d / (c * c + d * d)]);

/** S11, S21, S31 and S41 of the ideal circuit, with its own capacitor, in pF, at each corner. */
export function nodalSolve(circuit, frequencyHz, capacitorsPf = [0, 1, 2, 3].map(() => circuit.capacitancePf)) {
  const z0 = circuit.impedanceOhm;
  const { middle } = circuit;
  const loads = middle ? [...capacitorsPf, middle.capacitancePf, middle.capacitancePf] : capacitorsPf;
  const count = loads.length;
  const rows = loads.map((pf, i) =>
    Array.from({ length: count + 1 }, (_, j) =>
      i === j ? [i < 4 ? 1 / z0 : 0, 2 * Math.PI * frequencyHz * pf * 1e-12] : [j === count && i === 0 ? 2 / z0 : 0, 0],
    ),
  );
  const series = middle
    ? [
        [0, 4],
        [4, 1],
        [3, 5],
        [5, 2],
      ]
    : [
        [0, 1],
        [3, 2],
      ];
  for (const [a, b, arm] of [
    ...series.map((ends) => [...ends, 'series']),
    [0, 3, 'shunt'],
    [1, 2, 'shunt'],
    ...(middle ? [[4, 5, 'middle']] : []),
  ]) {
    const { impedanceOhm: z, angleDeg } = circuit[arm];
    const theta = (angleDeg * Math.PI * frequencyHz) / (180 * circuit.frequencyHz);
    for (const [i, j] of [
      [a, b],
      [b, a],
    ]) {
      rows[i][i][1] -= 1 / (z * Math.tan(theta));
      rows[i][j][1] += 1 / (z * Math.sin(theta));
    }
  }
  for (let k = 0; k < count; k++) {
    rows[k] = rows[k].map((value, _, row) => over(value, row[k]));
    for (let i = 0; i < count; i++) {
      if (i !== k)
        rows[i] = rows[i].map((value, j, row) => value.map((part, n) => part - times(row[k], rows[k][j])[n]));
    }
  }
  return rows.slice(0, 4).map((row, port) => ({ re: row[count][0] - (port === 0 ? 1 : 0), im: row[count][1] }));
}

export const worstDifference = ({ s11, s21, s31, s41 }, column) =>
  Math.max(...[s11, s21, s31, s41].map((value, n) => Math.hypot(value.re - column[n].re, value.im - column[n].im)));
