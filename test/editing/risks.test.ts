import { describe, expect, test } from 'vitest';
import { scenarioDifferences } from '../../src-main/comparison/inputs.ts';
import { SAME_PLACES } from '../../src-main/comparison/places.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { deleteItems } from '../../src-main/editing/delete.ts';
import { copyFragment, pasteFragment } from '../../src-main/editing/fragment.ts';
import { addToRisks, namesText, readNames, renameRisks, takeOutOfRisks } from '../../src-main/editing/risks.ts';
import { suggestRisks } from '../../src-main/editing/suggest-risks.ts';
import { generateTraffic } from '../../src-main/editing/traffic/generate.ts';
import { seededRandom } from '../../src-main/support/random.ts';
import { triangle } from '../support/documents.ts';

const risksOf = ({ links }) => links.map(({ risks }) => risks);
const [AB, BC, CA] = triangle().scenario.links.map(({ id }) => id);
const grouped = () =>
  applyEdit(triangle().scenario, (draft) =>
    addToRisks(draft, [
      { name: 'duct', links: [AB, BC] },
      { name: 'bridge', links: [BC, CA] },
    ]),
  );

describe('editing groups', () => {
  test('names are read from a list, and written so that they read the same', () => {
    expect(readNames(' a, b c;a;; "d, e" ')).toEqual(['a', 'b c', 'd, e']);
    expect(readNames('101 102')).toEqual(['101', '102']);
    const odd = ['4" pipe', 'a;b', '1 2', ' x', '"q"', '[z]'];
    for (const names of [odd, ...odd.map((name) => [name])]) expect(readNames(namesText(names))).toEqual(names);
  });

  test('links leave a group, and a deleted group leaves its links', () => {
    const left = applyEdit(grouped(), (draft) => takeOutOfRisks(draft, ['duct'], [AB]));
    expect(risksOf(left)).toEqual([undefined, ['duct', 'bridge'], ['bridge']]);
    const deleted = applyEdit(grouped(), (draft) => deleteItems(draft, [{ kind: 'risk', id: 'bridge' }]));
    expect(risksOf(deleted)).toEqual([['duct'], ['duct'], undefined]);
  });

  test('groups may swap names, but not take one another’s', () => {
    const rename = (renames) => applyEdit(grouped(), (draft) => renameRisks(draft, new Map(Object.entries(renames))));
    expect(risksOf(rename({ duct: 'bridge', bridge: 'duct' }))).toEqual([['bridge'], ['bridge', 'duct'], ['duct']]);
    expect(() => rename({ duct: 'bridge' })).toThrow('another group is called "bridge"');
    expect(() => rename({ duct: ' ' })).toThrow('must not be empty');
  });

  test('pasted links share risks with each other, not with the originals', () => {
    const scenario = grouped();
    const fragment = copyFragment(
      scenario,
      scenario.nodes.map(({ id }) => ({ kind: 'node', id })),
    );
    const pasted = applyEdit(scenario, (draft) => pasteFragment(draft, fragment));
    expect(risksOf(pasted).slice(3)).toEqual([['duct 2'], ['duct 2', 'bridge 2'], ['bridge 2']]);
  });

  test('generated traffic may be dropped where the traffic it replaces could', () => {
    const { scenario } = triangle();
    const [from, to] = scenario.users.map(({ id }) => id);
    scenario.users.push({ ...scenario.users[0], id: 'third' });
    scenario.demands = [{ from: to, to: from, mbps: 1, restore: false }];
    for (const model of ['uniform', 'growth'] as const) {
      const dropped = generateTraffic(scenario, { model }).filter(({ restore }) => restore === false);
      expect(dropped.map((demand) => [demand.from, demand.to].sort())).toEqual([[from, to].sort()]);
    }
  });

  test('a comparison names the changed fields', () => {
    const after = structuredClone(triangle().scenario);
    after.links[0].risks = ['duct'];
    after.users[0].dualHomed = true;
    after.demands[0].restore = false;
    const changes = scenarioDifferences(triangle().scenario, after, SAME_PLACES).map(({ change }) => change);
    expect(changes).toEqual(['shared risks none → duct', 'dual-homed as the rule → yes', 'restored yes → no']);
  });
});

