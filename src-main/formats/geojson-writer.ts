import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { ExportFormat } from './format.ts';
import { cutAtAntimeridian } from './graph/geometry.ts';
import { allLayers, type Edge } from './round-trip/layers.ts';
import { embeddedJson, mapView } from './round-trip/view.ts';

/** A line passes over nodes without a position, but needs both its ends. A circuit within one node has no length. */
function lineOf({ path }: Edge): object | null {
  if (!path[0] || !path.at(-1)) return null;
  const parts = cutAtAntimeridian(path.filter((position) => position !== undefined));
  return parts.length > 1
    ? { type: 'MultiLineString', coordinates: parts }
    : { type: 'LineString', coordinates: parts[0] };
}

function geojsonText(scenario: Scenario, plan?: PlanFile): string {
  const view = mapView(scenario);
  const { vertices, edges } = allLayers(scenario, plan, view);
  const feature = (properties: object, geometry: object | null): string =>
    JSON.stringify({ type: 'Feature', properties, geometry });
  const features = [
    ...vertices.map(({ id, position, properties }) =>
      feature({ id, ...properties }, position ? { type: 'Point', coordinates: position } : null),
    ),
    ...edges.map((edge) =>
      feature({ id: edge.id, source: edge.source, target: edge.target, ...edge.properties }, lineOf(edge)),
    ),
  ];
  // As text, the scenario passes through tools that would round its numbers or take its lists for layers.
  return [
    `{"type": "FeatureCollection", "name": ${JSON.stringify(view.name)}, "features": [`,
    features.join(',\n'),
    `], "trunkline": ${JSON.stringify(embeddedJson(scenario))}}\n`,
  ].join('\n');
}

export const geojsonWriter: ExportFormat = {
  name: 'GeoJSON',
  ending: '.geojson',
  mediaType: 'application/geo+json',
  write: (scenario, plan) => Buffer.from(geojsonText(scenario, plan)),
};
