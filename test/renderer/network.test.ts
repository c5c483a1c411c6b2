import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrangeRows } from '../../src-renderer/components/table.ts';
import { Highlight } from '../../src-renderer/network/highlight.ts';
import { describe as describeSubject } from '../../src-renderer/network/inspector/describe.ts';
import { layOutSome } from '../../src-renderer/network/map/editing/partial-layout.ts';
import { networkElements } from '../../src-renderer/network/map/elements.ts';
import { placeLabels } from '../../src-renderer/network/map/labels.ts';
import { overlaps } from '../../src-main/map/geometry.ts';
import { mercator, nodePositions, scaleBar } from '../../src-main/map/positions.ts';
import { NetworkView } from '../../src-renderer/state/network-view.ts';
import { staleProblem } from '../../src-renderer/state/problems.ts';
import { smallScenario } from '../support/library.ts';

/** The ring A-B-C-D. T1 joins the switches at A and C through B, protected through D. Expected values are read off this. */
function ring() {
  const scenario = {
    ...smallScenario(),
    nodes: [...'ABCD'].map((id) => ({ id })),
    links: ['AB', 'BC', 'CD', 'DA'].map((id) => ({ id, a: id[0], b: id[1], km: 10 })),
    users: [...'AD'].map((node) => ({ id: `u${node}`, node, rate: 'STM-1' })),
    demands: [{ from: 'uA', to: 'uD', mbps: 20, count: 2 }],
  };
  const plan = {
    switches: [
      { id: 'SA', node: 'A', type: '2.5G', role: 'access' },
      { id: 'SC', node: 'C', type: '2.5G', role: 'access' },
      { id: 'XC', node: 'C', type: '2.5G', role: 'transit' },
    ],
    access: [
      { user: 'uA', switch: 'SA', route: [] },
      { user: 'uD', switch: 'SC', route: ['CD'] },
    ],
    trunks: [
      { id: 'T1', a: 'SA', b: 'SC', rate: 'STM-1', route: ['AB', 'BC'], protectionRoute: ['DA', 'CD'] },
      { id: 'T2', a: 'SC', b: 'SA', rate: 'STM-4', route: ['CD', 'DA'] },
      { id: 'T3', a: 'SC', b: 'XC', rate: 'STM-1', route: [] },
    ],
    pvcs: [{ demand: 0, count: 2, trunks: ['T1'] }],
  };
  return new NetworkView(scenario, plan);
}

describe('a selection', () => {
  const lit = (highlight, kind, ids) => ids.filter((id) => highlight.has({ kind, id }));

  test('of a trunk lights its route, and its protection apart', () => {
    const highlight = new Highlight(ring(), { kind: 'trunk', id: 'T1' });
    expect([...highlight.protectionLinks]).toEqual(['DA', 'CD']);
    expect(lit(new Highlight(ring(), { kind: 'trunk', id: 'T2' }), 'link', ['AB', 'BC', 'CD', 'DA'])).toEqual([
      'CD',
      'DA',
    ]);
  });

  test('of a fibre lights what rides on it', () => {
    const highlight = new Highlight(ring(), { kind: 'link', id: 'CD' });
    expect(lit(highlight, 'trunk', ['T1', 'T2', 'T3'])).toEqual(['T1', 'T2']);
    expect(lit(highlight, 'user', ['uA', 'uD'])).toEqual(['uD']);
  });

  test('of a demand lights its path, access lines included', () => {
    const highlight = new Highlight(ring(), { kind: 'demand', id: '0' });
    expect(lit(highlight, 'trunk', ['T1', 'T2', 'T3'])).toEqual(['T1']);
    expect([...highlight.protectionLinks]).toEqual(['DA']);
  });

  test('is described with its routes in the order they are travelled', () => {
    const { sections } = describeSubject(ring(), { kind: 'trunk', id: 'T1' });
    const rows = (title) => sections.find((section) => section.title === title).rows;
    expect(rows('Protection route').map(({ label }) => label)).toEqual(['A → D', 'D → C']);
    expect(rows('Traffic').map(({ load }) => load)).toEqual([40 / 149.76, 0]);
  });
});

