import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILD_DEFAULT, findDesign } from '../../src/design/search/find.js';
import { topMaskOf } from '../../src/geometry/board/layers.js';
import { landsOf } from '../../src/geometry/board/layout.js';
import { captionOf, drawReferences, wrap } from '../../src/geometry/board/legend.js';
import { checkRules } from '../../src/geometry/board/rule-check.js';
import { strokeText, textWidth } from '../../src/geometry/board/stroke-font.js';
import { keyhole, openingsOf, regionOf, without } from '../../src/geometry/polygons.js';
import { centreOf, grow, rectangle } from '../../src/geometry/shapes.js';
import { DesignError, exportFiles, toReport } from '../../src/index.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../../src/spec/presets/boards.js';
import { runHere } from '../../src/support/work/work.js';
import { quick, SHAPES, specOf } from '../helpers/designs.js';
import { corners, inside, shoelace, topPolygons } from '../helpers/geometry.js';
import { twoSections } from '../helpers/layouts.js';
import { IN_CI, sampled } from '../helpers/tools.js';

test('ports, lands and area are where the interface puts them', () => {
  const result = quick();
  const { ports, capacitors, drawn, area } = toReport(result);
  expect(ports.map(({ role, xMm, yMm }) => [role, Math.sign(xMm), Math.sign(yMm)])).toEqual([
    ['input', -1, 1],
    ['through', 1, 1],
    ['coupled', 1, -1],
    ['isolated', -1, -1],
  ]);
  const { xMm, yMm } = capacitors[1].gap;
  expect([xMm[1] - xMm[0], yMm[1] - yMm[0]].map((mm) => mm.toFixed(6))).toEqual(['0.620000', '0.400000']);
  expect(yMm[0]).toBeCloseTo((drawn.shunt.lengthMm + drawn.feed.widthMm) / 2, 6);
  expect(result.layout.vias).toHaveLength(8);
  // The outer via's land and the ground land set the box.
  expect(area.couplerMm2).toBeCloseTo(
    4 * (Math.max(...result.layout.vias.map(({ x }) => x)) + 0.3) * (yMm[1] + 0.6),
    2,
  );
});

test.each(sampled(Object.entries(SHAPES)))(
  '%s: mirror-symmetric, open in the middle, and bare on the arms',
  (_, keys) => {
    const { layout, spec } = quick(keys);
    const { corner, port } = layout.cell;
    const covers = (polygons, x, y) => polygons.some((polygon) => inside(polygon, x, y));
    const copper = topPolygons(layout);
    const points = new Set(copper.flat().map(([x, y]) => `${x} ${y}`));
    expect(copper.flat().filter(([x, y]) => !points.has(`${-x} ${y}`) || !points.has(`${x} ${-y}`))).toEqual([]);
    expect(covers(copper, 0.01, 0.01)).toBe(spec.sections === 2);
    expect(openingsOf(regionOf(layout.signal))).toHaveLength(spec.sections ?? 1);
    expect([copper, topMaskOf(layout)].map((layer) => covers(layer, (corner.x + port.x) / 2, corner.y))).toEqual([
      true,
      true,
    ]);
    // Mask rings each land, and lies on every via.
    for (const { opening } of layout.capacitors.flatMap(({ signal, ground }) => [signal, ground])) {
      const dam = corners({ x0: opening.x0 - 0.1, y0: opening.y0 - 0.1, x1: opening.x1 + 0.1, y1: opening.y1 + 0.1 });
      expect(dam.filter(([x, y]) => covers(topMaskOf(layout), x, y))).toEqual([]);
    }
    expect(layout.vias.filter(({ x, y }) => covers(topMaskOf(layout), x, y))).toEqual([]);
    expect(
      layout.legend
        .flat()
        .filter(([x, y]) => covers(topMaskOf(layout), x, y) || !inside(corners(layout.outline), x, y)),
    ).toEqual([]);
  },
);

