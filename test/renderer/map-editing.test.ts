import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ringOf } from '../../src-renderer/network/map/editing/ring.ts';
import { search } from '../../src-renderer/network/map/editing/search.ts';
import { mercator, nodePositions, placed } from '../../src-main/map/positions.ts';
import { NetworkView } from '../../src-renderer/state/network-view.ts';
import { scenarioProblems } from '../../src-renderer/state/problems.ts';
import { smallScenario } from '../support/library.ts';

/** The chain Győr-B-C, and D apart. Expected values are read off this. */
function view(changes = {}) {
  const nodes = [{ id: 'A', name: 'Győr' }, ...[...'BCD'].map((id) => ({ id }))];
  const links = ['AB', 'BC'].map((id) => ({ id, a: id[0], b: id[1], km: 10 }));
  const users = [...'AD'].map((node) => ({ id: `u${node}`, node, rate: 'STM-1' }));
  return new NetworkView({ ...smallScenario(), nodes, links, users, demands: [], ...changes }, null);
}

describe('a stroke of the ring tool', () => {
  const spot = (x, y, node?) => ({ px: { x, y }, node });
  const corners = (stroke) =>
    ringOf(stroke, 4, (px) => ({ px })).map(({ px }) => [Math.round(px.x) + 0, Math.round(px.y) + 0]);

  test('spans a circle, whether it goes straight across or round', () => {
    const square = [
      [0, 0],
      [50, -50],
      [100, 0],
      [50, 50],
    ];
    expect(corners([spot(0, 0), spot(100, 0)])).toEqual(square);
    expect(corners([spot(0, 0), spot(50, 40), spot(100, 0), spot(50, -40), spot(5, 0)])).toEqual(square);
    expect(corners([spot(0, 0), spot(9, 0)])).toEqual([]);
  });

  test('joins the nodes it winds through, but not those that a straight one crosses', () => {
    const nodes = (stroke) => ringOf(stroke, 4, (px) => ({ px })).map(({ node }) => node);
    expect(nodes([spot(0, 0, 'A'), spot(50, 80, 'B'), spot(100, 0, 'C'), spot(0, 0, 'A')])).toEqual([...'ABC']);
    expect(nodes([spot(0, 0, 'A'), spot(50, 0, 'B'), spot(100, 0, 'C')])).not.toContain('B');
  });
});

test('a point of the map gives back the longitude and latitude it came from', () => {
  const returns = fc.property(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -85, max: 85 }), (lon, lat) => {
    expect(placed({ x: 1, y: 1 }, mercator(lon, lat), true)).toEqual({ lon, lat });
  });
  fc.assert(returns, { seed: 1 });
});

test('nodes without coordinates stay put when another is deleted', () => {
  const before = nodePositions(view().scenario);
  const after = nodePositions(view({ nodes: view().scenario.nodes.slice(0, 3), users: [] }).scenario, before);
  expect([...after.points]).toEqual([...'ABC'].map((id) => [id, before.points.get(id)]));
});

test('the search ignores case and accents, and puts whole names first', () => {
  expect(search(view(), 'GYOR').map(({ name }) => name)).toEqual(['Győr', 'Győr – B']);
});

test('a part cut off is a warning, and an error once traffic must reach it', () => {
  const cut = (changes) => scenarioProblems(view(changes)).find(({ message }) => message.includes('not connected'));
  expect(cut({})).toMatchObject({ severity: 'warning', subjects: [{ kind: 'node', id: 'D' }] });
  expect(cut({ demands: [{ from: 'uA', to: 'uD', mbps: 1 }] })).toMatchObject({
    severity: 'error',
    message: 'Node "D" is not connected to the rest of the network, so 1 demand cannot be carried.',
  });
});
