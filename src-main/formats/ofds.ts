/** The JSON form of the Open Fibre Data Standard. Its GeoJSON is read as any other, and its tables in maps/sheets.ts. */
import { LIMITS } from '../model/limits.ts';
import { formatNumber } from '../support/numbers.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { isFields, textOf, type Fields } from './graph/attributes.ts';
import { JsonPlace, jsonRoot } from './graph/json-records.ts';
import { MapBuilder } from './maps/features.ts';
import { errorAt, type Source } from './source.ts';

const LISTS = [
  { list: 'nodes', noun: 'node', shape: 'location' },
  { list: 'spans', noun: 'span', shape: 'route' },
];

/** `path` leads to the network in the file. */
function readNetwork(source: Source, network: Fields, path: (string | number)[]): MapBuilder {
  const map = new MapBuilder(source.name);
  for (const { list, noun, shape } of LISTS) {
    const items = network[list] ?? [];
    if (!Array.isArray(items)) throw errorAt(new JsonPlace(source, ...path, list), `"${list}" must be a list.`);
    for (const [i, item] of items.entries()) {
      const place = new JsonPlace(source, ...path, list, i);
      if (!isFields(item)) throw errorAt(place, `${list}[${i}] must be an object.`);
      const { [shape]: geometry = noun === 'span' ? [] : null, ...fields } = item;
      map.add({ subject: `${noun} ${i + 1}`, properties: Object.entries(fields), isOfds: true, geometry, place });
    }
  }
  return map;
}

/** Ids hold within one network, so each is a draft of its own. */
function readOfds(source: Source): FileContent[] {
  const root = source.json as Fields;
  const networks: unknown[] = Array.isArray(root.networks) ? root.networks : [root];
  if (networks.length > LIMITS.tables)
    throw errorAt({ file: source.name }, `there are more networks than the limit of ${formatNumber(LIMITS.tables)}.`);
  const contents = networks.flatMap((network, i) => {
    const path = network === root ? [] : ['networks', i];
    if (!isFields(network)) throw errorAt(new JsonPlace(source, ...path), `networks[${i}] must be an object.`);
    const map = readNetwork(source, network, path);
    return map.isEmpty ? [] : { draft: map.finishMap(textOf(network.name)) };
  });
  if (contents.length) return contents;
  throw errorAt({ file: source.name }, 'the file has no nodes or spans. If it links to files that do, import those.');
}

export const ofdsJson: ImportFormat = {
  name: 'OFDS',
  recognises(source) {
    const root = jsonRoot(source);
    return Boolean(root && !root.format && (root.nodes ? root.spans && !root.edges : Array.isArray(root.networks)));
  },
  read: readOfds,
};
