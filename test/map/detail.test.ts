import { readFileSync } from 'node:fs';
import cytoscape from 'cytoscape';
import { describe, expect, test } from 'vitest';
import { comparePlans } from '../../src-main/comparison/compare.ts';
import { detailAt, detailLevel, fullLevel } from '../../src-main/map/detail.ts';
import { LOAD_COLOURS, loadClass } from '../../src-main/map/load-scale.ts';
import { changesMap } from '../../src-main/reports/map/changes.ts';
import { layerContent } from '../../src-main/reports/map/layers.ts';
import { plannedOf } from '../../src-main/reports/planned.ts';
import { ChangeMap } from '../../src-renderer/compare/change-map.ts';
import { filterLighting } from '../../src-renderer/network/highlight.ts';
import { applyDetail, omissionsText } from '../../src-renderer/network/map/detail.ts';
import { networkElements } from '../../src-renderer/network/map/elements.ts';
import { NetworkView } from '../../src-renderer/state/network-view.ts';
import { mesh } from '../support/mesh.ts';

test('each press of Zoom in is a level, and a small plan has only one', () => {
  expect([0.2, 1, 1.2, 1.5, 1.5 ** 3].map(detailLevel)).toEqual([0, 0, 0, 1, 3]);
  expect([120, 193].map(fullLevel)).toEqual([0, 3]);
});

test('a level has the heaviest bundles, their ends and the largest switches', () => {
  const bundles = Array.from({ length: 100 }, (_, i) => ({ a: 'hub', b: `S${i}`, mbps: i, length: 1 }));
  const sizes = new Map(bundles.map(({ b, mbps }) => [b, b === 'S0' ? 1000 : mbps]));
  const { bundles: drawn, switches } = detailAt(0, bundles, sizes);
  expect(drawn.map(({ mbps }) => mbps).toReversed()).toEqual(bundles.slice(40).map(({ mbps }) => mbps));
  expect(['hub', 'S0', 'S39', 'S40'].map((id) => switches.has(id))).toEqual([true, true, false, true]);
});

