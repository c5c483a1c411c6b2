// The public sample files, against the counts of their expected.json and the independent checker, check_plan.py.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importScenario } from '../../src-main/formats/import.ts';
import { fittingLoad, generateTraffic } from '../../src-main/editing/traffic/generate.ts';
import { design } from '../support/design.ts';
import { hasShared, readSharedJson, sharedPath } from '../support/shared.ts';
import { scratchFolder } from '../support/processes.ts';
import { fileOf, totalMbps } from './support.ts';

const samples = hasShared ? readSharedJson('data/topologies/expected.json') : [{ file: 'the public samples' }];
const scratch = scratchFolder();

test.skipIf(!hasShared).each(samples)(
  '$file agrees with expected.json, and any traffic gets a valid plan',
  async (expected) => {
    const file = fileOf(readFileSync(sharedPath(`data/topologies/${expected.file}`)), expected.file);
    const { scenario, notes } = await importScenario([file]);
    const paired = Number(/(\d+) node pairs listed in both/.exec(expected.quirks)?.[1] ?? 0);
    expect(scenario.nodes).toHaveLength(expected.nodes);
    expect(scenario.links).toHaveLength(expected.duplexLinks ?? expected.links - expected.selfLoops - paired);
    expect(scenario.demands).toHaveLength(expected.demands);
    expect(totalMbps(scenario)).toBeCloseTo(expected.demandSum, 5);
    if (!expected.demands) return;

    const demandScale = Number(/demand scale of (\S+)\./.exec(notes.join(' '))?.[1] ?? 1);
    const scaled = (await importScenario([file], { demandScale })).scenario;
    const paths = [scratch('scenario.json', scaled), scratch('plan.json', (await design(scaled, 'classic')).plan)];
    expect(() => execFileSync('python3', [sharedPath('tools/check_plan.py'), ...paths])).not.toThrow();
  },
  60_000,
);

const zoo = samples.filter(({ file }) => !hasShared || file.startsWith('zoo/'));

test.skipIf(!hasShared).each(zoo)(
  '$file goes through generated traffic to a valid plan',
  async ({ file }) => {
    const { scenario } = await importScenario([fileOf(readFileSync(sharedPath(`data/topologies/${file}`)), file)]);
    // Every pair of a large network would take minutes.
    const options = { partners: scenario.users.length > 50 ? 2 : undefined };
    const amount = { of: 'load', value: fittingLoad(scenario, options) };
    scenario.demands = generateTraffic(scenario, { ...options, amount });
    const paths = [scratch('scenario.json', scenario), scratch('plan.json', (await design(scenario, 'classic')).plan)];
    expect(() => execFileSync('python3', [sharedPath('tools/check_plan.py'), ...paths])).not.toThrow();
  },
  120_000,
);
