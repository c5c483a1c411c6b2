import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-main/model/diagnostic.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import { readRepoText } from '../support/documents.ts';
import { hasShared, readSharedJson, sharedPath } from '../support/shared.ts';
import { demand, importText, link, sndlib, totalMbps } from './support.ts';

const RING = readRepoText('test/fixtures/ring.sndlib.txt');

test.each([
  ['comments inside sections', RING.replace('  L2', '# spare ( ) \n  L2').replace('UNLIMITED', 'UNLIMITED# busy')],
  ['no spaces at brackets', RING.replace(/ ?([()]) ?/g, '$1')],
  ['tabs and no-break spaces', RING.replaceAll(' 0.00', '\t0.00').replaceAll(' 1 ', '\u00a01 ')],
  ['small letters', RING.replace(/NODES|LINKS|DEMANDS|UNLIMITED/g, (word) => word.toLowerCase())],
  ['decimal commas', RING.replace(/(\d)\.(\d\d)/g, '$1,$2')],
  ['a comma between coordinates', RING.replace('6.96 50.94', '6.96, 50.94')],
  ['a wrapped line', RING.replace('622.00', '\n622.00')],
  ['trailing empty brackets', RING.replaceAll('UNLIMITED', 'UNLIMITED ( )')],
  ['a decomposed umlaut', RING.replace('Köln', 'Ko\u0308ln')],
  ['no header', RING.slice(RING.indexOf('\n'))],
  ['empty admissible paths', `${RING}ADMISSIBLE_PATHS ( \n)`],
  ['a META section', RING.replace('NODES', 'META (\n granularity = 5min\n origin = a (b) c: d)\n)\nNODES')],
])('a file with %s reads like the clean one', async (_name, text) => {
  expect(await importText(text)).toEqual(await importText(RING));
});

test('a demand is its routing unit times its value, in the unit that META gives', async () => {
  const { scenario } = await importText(
    sndlib({ demands: ['D ( A C ) 4 0.5 UNLIMITED'], rest: 'META ( unit = GBITPERSEC )' }),
  );
  expect(totalMbps(scenario)).toBe(2000);
});

test('hop limits and admissible paths are reported as unused', async () => {
  const rest = 'ADMISSIBLE_PATHS (\n D (\n P0 ( L1 L2 )\n P1 ( L2 )\n )\n)';
  const { notes } = await importText(sndlib({ demands: ['D ( A C ) 1 5 3'], rest }));
  expect(notes.join('\n')).toMatch(/path length limit of 1 demand is not used.*\n.*admissible paths are not used/);
});

test.each([
  ['line 2: node "A": expected a number for the latitude, but found "north".', { nodes: ['A ( 1 north )'] }],
  ['line 3: node "A" is listed twice.', { nodes: ['A', 'A'] }],
  ['line 7: link "L1" ends at "Z", but no node has that id.', { links: [link('L1', 'A Z')] }],
  ['line 8: link "L1" is listed twice.', { links: [link('L1', 'A B'), link('L1', 'B C')] }],
  ['line 7: link "L1": expected a number for a module cost, but found ")".', { links: [link('L1', 'A B', 0, '155')] }],
  ['line 11: a demand ends at "Z", but no node has that id.', { demands: [demand('A Z', 1)] }],
  ['line 11: demand "D": the demand value must not be negative, but is -1.', { demands: [demand('A B', -1)] }],
  ['line 11: demand "D": the demand value "1,234" could be 1.234 or 1234.', { demands: [demand('A B', '1,234')] }],
  ['line 13: expected a section', { rest: 'ROUTES ( )' }],
  ['line 13: section NODES: expected a node id or ")", but the file ends.', { rest: 'NODES (' }],
  [
    'line 5002: there are more nodes than the limit of 5,000.',
    { nodes: Array.from({ length: 5001 }, (_, i) => `N${i}`) },
  ],
])('%s', async (message, parts) => {
  await expect(importText(sndlib(parts))).rejects.toThrow(`net.txt, ${message}`);
});

test('a solution file is told from a network file', async () => {
  await expect(importText('?SNDlib native format; type: solution; version: 1.0\n')).rejects.toThrow(
    'SNDlib solution file',
  );
});

test('a damaged file gives a scenario or a clear error', async () => {
  const junk = fc.oneof(
    fc.constantFrom('(', ')', '\n', '#', '-', 'e308', 'e-320', '__proto__'),
    fc.string({ maxLength: 3 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(RING.length), fc.nat(30), junk, async (at, cut, inserted) => {
      const result = await importText(RING.slice(0, at) + inserted + RING.slice(at + cut)).catch((error) => error);
      expect(result instanceof InputError || 'scenario' in result).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

describe.skipIf(!hasShared)('the public samples', () => {
  test.each(['polska', 'nobel-germany', 'germany50', 'cost266', 'janos-us', 'ta1', 'abilene'])(
    '%s agrees with expected.json',
    async (name) => {
      const expected = readSharedJson('data/topologies/expected.json').find(
        ({ file }) => file === `sndlib/${name}.txt`,
      );
      const { scenario } = await importText(readFileSync(sharedPath(`data/topologies/${expected.file}`)));
      const pairedLinks = Number(/(\d+) node pairs listed in both/.exec(expected.quirks)?.[1] ?? 0);
      expect(scenario.nodes).toHaveLength(expected.nodes);
      expect(scenario.links).toHaveLength(expected.links - pairedLinks);
      expect(scenario.demands).toHaveLength(expected.demands);
      expect(totalMbps(scenario)).toBe(expected.demandSum);
      expect(scenario.demands[0].duplex).toBe(expected.quirks.includes('one demand direction'));
      expect('x' in scenario.nodes[0]).toBe(expected.quirks.includes('coordinates out of'));
      expect(scenarioWarnings(scenario)).toEqual([]);
    },
  );
});
