import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loopsOf, regionOf } from '../../src/geometry/polygons.js';
import { rectangle } from '../../src/geometry/shapes.js';
import { writeEmSetup } from '../../src/output/simulators/em-setup.js';
import { writeOpenEms } from '../../src/output/simulators/openems.js';
import { quick } from '../helpers/designs.js';
import { twoSections } from '../helpers/layouts.js';
import { folderWith, hasProgram, hasPython, python, runTool } from '../helpers/tools.js';

const modelOf = (design) => join(folderWith({ 'model.py': writeOpenEms(design) }), 'model.py');

describe.skipIf(!hasPython('openEMS', 'openems python3-openems'))('openems.py', () => {
  test.each([
    ['lands within their lines', quick({ frequency: '1.2 GHz', impedance: '75 ohm', substrate: 'fr4-1.6' }), [4, 4]],
    ['a pour and a lid', quick({ pour: '0.4 mm', lid: '2 mm' }), [4, 4]],
    ['parts on x = 0', twoSections(), [4, 4, 2]],
  ])('openEMS sets up a model with %s, and warns of nothing', (_, design, ports) => {
    const script = ['-B', 'test/helpers/check_openems.py', 'setup', modelOf(design)];
    const { stdout, stderr, status } = spawnSync('/usr/bin/python3', script, { encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    expect(stdout).toContain('FDTD timestep is');
    expect(stdout + stderr).not.toMatch(/warning|unused|forced/i);
    expect(stdout).toContain(`{"ports": [${ports.join(', ')}]}`);
  });

  test('closes any gaps as a direct solution does, and keeps touching copper joined', () => {
    const { error, eroded } = python('check_openems.py', 'parts', modelOf(twoSections()));
    expect(error).toBeLessThan(1e-10);
    const loops = loopsOf(regionOf(eroded.map((box) => rectangle(...box))));
    expect(loops.map((loop) => loop.map(String).sort())).toEqual([
      ['0,4.25', '0,4.75', '3.25,1.25', '3.25,4.25', '3.75,1.25', '3.75,4.75'],
    ]);
  });
});

test.skipIf(!hasProgram('pyflakes3'))('every blank in openems.py is filled, and the result passes pyflakes', () => {
  const design = quick({ loading: 'none' });
  expect(writeOpenEms(design)).not.toMatch(/= (\.\.\.|undefined)/);
  expect(runTool('pyflakes3', [modelOf(design)])).toBe('');
});

describe('setup.md', () => {
  const routesOf = (design) =>
    Object.fromEntries(
      writeEmSetup(design)
        .split('\n## ')
        .map((section) => [section.match(/\S+/)[0], section]),
    );

  test('has the DXF route draw all that the file lacks', () => {
    const design = quick();
    const { x1: x, y1: y } = design.layout.outline;
    const { HFSS, CST, Sonnet } = routesOf(design);
    for (const steps of [HFSS, CST]) {
      expect(steps).toContain(`substrate as a box from (-${x}, -${y}, 0) to (${x}, ${y}, 0.508)`);
      expect(steps).toContain(`ground as a box from (-${x}, -${y}, -0.035) to (${x}, ${y}, 0)`);
      expect(steps).toMatch(/VIAS circles, extrude them from z = 0 to 0.508/);
    }
    expect(Sonnet).toContain(`box ${2 * design.layout.ports[1].xMm} by ${2 * y}`);
  });

  test('gives the lid in every route, the pour, and what to do about the load', () => {
    const routes = routesOf(quick({ lid: '2 mm', pour: '0.4 mm', termination: 'on-board' }));
    for (const name of ['HFSS', 'CST']) expect(routes[name]).toMatch(/z = 2.508.*the lid/);
    for (const name of ['Sonnet', 'ADS']) expect(routes[name]).toMatch(/under 2 of air.*the lid/);
    expect(routes['Stack-up']).toContain('rim of the pour, 0.4 from');
    expect(routes.Sonnet).toContain('VIAS to vias');
    expect(routes.Ports).toContain("load's lands");
  });

  test('speaks only of what the board has', () => {
    expect(writeEmSetup(quick({ loading: 'none' }))).not.toMatch(/vias|VIAS|gap|mask/);
    const board = quick({ substrate: 'jlcpcb-7628', mask: 'covered', connectors: 'sma-edge' });
    const routes = routesOf(board);
    expect(routes['Stack-up']).toMatch(/layer 2 of 4.*add a coat of εr/s);
    expect(routes.Sonnet).toContain(`ends at x = ±${Number(board.layout.launch.pin.x1.toFixed(6))}`);
  });
});
