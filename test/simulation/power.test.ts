import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ownKinds } from '../../src/design/search/structures.js';
import { DesignError, design, toReport } from '../../src/index.js';
import { stripConductance } from '../../src/simulation/power/heat.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { slowTest } from '../helpers/tools.js';

const limit = ({ power }, cause) => power.limits.find((row) => cause.test(row.cause)).maxW;
const LOW = { frequency: '145 MHz', substrate: 'ro4350b-0.762' };

test("the voltage limit is the rating's, at the 10 V peak that a watt puts on a matched 50 Ω corner", () => {
  for (const result of [quick(LOW), design(specOf(LOW))]) {
    const watts = limit(toReport(result), /50 V rating/);
    expect(watts).toBeLessThanOrEqual(25);
    expect(watts).toBeGreaterThan(21);
  }
});

test("a capacitor's heat goes with its ESR", () => {
  const [low, high] = [0.1, 0.4].map((esr) =>
    limit(toReport(quick({ ...LOW, loading: { esr } })), /heat in the capacitors/),
  );
  expect(low / high).toBeGreaterThan(3.6);
  expect(low / high).toBeLessThan(4.2);
});

test('a wide strip conducts heat as a slab does, and a narrow one gains from spreading', () => {
  const { substrate } = specOf({ substrate: { permittivity: 4, height: '1 mm' } });
  expect(stripConductance(80, substrate) / (0.3e-3 * 80)).toBeCloseTo(1, 1);
  // By conformal mapping, a strip as wide as the slab is high has K(k′)/K(k) = 1.875 times the slab's own share.
  expect(stripConductance(1, substrate) / 0.3e-3 / 1.875).toBeCloseTo(1, 1);
});

test('thin arms take less than wide ones, and a lossless board still has a limit', () => {
  const rate = (width) => limit(toReport(quick({ arms: { series: { width } } })), /series arms/);
  expect(rate('0.2 mm')).toBeLessThan(0.6 * rate('0.7 mm'));
  const lossless = toReport(
    quick({ substrate: { permittivity: 3, height: '0.5 mm', resistivity: 0 }, loading: 'none' }),
  );
  expect(lossless.power.limitedBy).toMatch(/arcing/);
});

test('power keeps the default design where that holds it, and otherwise picks parts and arms that do', () => {
  expect(quick({ ...LOW, power: '5 W' }).dimensions).toEqual(quick(LOW).dimensions);
  const { power, capacitors, choices } = toReport(quick({ ...LOW, power: '47 dBm', loading: { type: 'chip' } }));
  expect(power.maxW).toBeGreaterThanOrEqual(50.1);
  expect(capacitors[0].volts).toBeGreaterThanOrEqual(200);
  expect(choices[0]).toMatch(/Chosen to take 50.1 W: the default design takes about 2\d W/);
});