describe('the map of a large plan', () => {
  const { scenario, plan } = mesh();
  const view = new NetworkView(scenario, plan);
  const drawn = (options, elements = networkElements(view), lit?) => {
    const cy = cytoscape({ elements, layout: { name: 'preset' } });
    cy.filter((it) => it.data('subject').id === lit).addClass('lit');
    const text = omissionsText(applyDetail(cy, options));
    return {
      text,
      ids: cy
        .$('.trunk, .access-line')
        .not('.omitted')
        .map((edge) => edge.data('subject').id),
    };
  };

  test('draws parallel trunks as one, says what it hides, and has everything when zoomed in', () => {
    const { ids, text } = drawn({ level: 0 });
    expect(ids).toHaveLength(60);
    expect(ids.filter((id) => ['T9', 'T190', 'T191', 'T192'].includes(id))).toHaveLength(1);
    expect(text).toBe('Hidden until you zoom in: 130 of 193 trunks and the access lines');
    expect(drawn({ level: 3 })).toEqual({ text: '', ids: expect.objectContaining({ length: 194 }) });
  });

  test('never hides what is selected, at fault, overloaded or singled out by an overlay', () => {
    const atFault = ({ id }) => id === 'T189';
    expect(drawn({ level: 0 }).ids).not.toContain('T189');
    expect(drawn({ level: 0 }, undefined, 'T189').ids).toContain('T189');
    expect(drawn({ level: 0, atFault }).ids).toContain('T189');
    const overloaded = new NetworkView(
      { ...scenario, demands: [{ from: 'uN18', to: 'uN19', mbps: 200 }] },
      { ...plan, pvcs: [{ demand: 0, count: 1, trunks: ['T189'] }] },
    );
    expect(drawn({ level: 0, passes: () => false }, networkElements(overloaded)).ids).toEqual(['T189']);
    const overlay = { keys: [{ routine: true }, {}], keyOf: (subject) => +atFault(subject) };
    const { ids } = drawn({ level: 0 }, networkElements(view, { overlay }));
    expect([ids.length, ids.includes('T189')]).toEqual([61, true]);
  });

  test.each([
    ['trunk', ['T189', 'gone'], ['T189']],
    ['switch', ['N18', 'N19'], ['T189']],
    ['user', ['uFar'], ['uFar']],
  ])('follows a filter on the %s table', (kind, ids, lines) => {
    expect(drawn({ level: 0, passes: filterLighting(view, { kind, ids }).has }).ids).toEqual(lines);
  });

  test('in a report has the heaviest trunks, then the shortest, and a note', () => {
    const { lines, legend } = layerContent(plannedOf(scenario, plan), 'both');
    const spans = lines.filter(({ faint }) => !faint).map(({ a, b }) => Math.abs(a.slice(1) - b.slice(1)));
    expect(spans).toHaveLength(60);
    expect(spans.filter((span) => span > 3 && span < 17)).toEqual([10]);
    expect(legend.flat().at(-1).text).toContain('the lightest 130 of 193 trunks');
  });

  /** The plan against a baseline that has only its first trunks. */
  function grownFrom(count) {
    const entries = [plan.trunks.slice(0, count), plan.trunks].map((trunks) => ({
      name: '',
      scenario,
      plan: { ...plan, trunks, cost: { total: 0, switches: 0, access: 0, trunks: 0 } },
    }));
    const compared = comparePlans(entries, { loss: false, failures: false }).plans[1];
    const { view, overlay } = new ChangeMap({ scenario, plan }, compared);
    const { shapes } = changesMap(entries[1], compared, 340);
    return {
      ids: drawn({ level: 0 }, networkElements(view, { overlay })).ids,
      notes: shapes.map(({ text }) => text ?? '').join(' '),
    };
  }

  test('in a comparison has every change while they are few', () => {
    const { ids, notes } = grownFrom(120);
    expect(ids).toEqual(expect.arrayContaining(plan.trunks.slice(120, 190).map(({ id }) => id)));
    expect(notes).toContain('All changes are drawn.');
  });

  test('in a comparison has the heaviest changes when they are many', () => {
    // The 19 trunks of N0 stay, and 171 pairs are added. Three more are added beside one that stays, as one line.
    const { ids, notes } = grownFrom(19);
    expect(ids).toHaveLength(60);
    expect(ids.filter((id) => id.slice(1) < 19 && id !== 'T9')).toEqual([]);
    expect(notes).toContain(`the lightest ${174 - 3 - 89} of 174 changes to trunks`);
  });
});

describe('the load scale', () => {
  const css = readFileSync(new URL('../../src-renderer/styles/theme.css', import.meta.url), 'utf8');
  const colours = [...css.matchAll(/--load-\d: (#\w+)/g)].map(([, hex]) => hex);
  const linear = (hex) => hex.match(/\w\w/g).map((part) => ((parseInt(part, 16) / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = (hex) => linear(hex).reduce((total, part, i) => total + part * [0.2126, 0.7152, 0.0722][i], 0);

  test('keeps its last class for more than full', () => {
    expect([0, 0.84, 0.9, 1, 1 + 1e-9, 1.001].map(loadClass)).toEqual([0, 1, 2, 3, 3, 4]);
  });

  test('is the same in reports as in the light theme', () => expect(colours.slice(0, 5)).toEqual(LOAD_COLOURS));

  test.each([0, 5])('tells its classes apart by blue against warm, and then by lightness (from colour %i)', (first) => {
    const scale = colours.slice(first, first + 5);
    expect(scale.map(linear).map(([red, , blue]) => blue > red)).toEqual([true, true, false, false, false]);
    for (const i of [0, 2, 3]) {
      const [darker, lighter] = [scale[i], scale[i + 1]].map((hex) => luminance(hex) + 0.05).sort();
      expect(lighter / darker).toBeGreaterThan(1.5);
    }
  });
});
