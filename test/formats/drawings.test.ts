// Graph files as drawing programs and Net2Plan leave them. Expected values are read off the files, or are those of ITU-T G.707.
import { describe, expect, test } from 'vitest';
import { importScenario } from '../../src-main/formats/import.ts';
import { previewImport } from '../../src-main/formats/preview.ts';
import { vc4OfLabel, vc4OfMbps } from '../../src-main/model/capacity.ts';
import { readRepoText } from '../support/documents.ts';
import { fileOf, importText, totalMbps } from './support.ts';

const column = (items, field) => items.map((item) => item[field]);
const linkOf = async (edge) =>
  (
    await importText(
      `graph [ node [ id 1 lon 10 lat 0 ] node [ id 2 lon 11 lat 0 ] edge [ source 1 target 2 ${edge} ] ]`,
    )
  ).scenario.links[0];

test.each([
  [[1.536, 1.544, 1.92, 2, 2.048], 1 / 63],
  [[33.92, 34, 34.368, 44.736, 45, 51.84], 1 / 3],
  [[139.264, 140, 149.76, 150, 155], 1],
  [[565, 599.04, 600, 622], 4],
  [[2396.16, 2400, 2488, 2500], 16],
  [[9584.64, 9600, 9953, 10_000], 64],
  [[39_813, 40_000], 256],
])('%j Mbit/s are %d VC-4', (speeds, vc4) => expect(speeds.map(vc4OfMbps)).toEqual(speeds.map(() => vc4)));

test.each(['850 m', 'duct 120 M', '48 G.652', '24T', '4G backup', '96 fibres', '1550 nm'])('%s is no speed', (label) =>
  expect(vc4OfLabel(label)).toBeUndefined(),
);

test.each([
  ['label "850 m, 155M"', 0.85, 1],
  ['label "2 x E4 (12,5 km)"', 12.5, 2],
  ['LabelGraphics [ text "VC-4-16c" ] LabelGraphics [ text "10 mi" ]', 16.09344, 16],
  ['length "120 km" speed "622m"', 120, 4],
  ['length_m 120000 speed_kbps 2048', 120, 1 / 63],
  ['length 100 length_unit "mi"', 160.9344, null],
  ['length 125000', 125, null],
])('an edge with %s is %d km and %s VC-4', async (edge, km, vc4) =>
  expect(await linkOf(edge)).toMatchObject({ km, vc4 }),
);

test('a group box is a node only where a link ends at it, and a sketch takes the scale of its labels', async () => {
  const node = (id, x, more = '') => `node [ id ${id} label "P${id}" graphics [ x ${x} y 0 ] ${more} ]`;
  const { scenario, warnings } = await importText(
    `graph [ ${node(1, 0)} ${node(2, 400)} ${node(3, 600, 'isGroup 1')} ${node(4, 50, 'isGroup 1')}
      edge [ source 1 target 2 label "40 km" ] edge [ source 2 target 3 ] ]`,
  );
  expect([column(scenario.nodes, 'name'), column(scenario.links, 'km')]).toEqual([
    ['P1', 'P2', 'P3'],
    [40, 20],
  ]);
  expect(warnings).toEqual([expect.stringContaining('kept as nodes: P3')]);
});

test('a demand that is not known is a warning', async () => {
  const { warnings } = await importText(readRepoText('test/fixtures/graphs/node-link.json').replace('12.5', '"n/a"'));
  expect(warnings.join()).toContain('7 to 90 ("n/a")');
});

describe('Net2Plan', () => {
  const LAYERS = readRepoText('test/fixtures/graphs/layers.n2p');
  const figures = async (text, options) => {
    const { scenario } = await importText(text, options);
    return [scenario.nodes.length, scenario.links.length, totalMbps(scenario)];
  };

  test('the layers of the links and of the traffic can be chosen', async () => {
    expect(await figures(LAYERS, { trafficLayer: 'ip' })).toEqual([3, 3, 9]);
    expect(await figures(LAYERS, { layer: 'IP' })).toEqual([3, 1, 9]);
    await expect(figures(LAYERS, { layer: 'SDH' })).rejects.toThrow('The layers are "Fibre" and "IP"');
    expect(await previewImport([fileOf(LAYERS)], {})).toMatchObject({
      layers: { names: ['Fibre', 'IP'], links: 'Fibre', traffic: 'Fibre' },
      warnings: [expect.stringContaining('--traffic-layer')],
    });
  });

  test('an NIW design gives its IP traffic in Gbit/s, without the virtual node', async () => {
    const niw = LAYERS.replace(
      '<srg',
      '<node id="1" name="x"><tag value="TAGNODE_INDICATIONVIRTUALORIGINNODE"/></node><srg',
    ).replace(
      '<demand id="14"',
      '<link id="15" originNodeId="1" destinationNodeId="2" capacity="1.7976931348623157E308"/><demand id="14"',
    );
    expect(await figures(niw)).toEqual([3, 3, 9000]);
    expect(await figures(niw, { layer: 'IP' })).toEqual([3, 1, 9000]);
  });
});

test.each([
  ['label "1 250 km"', 1250],
  ['label "Link 2 250 km"', 250],
  ['label "STM-1 250 km"', 250],
  ['label "STM-4,17km"', 17],
  ['label "STM-16-42km"', 42],
  ['length "47,000 m"', 47],
])('%s is %d km', async (edge, km) => expect((await linkOf(edge)).km).toBe(km));

describe('Net2Plan designs of other makes', () => {
  const nodes = [4, 7, 9].map((id) => `<node id="${id}" name="S${id}"/>`).join('');
  const link = (id, a, b, capacity = 0) =>
    `<link id="${id}" originNodeId="${a}" destinationNodeId="${b}" lengthInKm="${id}" capacity="${capacity}"/>`;
  const demand = (id, value) => `<demand id="${id}" ingressNodeId="4" egressNodeId="9" offeredTraffic="${value}"/>`;
  const design = (...parts) => `<network version="5">${nodes}${parts.join('')}</network>`;
  const lower = `<layer name="Lower" linkCapacityUnitsName="Gbps">${link(31, 4, 7, '3.4028235E38')}${link(47, 7, 9)}`;

  test('couplings tell which layer is the fibre', async () => {
    const { scenario } = await importText(
      design(
        `<layer name="Upper">${link(78, 4, 9)}${demand(1, 20)}</layer>${lower}${demand(2, 100)}</layer>`,
        '<layerCouplingDemand lowerLayerDemandId="2" upperLayerLinkId="78"/>',
      ),
    );
    expect(scenario.links).toMatchObject([{ km: 31, vc4: null }, { km: 47 }]);
    expect(totalMbps(scenario)).toBe(100);
  });

  test("a set of demands without nodes counts the network's", async () => {
    const entry = '<demandEntry ingressNodeId="0" egressNodeId="2" offeredTrafficInErlangs="3"/>';
    const texts = [design(lower, '</layer>'), `<network><demandSet>${entry}</demandSet></network>`];
    const { scenario } = await importScenario(texts.map((text, i) => fileOf(text, `${i}.n2p`)));
    expect(scenario.demands).toMatchObject([{ from: 'S4', to: 'S9', mbps: 3 }]);
  });
});
