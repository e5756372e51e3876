import { toMatrix } from '../../src/analysis/response.js';
import { add, complex, multiply, polar } from '../../src/math/complex.js';
import { seededRandom } from '../../src/math/random.js';

export const ADAPTERS = { delaysPs: [62, 75, 68, 90], lossesDb: [0.05, 0.08, 0.06, 0.1] };

/** What an analyser would see of a sweep: whole matrices, through an adapter on each port, with noise of `noise` in S. */
export function observe(sweep, { delaysPs = [0, 0, 0, 0], lossesDb = [0, 0, 0, 0], noise = 0, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const hiss = () => polar(noise * Math.sqrt(-Math.log(1 - random())), 2 * Math.PI * random());
  return sweep.map(({ frequencyHz: hz, ...response }) => {
    const adapter = (port) => polar(10 ** (-lossesDb[port] / 20), -2e-12 * Math.PI * hz * delaysPs[port]);
    const seen = (value, to, from) => add(multiply(value, multiply(adapter(to), adapter(from))), hiss());
    return { hz, s: toMatrix(response).map((row, to) => row.map((value, from) => seen(value, to, from))) };
  });
}

const pairs = (values) => values.map(({ re, im }) => `${re.toFixed(7)} ${im.toFixed(7)}`).join(' ');

/** `order` has the board's port at each of the file's. */
export const fourPort = (points, order = [1, 2, 3, 4], ohm = 50) => ({
  name: 'board.s4p',
  content: `# Hz S RI R ${ohm}\n${points
    .map(({ hz, s }) => `${hz} ${order.map((to) => pairs(order.map((from) => s[to - 1][from - 1]))).join('\n')}\n`)
    .join('')}`,
});

export function twoPort(points, a, b, { name = `P${a}P${b}.s2p`, oneWay = false, ohm = 50 } = {}) {
  const [i, j] = [a - 1, b - 1];
  const back = (s) => (oneWay ? [complex(0), complex(0)] : [s[i][j], s[j][j]]);
  const lines = points.map(({ hz, s }) => `${hz} ${pairs([s[i][i], s[j][i], ...back(s)])}\n`);
  return { name, content: `# Hz S RI R ${ohm}\n${lines.join('')}` };
}

/** Three sweeps from port 1, with S12 and S22 zero. */
export const nanoVna = (points) => [2, 3, 4].map((b) => twoPort(points, 1, b, { name: `s${b}1.s2p`, oneWay: true }));