test.each(['none', 'sma-edge'])(
  'under a covered mask, with connectors %s, only what is soldered is bare',
  (connectors) => {
    const { layout, dimensions: d } = quick({ mask: 'covered', connectors });
    const bare = (x, y) => topMaskOf(layout).some((polygon) => inside(polygon, x, y));
    expect([bare(0.01, d.shuntLengthMm / 2), bare(d.seriesLengthMm / 2, 0.01), bare(0.01, 0.01)]).toEqual([
      false,
      false,
      false,
    ]);
    expect(layout.ports.map(({ xMm, yMm }) => bare(xMm - Math.sign(xMm) * 0.1, yMm))).toEqual(
      Array(4).fill(connectors === 'none'),
    );
    expect(landsOf(layout).filter(({ copper }) => !bare(...centreOf(copper)))).toEqual([]);
  },
);

describe('the legend', () => {
  test('gives the frequency, and each value with its parts', () => {
    const one = quick({ loading: { values: ['1.8 pF'] } });
    expect(captionOf(one.spec, one.layout.capacitors)).toEqual(['2.45 GHz', 'C 1.8pF']);
    const two = twoSections({ loading: { values: ['3.3 pF'] } });
    expect(captionOf(two.spec, two.layout.capacitors)).toEqual(['1.5 GHz', 'C1 C2 C3 C4 3.3pF', 'C5 C6 5.6pF']);
    // Both lines are on the board, whole.
    const shape = (strokes) => JSON.stringify(strokes.map((stroke) => stroke.map(([x]) => x.toFixed(4))));
    for (const line of ['2.45 GHz', 'C 1.8pF'])
      expect(shape(one.layout.legend)).toContain(shape(strokeText(line, 0, 0)).slice(1, -1));
  });

  test('has a small p that hangs below the line, a small z and a point', () => {
    const heights = (text) =>
      strokeText(text, 0, 0.5)
        .flat()
        .map(([, y]) => y);
    expect(
      [...'Ppz.'].map((glyph) => [Math.min, Math.max].map((end) => Math.round(6 * end(...heights(glyph))) + 0)),
    ).toEqual([
      [0, 6],
      [-2, 4],
      [0, 4],
      [0, 1],
    ]);
  });

  test('breaks a long name into rows that fit', () => {
    expect(wrap('ISM-2450 TEST BOARD', 7.5)).toEqual(['ISM-2450', 'TEST', 'BOARD']);
    expect(wrap('SMALLEST-915', 9)).toEqual(['SMALLEST-', '915']);
    expect(wrap('ABCDEFGHIJ', 7.5)).toEqual(['ABCDEFGH', 'IJ']);
  });

  test('keeps crowded references apart', () => {
    const parts = [-0.5, 0, 0.5].map((x, index) => ({ ref: `${index}H`, gap: { x0: x, x1: x, y0: 1, y1: 2 } }));
    const xs = drawReferences(parts, { x0: -1, x1: 1, y0: -3, y1: 3 })
      .flat()
      .map(([x]) => x);
    expect(Math.max(...xs) - Math.min(...xs)).toBeGreaterThan(3 * textWidth('0H') + 1);
  });
});

test('a ring with several holes is one path of the same area', () => {
  const holes = [
    [1, 1, 3, 4],
    [1, 5, 3, 8],
    [2, 8.5, 6, 9],
    [4, 1, 8, 8],
  ].map((sides) => rectangle(...sides));
  const region = without(regionOf([rectangle(0, 0, 10, 10)]), regionOf(holes));
  const path = keyhole(region);
  expect(shoelace(path)).toBe(58);
  expect(
    [
      [2, 2],
      [2.2, 6],
      [5, 8.7],
      [5, 5],
      [2.2, 4.5],
      [9, 9],
    ].map((point) => inside(path, ...point)),
  ).toEqual([false, false, false, false, true, true]);
});

/** The legend is on mask and on the board, and the screws' heads are clear of it and of the coupler's fields. */
function expectRoom({ layout, spec }) {
  const ink = layout.legend.flat();
  const [mask, board] = [topMaskOf(layout), corners(grow(layout.outline, -0.15))];
  expect(ink.filter(([x, y]) => !inside(board, x, y) || mask.some((opening) => inside(opening, x, y)))).toEqual([]);
  expect(layout.holes).toHaveLength(4);
  const distance = (points) =>
    Math.min(...layout.holes.flatMap((hole) => points.map(([x, y]) => Math.hypot(x - hole.x, y - hole.y))));
  expect(distance(ink)).toBeGreaterThan(2);
  expect(distance(layout.signal.flat())).toBeGreaterThan(2 + 3 * spec.substrate.heightMm);
  expect(layout.vias.length > 0 || spec.substrate.layers === 2).toBe(true);
}

