import { readFileSync } from 'node:fs';
import cytoscape from 'cytoscape';
import { describe, expect, test } from 'vitest';
import { detailAt, detailLevel, fullLevel } from '../../src-main/map/detail.ts';
import { LOAD_COLOURS } from '../../src-main/map/load-scale.ts';
import { layerContent } from '../../src-main/reports/map/layers.ts';
import { plannedOf } from '../../src-main/reports/planned.ts';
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
});

describe('the load scale', () => {
  const css = readFileSync(new URL('../../src-renderer/styles/theme.css', import.meta.url), 'utf8');
  const colours = [...css.matchAll(/--load-\d: (#\w+)/g)].map(([, hex]) => hex);
  const linear = (hex) => hex.match(/\w\w/g).map((part) => ((parseInt(part, 16) / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = (hex) => linear(hex).reduce((total, part, i) => total + part * [0.2126, 0.7152, 0.0722][i], 0);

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