describe('the map', () => {
  test('keeps parallel trunks apart, and a transit switch beside the access switch of its node', () => {
    const data = Object.fromEntries(networkElements(ring()).map((element) => [element.data.subject.id, element.data]));
    expect([data.T1.source, data.T1.target]).toEqual([data.T2.source, data.T2.target]);
    expect(Math.abs(data.T1.lane - data.T2.lane)).toBeGreaterThan((data.T1.width + data.T2.width) / 2);
    expect(data.T2.width).toBeGreaterThan(data.T1.width);
    expect(data.XC.offset).toBeGreaterThanOrEqual(data.SC.size);
  });

  test('marks what is over its limit, and not what is exactly full', () => {
    const overloaded = (changes) => {
      const { scenario, plan } = ring();
      const elements = networkElements(new NetworkView({ ...scenario, ...changes(scenario) }, plan));
      return elements.filter(({ classes }) => classes.includes('overloaded')).map(({ data }) => data.subject.id);
    };
    // T1 carries 40 of 149.76 Mbit/s. CD holds 1 + 1 + 4 VC-4. SC has three STM-1 ports and an STM-4: 1,088.64 Mbit/s.
    expect(overloaded(() => ({ design: { maxUtilisation: 40 / 149.76 } }))).toEqual([]);
    expect(overloaded(() => ({ design: { maxUtilisation: 0.25 } }))).toEqual(['T1']);
    const withVc4 = (vc4) => overloaded(({ links }) => ({ links: links.map((link) => ({ ...link, vc4 })) }));
    expect([6, 5, 0].map(withVc4)).toEqual([[], ['CD'], ['AB', 'BC', 'CD', 'DA']]);
    expect(overloaded(() => ({ switchTypes: [{ id: '2.5G', capacityMbps: 1000, cost: 1 }] }))).toEqual(['SC']);
  });

  test('has its overloads counted among the problems of a stale plan', () => {
    const { scenario, plan } = ring();
    const grown = { ...scenario, demands: [{ ...scenario.demands[0], mbps: 80 }] };
    expect(staleProblem(new NetworkView(grown, plan), plan)).toMatchObject({
      message: expect.stringContaining('1 trunk is overloaded'),
      subjects: [{ kind: 'trunk', id: 'T1' }],
    });
  });

  test('has a scale of round length, which at 60° north is half that of the equator', () => {
    expect(scaleBar(5, { x: 0, y: 0 }, false)).toEqual({ km: 10, px: 50 });
    const { km, px } = scaleBar(111.2, mercator(10, 60), true);
    expect([km, px]).toEqual([20, expect.closeTo(40)]);
  });

  test('lays a ring without coordinates out as a ring', () => {
    const { points } = nodePositions(ring().scenario);
    const apart = (a, b) => Math.hypot(points.get(a).x - points.get(b).x, points.get(a).y - points.get(b).y);
    const longestSide = Math.max(...['AB', 'BC', 'CD', 'DA'].map(([a, b]) => apart(a, b)));
    expect(Math.min(apart('A', 'C'), apart('B', 'D'))).toBeGreaterThan(longestSide);
  });

  test('lays out a detached ring where it is, and not inside the rest', () => {
    const { scenario } = ring();
    const nodes = [...scenario.nodes.map(({ id }, i) => ({ id, x: 500 + i, y: 0 })), { id: 'E', x: 0, y: 0 }];
    const view = new NetworkView({ ...scenario, nodes }, null);
    const points = layOutSome(view.scenario, nodePositions(view.scenario), [...'ABCD']);
    const apart = (a, b) => Math.hypot(points.get(a).x - points.get(b).x, points.get(a).y - points.get(b).y);
    expect(apart('A', 'C')).toBeGreaterThan(apart('A', 'B'));
    for (const { x } of points.values()) expect(Math.abs(x - 500)).toBeLessThan(100);
  });

  test('never lets two names overlap', () => {
    const marker = fc.record({
      x: fc.integer({ min: -150, max: 150 }),
      y: fc.integer({ min: -80, max: 80 }),
      radius: fc.integer({ min: 2, max: 9 }),
      text: fc.string({ minLength: 1, maxLength: 20 }),
      emphasis: fc.constantFrom('strong', 'normal', 'faint'),
      bearings: fc.array(fc.integer({ min: -3, max: 3 })),
    });
    const apart = fc.property(fc.array(marker, { minLength: 1, maxLength: 60, size: 'max' }), (markers) => {
      const labels = placeLabels(markers, ({ text }) => 6 * text.length);
      return labels.length > 0 && labels.every((a) => labels.every((b) => a === b || !overlaps(a, b)));
    });
    fc.assert(apart, { seed: 1 });
  });

  test('take a side that is in sight, and are left out rather than cut off', () => {
    const marker = { x: 0, y: 0, radius: 4, text: 'Aldwick', emphasis: 'normal', bearings: [] };
    const sides = [() => true, ({ x2 }) => x2 < 0, () => false, ({ x1, x2 }) => x1 > -10 && x2 < 10].map((inSight) =>
      placeLabels([marker], () => 40, inSight).map(({ x1 }) => Math.sign(x1)),
    );
    expect(sides).toEqual([[1], [-1], [1], []]);
  });
});

test('a table sorts names naturally, keeps empty cells last, and filters without accents', () => {
  const columns = [
    { title: 'Name', cell: (row) => ['N10', 'Győr', 'N9', 'N1'][row] },
    { title: 'Capacity', decimals: 0, cell: (row) => [16, null, 'unlimited', 4][row] },
  ];
  expect(arrangeRows(4, columns, '', { title: 'Name', descending: false })).toEqual([1, 3, 2, 0]);
  expect(arrangeRows(4, columns, '', { title: 'Capacity', descending: true })).toEqual([2, 0, 3, 1]);
  expect(arrangeRows(4, columns, ' GYOR', null)).toEqual([1]);
});
