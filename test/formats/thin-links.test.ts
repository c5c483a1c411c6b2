// An import leads to a plan, also where links are thin or the network is in pieces. The plan check is the judge.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fittingLoad, generateTraffic } from '../../src-main/editing/traffic/generate.ts';
import { design } from '../support/design.ts';
import { importText } from './support.ts';

const network = (links) => `From,To,km,Capacity\n${links.map(([a, b, speed]) => `N${a},N${b},10,${speed}`).join('\n')}`;

test('thin links get the rates that fit them, but a price list of your own is kept', async () => {
  const text = network([
    [0, 1, 'T1'],
    [1, 2, '45 Mbit/s'],
    [2, 3, '256 kbit/s'],
    [3, 4, '9.6 kbit/s'],
  ]);
  const { scenario, warnings } = await importText(text);
  expect(scenario.rates.map(({ id }) => id).slice(0, 4)).toEqual(['64k', 'E1', 'E3', 'STM-1']);
  expect(warnings).toEqual([expect.stringContaining('can carry nothing: N3-N4')]);

  const into = (await importText(network([[8, 0, 'STM-1']]))).scenario;
  into.rates[0].g2 = 1234;
  const added = await importText(text, { into });
  expect([added.scenario.rates, added.warnings]).toEqual([
    into.rates,
    [expect.stringContaining('4 links have too little')],
  ]);
});

test('a network in pieces says so, and generated traffic stays within each', async () => {
  const { scenario, warnings } = await importText(
    network([
      [0, 1, ''],
      [1, 2, ''],
      [3, 4, ''],
    ]),
  );
  expect(warnings).toEqual([expect.stringContaining('in 2 pieces')]);
  expect(generateTraffic(scenario, {}).map(({ from, to }) => from + to)).toEqual(['N0N1', 'N0N2', 'N1N2', 'N3N4']);
  expect(fittingLoad(scenario)).toBe(50);
});

test('imported traffic is split to fit the thin link that it must cross', async () => {
  const { scenario } = await importText(
    `${network([
      [0, 1, 'STM-4'],
      [1, 2, '4 x E1'],
    ])}\n\nFrom,To,Traffic\nN0,N1,5\nN0,N2,5`,
  );
  expect(scenario.demands.map(({ mbps }) => mbps)).toEqual([5, 5 / 16]);
  expect((await design(scenario, 'classic')).plan).toBeDefined();
});

test('any mix of line speeds leads through generated traffic to a plan', async () => {
  const speed = fc.constantFrom('64 kbit/s', 'T1', '8 Mbit/s', 'E3', '100 Mbit/s', 'STM-1', '2.4 Gbit/s', 'unlimited');
  const link = fc.tuple(fc.nat(8), fc.nat(8), speed).filter(([a, b]) => a !== b);
  await fc.assert(
    fc.asyncProperty(fc.array(link, { minLength: 1, maxLength: 12 }), async (links) => {
      const { scenario } = await importText(network(links));
      scenario.demands = generateTraffic(scenario, { amount: { of: 'load', value: fittingLoad(scenario) } });
      expect((await design(scenario, 'classic')).plan).toBeDefined();
    }),
    { seed: 1, numRuns: 20, endOnFailure: true },
  );
}, 60_000);
