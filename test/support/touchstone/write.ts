/** Made-up Touchstone files in every dialect, with the numbers that they hold. Shares nothing with the reader. */
export function madeUp(random) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const [ports, points, version] = [pick(1, 2, 2, 2, 3, 4, 5), pick(1, 2, 6, 9), pick(1, 2)];
  const [unit, unitHz] = pick(['Hz', 1], ['khz', 1e3], ['MHZ', 1e6], ['GHz', 1e9], ['', 1e9]);
  const format = pick('RI', 'ma', 'dB', '');
  const shape = version === 2 ? pick('Full', 'Lower', 'Upper') : 'Full';
  const order = version === 2 ? pick('12_21', '21_12') : '21_12';
  const [point, gap] = pick(['.', ' '], ['.', '\t'], ['.', ', '], ['.', ','], [',', '\t'], [',', '  ']);
  const ohm = pick(50, 75, 12.5);
  const each = [...Array(ports).keys()];
  const referenceOhm = each.map((port) => (version === 2 ? ohm + port : ohm));
  const start = pick(0, 1);
  const frequencies = Array.from({ length: points }, (_, index) => start + index * 0.25);
  const s = frequencies.map(() => {
    const full = each.map(() => each.map(() => ({ re: random() - 0.5, im: random() - 0.5 })));
    return shape === 'Full' ? full : each.map((i) => each.map((j) => full[Math.min(i, j)][Math.max(i, j)]));
  });

  const number = (value) => value.toExponential(12).replace('.', point);
  const pair = ({ re, im }) => {
    const [size, angle] = [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];
    return (format === 'RI' ? [re, im] : [format === 'dB' ? 20 * Math.log10(size) : size, angle]).map(number);
  };
  const wrap = pick(2, 4, 4, 99);
  const blocks = s.map((matrix, index) => {
    const turned = ports === 2 && order === '21_12' && shape === 'Full';
    let rows = each.map((i) =>
      each
        .filter((j) => shape === 'Full' || (shape === 'Lower' ? j <= i : j >= i))
        .map((j) => pair(turned ? matrix[j][i] : matrix[i][j])),
    );
    if (ports === 2) rows = [rows.flat()];
    const lines = rows.flatMap((row) =>
      Array.from({ length: Math.ceil(row.length / wrap) }, (_, n) => row.slice(n * wrap, (n + 1) * wrap).flat()),
    );
    lines[0].unshift(number(frequencies[index]));
    return lines.map((line) => line.join(gap) + pick('', '', ' ! µ # [x]'));
  });
  if (random() < 0.3) blocks.reverse();
  const noise = ports === 2 && random() < 0.4 ? [0, 1].map((at) => [at, 0.7, 0.6, 69, 0.4].map(number).join(gap)) : [];
  const options = `# ${unit} S ${format} R ${String(ohm).replace('.', point)}`;
  const header =
    version === 1
      ? [options]
      : [
          '[Version] 2.0',
          options,
          `[Number of Ports] ${ports}`,
          ...(ports === 2 ? [`[Two-Port Data Order] ${order}`] : []),
          `[Number of Frequencies] ${points}`,
          `[Reference]${pick(' ', '\n')}${referenceOhm.join(pick(' ', '\n'))}`,
          `[Matrix Format] ${shape}`,
          '[Begin Information]\nanything 1 2\n[End Information]',
          '[Network Data]',
        ];
  const tail = version === 1 ? noise : [...(noise.length ? ['[Noise Data]', ...noise] : []), '[End]'];
  return {
    text: `${['! 25 °C', ...header, ...blocks.flat(), ...tail].join('\n')}\n`,
    name: version === 1 ? pick(`a.s${ports}p`, `A.S${ports}P`, 'a.txt') : 'a.ts',
    expected: { ports, frequenciesHz: frequencies.map((value) => value * unitHz), s, referenceOhm },
  };
}

export const ENCODINGS = [
  (text) => text,
  (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  (text) => Buffer.from(`${text.replaceAll('\n', '\r')}\x1a`, 'latin1'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** The largest difference between two sets of matrices. */
export function distance(s, other) {
  const [a, b] = [s.flat(2), other.flat(2)];
  if (a.length !== b.length) return Number.POSITIVE_INFINITY;
  return a.reduce((most, { re, im }, index) => Math.max(most, Math.hypot(re - b[index].re, im - b[index].im)), 0);
}
