import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const COLOURS = { air: 0xffffff, trace: 0xff0000, ground: 0x00ff00, laminate: 0x123456, mask: 0x654321 };

/** A 24-bit bitmap, whose first row is the bottom one. */
function bitmap(columns, rows, colourAt) {
  const stride = 4 * Math.ceil((3 * columns) / 4);
  const file = Buffer.alloc(54 + stride * rows);
  file.write('BM');
  for (const [offset, value] of [
    [2, file.length],
    [10, 54],
    [14, 40],
    [18, columns],
    [22, rows],
    [26, 1 + (24 << 16)],
    [34, stride * rows],
  ])
    file.writeUInt32LE(value, offset);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      file.writeUIntLE(colourAt(column, row), 54 + row * stride + 3 * column, 3);
  return file;
}

/** atlc's inductance (nH/m) and elastance (m/pF) of a trace in a grounded box that stands `marginMm` off it, or `sideMm` at its sides, with any pour or lid. */
export function atlc(
  folder,
  { widthMm, heightMm, copperMm, topNarrowerMm = 0, permittivity, mask, solderMask, pourGapMm, lidHeightMm },
  pixelMm,
  marginMm,
  sideMm = marginMm,
) {
  const pixels = (mm) => Math.round(mm / pixelMm);
  const [w, h, t, margin, side] = [widthMm, heightMm, copperMm, marginMm, sideMm].map(pixels);
  const [beside, over] = mask === 'covered' ? [solderMask.onLaminateMm, solderMask.onCopperMm].map(pixels) : [0, 0];
  const [columns, rows] = [w + 2 * side + 2, h + (lidHeightMm ? pixels(lidHeightMm) : margin) + 2];
  const colourAt = (column, row) => {
    const up = row - h;
    const sloped = (pixels(topNarrowerMm) * Math.min(1, (up - 0.5) / t)) / 2;
    const out = Math.max(side + 1 - column, column - side - w) + Math.round(sloped);
    if (row === 0 || row === rows - 1 || column === 0 || column === columns - 1) return COLOURS.ground;
    if (up <= 0) return COLOURS.laminate;
    if (out <= 0 && up <= t) return COLOURS.trace;
    if (pourGapMm && out > pixels(pourGapMm) && up <= t) return COLOURS.ground;
    return up <= beside || (out <= over && up <= t + over) ? COLOURS.mask : COLOURS.air;
  };
  writeFileSync(join(folder, 'line.bmp'), bitmap(columns, rows, colourAt));
  const dielectrics = ['-d', `123456=${permittivity}`, '-d', `654321=${solderMask.permittivity}`];
  const printed = execFileSync('atlc', ['-s', '-S', '-c', '0.00001', ...dielectrics, 'line.bmp'], {
    cwd: folder,
    encoding: 'utf8',
  });
  const [ohm, speed] = [/Zo=\s*([\d.]+)/, /v=\s*([\d.e+]+)/].map((pattern) => Number(pattern.exec(printed)[1]));
  return { inductance: (1e9 * ohm) / speed, elastance: 1e-12 * ohm * speed };
}

/**
 * The line in open space, on an infinitely fine grid. The pixels' error lies at the trace's edges and the box's far
 * from them, so in inductance and in elastance the two add. The first is extrapolated from three pixel sizes in the
 * smallest box. The second comes from ever larger boxes, each step `[pixelMm, marginMm]`, and falls as the box's area.
 */
export function atlcInOpenSpace(folder, line, boxes) {
  const known = new Map();
  const run = (pixelMm, marginMm) => {
    const key = [pixelMm, marginMm].join();
    if (!known.has(key)) known.set(key, atlc(folder, line, pixelMm, marginMm));
    return known.get(key);
  };
  const [[pixelMm, marginMm], ...larger] = boxes;
  const [before, last] = boxes.slice(-2).map(([, margin]) => (margin + line.heightMm) * (2 * margin + line.widthMm));
  const [inductance, elastance] = ['inductance', 'elastance'].map((key) => {
    const [coarse, middle, fine] = [1, 2, 4].map((parts) => run(pixelMm / parts, marginMm)[key]);
    const resolved = fine - (fine - middle) ** 2 / (fine - 2 * middle + coarse);
    const steps = larger.map(([pixel, margin], n) => run(pixel, margin)[key] - run(pixel, boxes[n][1])[key]);
    return steps.reduce((total, step) => total + step, resolved + (steps.at(-1) * before) / (last - before));
  });
  return {
    impedanceOhm: Math.sqrt(1e3 * inductance * elastance),
    effectivePermittivity: (1e-21 * 299_792_458 ** 2 * inductance) / elastance,
  };
}
