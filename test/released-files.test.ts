import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { design, parseSpec, toReport } from '../src/index.js';
import { readBuild } from '../src/studies/measure/build/built.js';
import { sampled } from './helpers/tools.js';

const BUILDS = ['0.2', '0.3'].flatMap((release) =>
  readdirSync(`test/reference/released-${release}`)
    .filter((name) => !name.endsWith('.ts'))
    .map((name) => [release, name]),
);

const keysOf = (value, path = '') =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, item]) => [path + key, ...keysOf(item, `${path}${key}.`)])
    : [];
const copperOf = ({ drawn, ports, capacitors, area }) => ({
  ...{ drawn, ports, sizeMm: area.couplerSizeMm },
  parts: capacitors.map(({ gap, valuePf, partNumber }) => ({ gap, valuePf, partNumber })),
});

test.each(sampled(BUILDS))(
  "release %s's pinned %s keeps its copper, and its report keeps every key",
  (release, name) => {
    const [spec, report] = ['spec.yaml', 'report.json'].map((file) =>
      readFileSync(`test/reference/released-${release}/${name}/${file}`, 'utf8'),
    );
    const [old, now] = [JSON.parse(report), toReport(design(parseSpec(spec)))];
    expect(copperOf(now)).toEqual(copperOf(old));
    // A band is null where its figure is not reached, and a pinned spec has no choices to explain.
    const lost = keysOf(old).filter((key) => !keysOf(now).includes(key) && !/\.bands\.\w+\.|^choices/.test(key));
    expect(lost).toEqual([]);
    expect(readBuild(report).values).toEqual(readBuild({ report, spec }).values);
  },
);
