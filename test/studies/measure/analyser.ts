import { add, complex, multiply, polar } from '../../../src/support/math/complex.js';
import { seededRandom } from '../../../src/support/math/random.js';
import { toMatrix } from '../../../src/synthesis/response.js';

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
  name: `board.s${order.length}p`,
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

const polarOf = ({ re, im }) => [20 * Math.log10(Math.hypot(re, im)), (180 * Math.atan2(im, re)) / Math.PI];

/** Four files as a two-port Keysight PNA saves them, one trace each: every transmission is S21 in its headings. */
export const keysightCsv = (points, { phase = true } = {}) =>
  [0, 1, 2, 3].map((to) => {
    const trace = to === 0 ? 'S11' : 'S21';
    const cut = (cells) => cells.slice(0, phase ? 3 : 2).join();
    const rows = points.map(({ hz, s }) => cut([hz, ...polarOf(s[to][0]).map((value) => value.toFixed(6))]));
    const headings = cut(['Freq(Hz)', `${trace} Log Mag(dB)`, `${trace} Phase(°)`]);
    const lines = ['!CSV A.01.01', '!Source: Standard', '', 'BEGIN CH1_DATA', headings, ...rows, 'END', ''];
    return { name: `hybrid_S${to + 1}1.csv`, content: lines.join('\r\n') };
  });

/** The first column as a four-port Rohde & Schwarz analyser saves it, with decimal commas. */
export function rohdeCsv(points) {
  const headings = [1, 2, 3, 4].map((to) => `re:Trc${to}_S${to}1;im:Trc${to}_S${to}1;`).join('');
  const rows = points.map(({ hz, s }) =>
    [hz, ...s.flatMap(([{ re, im }]) => [re, im])]
      .map((value) => `${value.toExponential(9).replace('.', ',')};`)
      .join(''),
  );
  return { name: 'sweep.csv', content: ['# Version 1.00', '#', `freq[Hz];${headings}`, ...rows, ''].join('\r\n') };
}

/** A one-way sweep from port 1 to port `b` in any format, with `filler` for S12 and S22. */
export function oneWay(points, b, format, filler) {
  const write = (value) => {
    const [db, degrees] = polarOf(value);
    return { DB: `${db} ${degrees}`, MA: `${10 ** (db / 20)} ${degrees}`, RI: pairs([value]) }[format];
  };
  const lines = points.map(({ hz, s }) => `${hz} ${write(s[0][0])} ${write(s[b - 1][0])} ${filler} ${filler}\n`);
  return { name: `P1P${b}.s2p`, content: `# Hz S ${format} R 50\n${lines.join('')}` };
}

/** The points with one S-parameter, from port 1 to port `to`, changed. */
export const changed = (points, to, change) =>
  points.map(({ hz, s }, n) => ({ hz, s: s.with(to - 1, s[to - 1].with(0, change(s[to - 1][0], n, hz))) }));
