/** GeoJSON (RFC 7946): points are sites and lines are links. */
import { byId } from '../support/collections.ts';
import type { NetworkDraft } from './draft/draft.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { isFields, textOf, type Fields } from './graph/attributes.ts';
import { orderParts } from './graph/geometry.ts';
import { JsonPlace, jsonRecords, jsonRoot } from './graph/json-records.ts';
import { MapBuilder } from './maps/features.ts';
import { projectionFrom, systemName } from './maps/projection.ts';
import { restoreExport } from './round-trip/restore.ts';
import { mapView } from './round-trip/view.ts';
import type { Place, Source } from './source.ts';

/** In an export, a line that names its ends is taken at its word: an end that is missing has been deleted. */
async function joinExport(draft: NetworkDraft): Promise<void> {
  const [lines, ids] = [draft.lines ?? [], byId(draft.nodes)];
  const names = new Set(draft.nodes.map(({ name }) => name));
  draft.lines = [];
  for (const line of lines) {
    const { id, a, b, parts, km, vc4, ring, risks, place } = line;
    const byName = [a, b].some((end = '') => !ids.has(end) && names.has(end));
    if (!id || a === undefined || b === undefined || byName) draft.lines.push(line);
    else {
      const start = ids.get(a)?.position;
      const course = parts.length ? (start ? orderParts(parts, start) : parts).flat().slice(1, -1) : undefined;
      draft.links.push({ id, a, b, km, vc4, ring, risks, course, place });
    }
  }
  if (!draft.lines.length) return;
  const notes = [...draft.notes];
  (await import('./maps/join.ts')).joinMaps([draft], { nodes: [], links: [] });
  // The list of edits says what came of the lines that were added.
  draft.notes = notes;
}

async function readGeojson(source: Source): Promise<FileContent> {
  const root = source.json as Fields;
  const records: Iterable<[Fields, Place, number]> =
    'features' in root ? jsonRecords(source, 'features') : [[root, new JsonPlace(source), 0]];
  // GeoJSON of 2008 may name its coordinate system, and GDAL still writes it so.
  const system = isFields(root.crs) && isFields(root.crs.properties) ? textOf(root.crs.properties.name) : undefined;
  const project = system ? await projectionFrom(system, new JsonPlace(source, 'crs')) : undefined;
  const map = new MapBuilder(source.name);
  let name = textOf(root.name);
  for (const [{ id, properties, geometry }, place, i] of records) {
    const own = isFields(properties) ? properties : {};
    const entries: [string, unknown][] = [['id', id], ...Object.entries(own)];
    // The Open Fibre Data Standard names the network in each feature.
    if (isFields(own.network)) name ??= textOf(own.network.name);
    map.add(
      {
        subject: `feature ${i + 1}`,
        properties: entries,
        isOfds: isFields(own.network),
        geometry,
        place,
      },
      project,
    );
  }
  if (!root.trunkline) {
    const draft = map.finishMap(name);
    if (system && project) draft.notes.push(`Coordinates are converted from ${systemName(system)}.`);
    return { draft };
  }
  const draft = Object.assign(map.finish(), name && { name });
  await joinExport(draft);
  return { scenario: restoreExport(source, draft, root.trunkline, new JsonPlace(source, 'trunkline'), mapView) };
}

export const geojson: ImportFormat = {
  name: 'GeoJSON',
  recognises: (source) => /^Feature(Collection)?$/i.test(textOf(jsonRoot(source)?.type) ?? ''),
  read: readGeojson,
};