test('what the spec states is kept, and a power that it cannot hold is refused with the figure', () => {
  const error = refusalOf(() => quick({ ...LOW, power: '200 W', loading: { part: 'murata-gjm15' } }));
  expect(error).toBeInstanceOf(DesignError);
  expect(error.message).toMatch(/^power: .*the most is about 2\d W, limited by the capacitors' 50 V rating/);
});

test('a power that no 250 V part holds reaches the 500 V ones, which a small power never gets', () => {
  const keys = { ...LOW, substrate: 'ro4350b-1.524', loading: { type: 'chip' } };
  const { power, capacitors, loading } = toReport(quick({ ...keys, power: '700 W' }));
  expect([loading.package, capacitors[0].volts]).toEqual([expect.stringMatching(/1111|1206/), 500]);
  expect(power.maxW).toBeGreaterThanOrEqual(700);
  const offered = (watts) => new Set(ownKinds(specOf({ ...keys, power: watts })).map((each) => each.package));
  expect([...offered('5 W')]).toEqual(['0402', '0603', '0805']);
});

test('a power that no chip holds reaches printed stubs', () => {
  const { power, loading } = toReport(quick({ ...LOW, substrate: 'ro4350b-1.524', power: '2600 W' }));
  expect(loading.type).toBe('stub');
  expect(power.maxW).toBeGreaterThanOrEqual(2600);
});

test.each(['1111', '1206'])('%s parts build, on lands that hold their body', (size) => {
  const { layout } = quick({ frequency: '1296 MHz', substrate: 'ro4350b-0.762', loading: { package: size } });
  const [{ volts, ...lands }] = layout.capacitors;
  const [signal, ground] = [lands.signal.copper, lands.ground.copper];
  const [lengthMm, widthMm] = { 1111: [2.8, 2.8], 1206: [3.2, 1.6] }[size];
  expect(volts).toBe(500);
  expect(signal.x1 - signal.x0).toBeGreaterThan(widthMm);
  expect(Math.max(signal.y1, ground.y1) - Math.min(signal.y0, ground.y0)).toBeGreaterThan(lengthMm + 0.5);
});

slowTest('where the laminate is the limit, the refusal names one that builds', () => {
  const keys = { frequency: '1296 MHz', substrate: 'fr4-0.8', power: '200 W', mismatch: 1.5 };
  const { problems } = refusalOf(() => quick(keys));
  const change = problems.map(({ specLines = [] }) => parse(specLines.join('\n'))).find((keys) => keys?.substrate);
  expect(change).not.toHaveProperty('power');
  expect(change.substrate).not.toBe(keys.substrate);
  expect(toReport(quick({ ...keys, ...change })).power.maxW).toBeGreaterThanOrEqual(200);
});

test("a power that passes the capacitors' rating peak to peak is warned of", () => {
  const warnings = (power) => toReport(quick({ ...LOW, power })).warnings.join('\n');
  // 50 V peak to peak across 50 Ω is 6.25 W.
  expect(warnings('5 W')).not.toMatch(/peak-to-peak/);
  expect(warnings('7 W')).toMatch(/peak-to-peak voltage is not.*allows (5\.\d|6|6\.[0-3]) W/);
});

slowTest.each(['1240-1300 MHz', '2300-2340 MHz'])("an amplifier builder's 200 W builds for %s", (band) => {
  const keys = { frequency: undefined, band, substrate: 'ro4350b-0.762', power: '200 W', mismatch: 1.5 };
  const report = toReport(design(specOf(keys)));
  expect([report.band.met, report.power.vswr]).toEqual([true, 1.5]);
  expect(report.power.maxW).toBeGreaterThanOrEqual(200);
  // Equal reflections of 0.2 send 4 % of the input to port 4, and a leak of −20 dB in phase with them makes it 9 %.
  expect(report.termination.watts).toBeGreaterThan(8);
  expect(report.termination.watts).toBeLessThan(20);
});

describe('arcing is rated for the narrowest gap', () => {
  const keys = { frequency: '433.92 MHz', substrate: 'ro4350b-1.524', loading: 'none', mismatch: 2 };
  const arcingOf = (more) =>
    toReport(quick({ ...keys, ...more })).power.limits.find(({ cause }) => /arcing/.test(cause));

  test.each([
    [{}, '1.524'],
    [{ pour: '0.16 mm' }, '0.16'],
    [{ lid: '0.5 mm' }, '0.465'],
    // The top of an 0402 stands 0.65 mm above the laminate.
    [{ frequency: '1 GHz', loading: { package: '0402' }, lid: '0.9 mm' }, '0.25'],
  ])('with %j, %s mm', (more, mm) => expect(arcingOf(more).cause).toBe(`arcing across ${mm} mm`));

  test('so 200 W is refused beside a close pour, and a wider one is offered', () => {
    // 160 V peak is 256 W in a matched 50 ohm line, and the standing wave has up to 4/3 of that voltage.
    expect(arcingOf({ pour: '0.16 mm' }).maxW).toBeLessThan(256 / (4 / 3) ** 2 + 10);
    const { problems } = refusalOf(() => quick({ ...keys, pour: '0.16 mm', power: '200 W' }));
    expect(problems[0].message).toMatch(/arcing across 0.16 mm/);
    expect(problems[1].specLines).toEqual(['pour: 0.32 mm']);
  });
});

describe('a lid must clear the parts', () => {
  test('the load too, and the remedy builds', () => {
    const { problems } = refusalOf(() => quick({ lid: '0.4 mm', termination: 'on-board', power: '100 W' }));
    expect(problems[0]).toMatchObject({ field: 'lid', message: expect.stringMatching(/would touch R1/) });
    expect(problems[1].specLines).toEqual(['lid: 0.8 mm']);
  });

  test('by their height, not their width', () => {
    const keys = { frequency: '433 MHz', substrate: 'ro4350b-0.762', loading: { package: '1111' } };
    expect(quick({ ...keys, lid: '2 mm' }).layout.capacitors[0].package.name).toBe('1111');
    expect(refusalOf(() => quick({ ...keys, lid: '1.2 mm' })).problems[0].field).toBe('lid');
  });
});