test('a test board has room for its plugs, and stitched grounds', () => {
  const { layout } = quick({ connectors: 'sma-edge' });
  expect(layout.connectors.map(({ at }) => at.map(Math.abs))).toEqual(
    Array(4).fill([layout.outline.x1, layout.launch.edge.y]),
  );
  expect(2 * layout.launch.edge.y).toBeGreaterThanOrEqual(15);
  for (const ground of layout.grounds)
    expect(layout.vias.filter(({ x, y }) => inside(corners(ground), x, y)).length).toBeGreaterThan(1);
});

describe('the rule check finds', () => {
  const { layout, spec } = quick();
  const [first, second] = layout.capacitors;
  const [via] = layout.vias;
  const moved = (changes) => ({ vias: [{ ...via, ...changes }, ...layout.vias.slice(1)] });
  // biome-ignore format: a table
  test.each([
    ['a thin trace', {}, { minTraceMm: 0.59 }, /narrower than 0.59 mm near \(/],
    ['a narrow gap', {}, { minSpaceMm: 0.41 }, /a gap is narrower/],
    ['a small drill', moved({ drillMm: 0.2 }), {}, /hole is under/],
    ['a broken annular ring', moved({ y: via.y + 0.05 }), {}, /annular ring/],
    ['crowded holes', {}, { holeToHoleMm: 1 }, /two holes/],
    ['copper at the edge', {}, { edgeClearanceMm: 0.5 }, /of the edge/],
    ['a via beside a land', moved({ x: via.x - 0.05 }), {}, /wick/],
    ['no web between lands', {}, { maskWebMm: 0.35 }, /no web of mask/],
    ['a short', { grounds: [...layout.grounds, first.gap] }, {}, /shorted/],
    ['a stray piece', { signal: [...layout.signal, corners({ x0: 0, y0: 0, x1: 1, y1: 1 })] }, {}, /ring is broken/],
    ['a bridge across the ring', { signal: [...layout.signal, corners({ x0: -layout.cell.corner.x, y0: 0, x1: layout.cell.corner.x, y1: 0.5 })] }, {}, /arms are shorted/],
    ['parts that collide', { capacitors: [first, second, first] }, {}, /collide/],
  ])('%s', (_, artwork, limits, message) => {
    expect(checkRules(layout, spec.fab)).toEqual([]);
    expect(checkRules({ ...layout, ...artwork }, { ...spec.fab, ...limits }).map((problem) => problem.message).join('\n')).toMatch(message);
  });
});

test('the rule check finds a short between two legs', () => {
  const { layout, spec } = quick(SHAPES.folded);
  const { firstX, pitchMm, y0, y1, legs } = layout.cell.folds.series;
  expect(legs).toBeGreaterThan(1);
  const bridge = corners(rectangle(firstX - pitchMm, (y0 + y1) / 2, firstX, (y0 + y1) / 2 + 0.2));
  expect(checkRules({ ...layout, signal: [...layout.signal, bridge] }, spec.fab)).toEqual([
    { field: 'arms', message: expect.stringMatching(/arms are shorted near/) },
  ]);
});

test('any spec gives finite, rule-clean files or a clear refusal', async () => {
  const between = (min, max, unit) =>
    fc.integer({ min: 0, max: 1000 }).map((n) => `${(min * (max / min) ** (n / 1000)).toPrecision(4)} ${unit}`);
  const some = (keys, requiredKeys = []) => fc.record(keys, { requiredKeys });
  const pick = (...items) => fc.constantFrom(...items);
  const arm = fc.oneof(
    fc.record({ angle: between(15, 90, 'deg') }),
    fc.record({ impedance: between(45, 130, 'ohm') }),
    fc.record({ width: between(0.1, 2, 'mm') }),
  );
  const specs = some(
    {
      frequency: between(0.1, 12, 'GHz'),
      substrate: fc.oneof(
        pick(...SUBSTRATE_PRESETS.keys()),
        some(
          { permittivity: between(1, 20, ''), height: between(0.1, 3, 'mm'), copper: pick('0 um', '1 oz', '2 oz') },
          ['permittivity', 'height'],
        ),
      ),
      coupling: pick(3, 3, 4.77, 6, 10),
      impedance: pick(50, 50, 25, 75),
      arms: some({ series: arm, shunt: arm }),
      loading: some({
        type: pick('chip', 'chip', 'stub', 'none'),
        package: pick(201, 402, 603, 805),
        placement: pick('inside', 'outside'),
        values: pick('exact', ['1 pF', '4.7 pF']),
      }),
      fab: pick(
        ...FAB_PRESETS.keys(),
        { minTrace: '20 um', minSpace: '20 um' },
        { viaDrill: '0.5 mm', viaPad: '0.6 mm' },
      ),
      connectors: pick('none', 'sma-edge'),
      mask: pick('open', 'covered'),
      termination: pick('none', 'none', 'on-board', { power: '2 W' }),
      fixed: pick(
        {},
        {},
        {},
        { seriesLength: '9 mm' },
        { capacitance: '2 pF' },
        { feedWidth: '1 mm', feedLength: '4 mm' },
      ),
    },
    ['frequency', 'substrate'],
  );
  const check = async (keys) => {
    // The search for remedies is slow, and has a test of its own.
    const given = specOf({ ...keys, tuning: 'circuit', sweep: { points: 11 } });
    const { design: result, problems } = given.band ? runHere(findDesign({ spec: given })) : BUILD_DEFAULT.run(given);
    if (!result) {
      const { message: all } = new DesignError(problems);
      for (const { field, message } of problems) expect(`${field}: ${message}`).toMatch(/^[\w.]+: .{15}/);
      expect(all).not.toMatch(/NaN|Infinity|undefined/);
      // Copper that shorts itself is a fault of ours, whatever the spec.
      expect(all).not.toMatch(/arms are shorted|no opening|ring is broken/);
      return 0;
    }
    const { layout, spec } = result;
    expect(checkRules(layout, spec.fab)).toEqual([]);
    expect(openingsOf(regionOf(layout.signal))).toHaveLength(spec.sections ?? 1);
    expectRoom(result);
    const texts = Object.values(await exportFiles(result)).filter((content) => typeof content === 'string');
    expect(texts.join('').match(/NaN|Infinity|undefined|\[object/)).toBeNull();
    return 1;
  };
  // These take a search each, so they are few, and are drawn from boards and frequencies that have a chance.
  const shaped = fc
    .tuple(
      specs,
      fc.integer({ min: 400, max: 4000 }),
      pick('fr4-0.8', 'fr4-1.6', 'jlcpcb-7628', 'ro4350b-0.508', 'ro3010-0.635'),
      pick({ fold: true }, { sections: 2 }, { fold: true, sections: 2 }, { share: 0.02 }, { share: 0.01, fold: true }),
    )
    .map(([{ loading, connectors, mask, fab }, mhz, substrate, { fold, sections, share }]) => ({
      ...{ loading, connectors, mask, fab, substrate, sections, arms: { fold } },
      ...(share ? { band: `${mhz} MHz ± ${100 * share} %` } : {}),
      frequency: `${mhz} MHz`,
    }));
  const countBuilt = async (arbitrary, numRuns) => {
    let built = 0;
    const property = fc.asyncProperty(arbitrary, async (keys) => {
      built += await check(keys);
    });
    await fc.assert(property, { seed: Number(process.env.SEED ?? 5), numRuns, endOnFailure: true });
    return built;
  };
  const runs = Number(process.env.RUNS ?? (IN_CI ? 150 : 12));
  expect(await countBuilt(specs, runs)).toBeGreaterThan(runs / 7.5);
  expect(await countBuilt(shaped, Math.ceil(runs / 12))).toBeGreaterThan(runs / 37.5);
});