/** Links along lines given in km east and north of `origin`. A node stands at each distinct end. */
function drawn(lines, origin = [0, 0]) {
  const degrees = ([x, y]) => {
    const lon = origin[0] + x / (111.195 * Math.cos((origin[1] * Math.PI) / 180));
    return [lon > 180 ? lon - 360 : lon, origin[1] + y / 111.195];
  };
  const ends = new Map(
    Object.values<number[][]>(lines).flatMap((line) =>
      [line[0], line.at(-1)].map((end) => [String(end), degrees(end)]),
    ),
  );
  return {
    nodes: [...ends].map(([id, [lon, lat]]) => ({ id, lon, lat })),
    links: Object.entries<number[][]>(lines).map(([id, line]) => ({
      id,
      a: String(line[0]),
      b: String(line.at(-1)),
      km: 1,
      course: line.slice(1, -1).map(degrees),
    })),
  };
}
const line = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const found = (lines, options?, origin?) =>
  suggestRisks(
    drawn(Object.fromEntries(Object.entries(lines).map(([id, text]) => [id, line(text)])), origin),
    options,
  ).map(({ links, sharedKm }) => [links.join(''), Math.round(sharedKm)]);

describe('suggesting groups', () => {
  test.each([[[0, 0]], [[20, 65]], [[179.98, -17]]])('links that leave a node along one corridor, at %j', (origin) => {
    const lines = { p: '0,0 5,0 5,9', q: '5,-9 5,0.03 0.1,0.03 0,0', r: '0,0 -4,0 -4,4' };
    expect(found(lines, {}, origin)).toEqual([['pq', 5]]);
    expect(found(lines, { toleranceMetres: 20 }, origin)).toEqual([]);
    expect(found(lines, { minSharedKm: 6 }, origin)).toEqual([]);
  });

  test('crossing is not sharing, however often', () => {
    const zigzag = Array.from({ length: 30 }, (_, i) => `${i},${i % 2 ? 1 : -1}`).join(' ');
    expect(found({ p: '0,0 30,0 30,5', q: zigzag })).toEqual([]);
  });

  test('only links that share one spot are one group', () => {
    const [p, q] = ['0,0 20,0 20,5', '2,5 2,0 6,0 6,5'];
    expect(found({ p, q, r: '10,5 10,0 13,0 13,5' })).toEqual([
      ['pq', 4],
      ['pr', 3],
    ]);
    expect(found({ p, q, r: '4,-5 4,0 13,0 13,5' })).toEqual([['pqr', 2]]);
  });

  test('parallel links count unless their courses part', () => {
    expect(found({ p: '0,0 0.3,0', q: '0.3,0 0,0' })).toEqual([['pq', 0]]);
    expect(found({ p: '0,0 5,3 10,0', q: '0,0 5,-3 10,0' })).toEqual([]);
    const links = [
      { id: 'p', a: 'A', b: 'B', km: 9 },
      { id: 'q', a: 'B', b: 'A', km: 7 },
    ];
    expect(suggestRisks({ nodes: [{ id: 'A' }, { id: 'B' }], links })).toEqual([
      { name: 'Corridor 1', links: ['p', 'q'], sharedKm: 7, drawn: false },
    ]);
  });

  test('straight links at a narrow angle say nothing, but one that lies along another does', () => {
    expect(found({ p: '0,0 100,0', q: '0,0 100,1' })).toEqual([]);
    expect(found({ p: '0,0 100,0', q: '0,0 40,0' })).toEqual([['pq', 40]]);
  });

  test('what is accepted is not suggested again, and options that make no sense are refused', () => {
    const network = drawn({ p: line('0,0 5,0 5,9'), q: line('0,0 5,0 5,-9') });
    addToRisks(network, suggestRisks(network));
    expect(risksOf(network)).toEqual([['Corridor 1'], ['Corridor 1']]);
    expect(suggestRisks(network)).toEqual([]);
    expect(() => suggestRisks(network, { toleranceMetres: 600 })).toThrow('more than twice the tolerance');
  });

  test('on a street grid, the groups are the largest sets of links in one street', () => {
    const random = seededRandom(5);
    for (let trial = 0; trial < 30; trial++) {
      const streets = new Map<string, string[]>();
      const walks = [...'abcdefgh'].map((id) => {
        const points = [[Math.floor(3 * random()), Math.floor(3 * random())]];
        for (const east of [true, false, random() < 0.5, random() < 0.5]) {
          const [x, y] = points.at(-1);
          const street = String([x, y, east]);
          streets.set(street, [...(streets.get(street) ?? []), id]);
          points.push(east ? [x + 1, y] : [x, y + 1]);
        }
        return [id, points];
      });
      const sets = [...streets.values()].filter(({ length }) => length > 1);
      const largest = sets.filter(
        (set) => !sets.some((other) => other.length > set.length && set.every((id) => other.includes(id))),
      );
      const groups = suggestRisks(drawn(Object.fromEntries(walks)), { minSharedKm: 0.5 });
      expect(groups.map(({ links }) => String(links)).sort()).toEqual([...new Set(largest.map(String))].sort());
    }
  });
});
