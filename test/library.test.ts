import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { listPresets } from '../src/index.js';
import { specOf } from './helpers/designs.js';
import { projectWith } from './helpers/programs.js';
import { folderWith, runTool, slowTest } from './helpers/tools.js';

test("the main entry needs none of Node's modules, and loads JSCAD only for STL files", () => {
  const { outputs } = buildSync({
    ...{ entryPoints: ['dist/index.js'], outdir: 'unused', write: false, metafile: true },
    ...{ bundle: true, splitting: true, format: 'esm', packages: 'external' },
  }).metafile;
  const loadedWith = (path) =>
    (outputs[path]?.imports ?? [])
      .filter(({ kind }) => kind === 'import-statement')
      .flatMap((each) => [each.path, ...loadedWith(each.path)]);
  const [main, stl] = [/index/, /stl/].map((name) => loadedWith(Object.keys(outputs).find((path) => name.test(path))));
  expect(main).toContain('zod');
  expect(main.filter((path) => /^node:|jscad/.test(path))).toEqual([]);
  expect(stl.filter((path) => /jscad/.test(path)).sort()).toEqual([
    '@jscad/modeling',
    '@jscad/stl-serializer/CSGToStlb.js',
  ]);
});

test('every listed preset can be named in a spec', () => {
  const { substrates, fabs, connectors, capacitors } = listPresets();
  for (const { name, heightMm } of substrates) expect(specOf({ substrate: name }).substrate.heightMm).toBe(heightMm);
  for (const { name, minTraceMm } of fabs) expect(specOf({ fab: name }).fab.minTraceMm).toBe(minTraceMm);
  for (const { name } of connectors)
    expect(specOf({ substrate: 'fr4-0.8', connectors: name }).connectors).toBe('sma-edge');
  for (const { name, package: size } of capacitors)
    expect(specOf({ loading: { part: name } }).loading.package).toBe(size);
});

// The stand-in for openEMS answers with the design's own prediction the first time, and hangs the second.
slowTest('verify runs the simulator that it is given, and an abort ends it and leaves nothing behind', () => {
  const cwd = projectWith({
    python: `#!/bin/sh
      [ "$1" = -c ] && exit 0
      [ -e "$PROJECT/ran" ] && echo $$ > "$PROJECT/pid" && echo 'Run 1 of 2: 10 steps' && exec sleep 300
      echo "$4 $5" > "$PROJECT/ran" && cp "$PROJECT/own/response.s4p" "$3"`,
  });
  chmodSync(join(cwd, 'python'), 0o755);
  const program = `
    import { exportFiles, parseSpec, toReport } from 'branchline';
    import { design, verify, writeFiles } from 'branchline/node';
    const spec = parseSpec('{ frequency: 2.45 GHz, substrate: ro4350b-0.508 }');
    writeFiles('own', await exportFiles(await design(spec), ['touchstone']));
    const python = process.env.PROJECT + '/python';
    const { verification } = toReport(await verify(spec, { python, cellMm: 0.2 }));
    const stop = new AbortController();
    let shown = 0;
    const onProgress = (step) => step.startsWith('openEMS') && ++shown === 2 && stop.abort('enough');
    const reason = await verify(spec, { python, signal: stop.signal, onProgress }).catch((error) => error);
    console.log(JSON.stringify({ verification, reason }));`;
  const scratch = folderWith();
  const env = { ...process.env, PROJECT: cwd, TMPDIR: scratch };
  const { verification, reason } = JSON.parse(
    runTool(process.execPath, ['--input-type=module', '-e', program], { cwd, env }),
  );
  expect(verification).toMatchObject({ missed: [], centreDifferencePercent: expect.closeTo(0, 1) });
  expect([readFileSync(join(cwd, 'ran'), 'utf8'), reason, readdirSync(scratch)]).toEqual([
    '--cell 0.2\n',
    'enough',
    [],
  ]);
  expect(() => process.kill(Number(readFileSync(join(cwd, 'pid'), 'utf8')), 0)).toThrow(/ESRCH/);
});
