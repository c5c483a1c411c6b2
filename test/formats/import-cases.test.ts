// Inputs that once imported wrongly, against the results of their expected.json. Those of others are beside the repository.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { previewImport } from '../../src-main/formats/preview.ts';
import { importScenario } from '../../src-main/formats/import.ts';
import { sum } from '../../src-main/support/numbers.ts';
import { networkPieces } from '../../src-main/model/verdict.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { fileOf, totalMbps } from './support.ts';

const folder = join(import.meta.dirname, '../fixtures/imports');
const cases = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
const isPublic = (name) => name.startsWith('public/');
const fileAt = (name) =>
  fileOf(readFileSync(isPublic(name) ? sharedPath(`data/imports/${name}`) : join(folder, name)), basename(name));
const sorted = (values) => values.map((value) => value ?? Infinity).sort((a, b) => a - b || 0);

const choicesOf = (flags = []) =>
  flags.flatMap((flag, i) => {
    if (flag === '--column') return { columns: Object.fromEntries([flags[i + 1].split('=')]) };
    return flag === '--kind' ? { kind: flags[i + 1] } : [];
  });

test.for(cases)('%s', async ([name, expected], { skip }) => {
  skip(isPublic(name) && !hasShared);
  const [files, options] = [[name, ...(expected.with ?? [])].map(fileAt), { choices: choicesOf(expected.flags) }];
  if (expected.says) {
    const { warnings, errors } = await previewImport(files, options);
    const said = [...warnings, ...errors.map(({ message }) => message)].join('\n').replaceAll(name, '');
    return expect(said).toContain(expected.says);
  }
  const { scenario } = await importScenario(files, options);
  const { nodes, links, demands, rates } = scenario;
  const vc4 = sorted(links.map((link) => link.vc4));
  const found = {
    nodes: nodes.length,
    links: links.length,
    demands: demands.length,
    parts: networkPieces(scenario).length,
    demandSum: totalMbps(scenario),
    km: sorted(links.map(({ km }) => km)),
    totalKm: sum(links, ({ km }) => km),
    vc4,
    maxDegree: Math.max(...nodes.map(({ id }) => links.filter(({ a, b }) => a === id || b === id).length)),
    usableRate: Number(rates.some((rate) => rate.vc4 <= vc4[0] + 1e-9)),
  };
  for (const key of Object.keys(expected).filter((each) => !['fault', 'with', 'flags'].includes(each))) {
    const [share, slack] = { km: [0.01, 0.06], totalKm: [0.05, 0] }[key] ?? [1e-6, 0];
    const wanted = sorted([expected[key]].flat()).map(Number);
    const near = [found[key]]
      .flat()
      .map((value, i) =>
        Math.abs(value - wanted[i]) <= Math.max(slack, share * value) && value < Infinity ? wanted[i] : value,
      );
    expect(near, key).toEqual(wanted);
  }
});
