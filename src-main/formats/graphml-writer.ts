import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { ExportFormat } from './format.ts';
import { allLayers, type Properties } from './round-trip/layers.ts';
import { embeddedJson, graphView } from './round-trip/view.ts';
import { escapeXml } from './xml.ts';

const TYPES: Record<string, string> = { string: 'string', number: 'double', boolean: 'boolean' };

function graphmlText(scenario: Scenario, plan?: PlanFile): string {
  const view = graphView(scenario);
  const { vertices, edges } = allLayers(scenario, plan, view);
  const keys = new Map<string, string>();
  const key = (domain: string, name: string, type: string): string => {
    const id = `${domain}_${name}`;
    keys.set(id, `  <key id="${id}" for="${domain}" attr.name="${name}" attr.type="${type}"/>`);
    return id;
  };
  const data = (domain: string, properties: Properties): string =>
    Object.entries(properties)
      .filter(([, value]) => value !== undefined)
      .map(
        ([name, value]) => `<data key="${key(domain, name, TYPES[typeof value])}">${escapeXml(String(value))}</data>`,
      )
      .join('');
  const [xName, yName] = view.coordinates === 'degrees' ? ['Longitude', 'Latitude'] : ['x', 'y'];

  // Tools renumber ids but keep data, so each object carries its id twice.
  const body = [
    data('graph', { name: view.name }),
    ...vertices.map(({ id, position, properties: { name, ...rest } }) => {
      const properties = { label: name, [xName]: position?.[0], [yName]: position?.[1], ...rest, trunkline_id: id };
      return `<node id="${escapeXml(id)}">${data('node', properties)}</node>`;
    }),
    ...edges.map(({ id, source, target, properties }) => {
      const ends = `source="${escapeXml(source)}" target="${escapeXml(target)}"`;
      return `<edge id="${escapeXml(id)}" ${ends}>${data('edge', { ...properties, trunkline_id: id })}</edge>`;
    }),
    `<data key="${key('graph', 'trunkline', 'string')}">${embeddedJson(scenario)}</data>`,
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys.values(),
    '  <graph edgedefault="undirected">',
    ...body.map((line) => `    ${line}`),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}

export const graphmlWriter: ExportFormat = {
  name: 'GraphML',
  ending: '.graphml',
  mediaType: 'application/graphml+xml',
  write: (scenario, plan) => Buffer.from(graphmlText(scenario, plan)),
};
