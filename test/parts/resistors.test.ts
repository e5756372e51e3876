import { expect, test } from 'vitest';
import { listedResistor, listedResistors } from '../../src/parts/resistors/catalogue.js';
import { readPartNumber } from '../../src/parts/resistors/part-number.js';

// biome-ignore format: a table
test.each([
  ['CRCW0603100RFKEA', 100, 1], ['crcw040249r9fked', 49.9, 1], ['CRCW12061K00JNEA', 1000, 5], ['RCP0603W50R0GEB', 50, 2],
  ['CH0402-50RGFTA', 50, 2], ['FC0603E1000BST1', 100, 0.1], ['MCT06030C4999FP500', 49.9, 1],
  ['RC0805FR-0749R9L', 49.9, 1], ['RC0603JR-07100RL', 100, 5], ['RT0603BRD0750RL', 50, 0.1], ['RC0402FR-0775RL', 75, 1],
  ['ERJ-3EKF1000V', 100, 1], ['ERJ-2RKF49R9X', 49.9, 1], ['ERJ-2GEJ510X', 51, 5], ['ERJ-6GEYJ101V', 100, 5], ['ERA-3AEB101V', 100, 0.1],
  ['RK73H1JTTD1000F', 100, 1], ['RK73B1ETTP510J', 51, 5], ['RMCF0603FT100R', 100, 1], ['CR0603-FX-49R9ELF', 49.9, 1],
  ['RR0816P-101-D', 100, 0.5], ['0603WAF499JT5E', 49.9, 1], ['0402WGF1000TCE', 100, 1], ['WR06X1000FTL', 100, 1],
  ['MCR03EZPFX49R9', 49.9, 1], ['RC1608F101CS', 100, 1], ['ANY-75R0', 75, undefined],
  ['X0402', undefined, undefined], ['060120A15X50-2', undefined, undefined], ['RR0816', undefined, undefined],
])('%s reads as %s ohm, within %s percent', (partNumber, ohm, tolerancePercent) =>
  expect(readPartNumber(partNumber)).toMatchObject({ ohm, tolerancePercent }),
);

test('every listed number reads back as its own part, at any impedance', () => {
  const parts = [10, 25, 50, 75, 100, 150, 200, 300, 600, 1200].flatMap(listedResistors);
  expect(parts.map(({ partNumber }) => listedResistor(partNumber))).toEqual(parts);
});
