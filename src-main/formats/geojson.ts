/** GeoJSON (RFC 7946): points are nodes and lines are links. */
import { countOf } from '../model/numbers.ts';
import { claimId, type NetworkDraft, type Position } from './draft/draft.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { Attributes, isFields, textOf, type Fields } from './graph/attributes.ts';
import { GraphBuilder, isAtmLayer } from './graph/builder.ts';
import { joinParts, lineKm, PointIndex } from './graph/geometry.ts';
import { JsonPlace, jsonRecords, jsonRoot } from './graph/json-records.ts';
import { restoreExport } from './round-trip/restore.ts';
import { mapView } from './round-trip/view.ts';
import { errorAt, type Place, type Source } from './source.ts';

const ENDS = [
  ['source', 'from', 'a', 'fromnode'],
  ['target', 'to', 'b', 'tonode'],
];
/** A line drawn by hand may miss its point by this share of its length. */
const SNAP_SHARE = 0.05;

interface Feature {
  attributes: Attributes;
  /** One of these at most. */
  point?: Position;
  lines?: Position[][];
}

function readFeature(fields: Fields, place: Place, index: number): Feature | undefined {
  const properties = Object.entries(isFields(fields.properties) ? fields.properties : {});
  const attributes = new Attributes(`feature ${index + 1}`, [['id', fields.id], ...properties], place);
  const listOf = (value: unknown, least: number): unknown[] => {
    if (Array.isArray(value) && value.length >= least) return value;
    throw attributes.error('its coordinates do not fit the type of its geometry');
  };
  const positionOf = (value: unknown): Position => {
    const [lon = NaN, lat = NaN] = listOf(value, 2)
      .slice(0, 2)
      .map((part) => attributes.toNumber('a coordinate', part));
    // Web maps count on past the 180th meridian.
    if (Math.abs(lon) <= 360 && Math.abs(lat) <= 90)
      return [Math.abs(lon) > 180 ? lon - Math.sign(lon) * 360 : lon, lat];
    throw attributes.error(`${lon}, ${lat} is not a longitude and a latitude. Save the layer in WGS 84 (EPSG:4326)`);
  };
  const lineOf = (value: unknown): Position[] => listOf(value, 2).map(positionOf);

  const { type, coordinates } = isFields(fields.geometry) ? fields.geometry : { type: 'none', coordinates: [] };
  switch (textOf(type)?.toLowerCase()) {
    case 'none':
      return { attributes };
    case 'point':
      return { attributes, point: positionOf(coordinates) };
    case 'multipoint':
      return listOf(coordinates, 0).length === 1
        ? { attributes, point: positionOf(listOf(coordinates, 1)[0]) }
        : undefined;
    case 'linestring':
      return { attributes, lines: [lineOf(coordinates)] };
    case 'multilinestring':
      return { attributes, lines: joinParts(listOf(coordinates, 1).map(lineOf)) };
    default:
      return undefined;
  }
}

class MapReader {
  readonly #builder: GraphBuilder;
  /** Whether a line may name a node that is not there. In an export, that node has been deleted. */
  readonly #createsNamed: boolean;
  readonly #points = new PointIndex();
  readonly #looseEnds = new PointIndex();
  readonly #ids = new Set<string>();
  readonly #byName = new Map<string | undefined, string | undefined>();
  readonly #counts = { snapped: 0, created: 0, cut: 0, measured: 0 };

  constructor(file: string, createsNamed: boolean) {
    this.#builder = new GraphBuilder(file);
    this.#createsNamed = createsNamed;
  }

  addPoints(features: Feature[]): void {
    for (const { attributes } of features) this.#ids.add(attributes.text('id') ?? '');
    features.forEach(({ attributes, point }, i) => {
      const name = attributes.text('name', 'label');
      const id = attributes.text('id') ?? claimId(name ?? `N${i + 1}`, this.#ids);
      this.#builder.addNode(id, attributes, { degrees: point });
      this.#byName.set(name, this.#byName.has(name) ? undefined : id);
      if (point) this.#points.add(id, point);
    });
  }

  addLines({ attributes, lines = [] }: Feature): void {
    const [from, to] = ENDS.map((names) => attributes.text(...names));
    const whole = from !== undefined && to !== undefined;
    const pieces = whole ? [lines.flat()] : lines.flatMap((line) => this.#points.cut(line));
    if (!pieces.length) throw attributes.error('a link needs a line, or both a source and a target');
    if (pieces.length > 1) this.#counts.cut++;
    const totalKm = pieces.reduce((km, piece) => km + lineKm(piece), 0);
    pieces.forEach((piece, i) => {
      const km = lineKm(piece);
      const a = this.#end(i === 0 ? from : undefined, piece.at(0), km, attributes.place);
      const b = this.#end(i === pieces.length - 1 ? to : undefined, piece.at(-1), km, attributes.place);
      const link = this.#builder.addLink(a, b, attributes, false);
      if (!link || !piece.length) return;
      if (link.km === undefined) this.#counts.measured++;
      else if (pieces.length === 1) return;
      link.km = Number((km * ((link.km ?? totalKm) / totalKm || 0)).toFixed(3));
    });
  }

  finish(): NetworkDraft {
    const draft = this.#builder.finish();
    const { snapped, created, cut, measured } = this.#counts;
    if (measured) draft.notes.push(`The length of ${countOf(measured, 'link')} is measured along its line.`);
    if (cut)
      draft.notes.push(
        `${countOf(cut, 'line is', 'lines are')} cut into several links, at points on the way or at gaps.`,
      );
    if (snapped) draft.notes.push(`${countOf(snapped, 'line end is', 'line ends are')} joined to a point close by.`);
    if (created) draft.notes.push(`${countOf(created, 'node is', 'nodes are')} added where a line ends at no point.`);
    return draft;
  }

  #end(named: string | undefined, position: Position | undefined, km: number, place: Place): string {
    if (named !== undefined) {
      const known = this.#ids.has(named) ? named : this.#byName.get(named);
      if (known !== undefined || !this.#createsNamed || !position) return known ?? named;
    }
    const at = position as Position;
    const exact = this.#points.at(at) ?? (named === undefined ? this.#looseEnds.at(at) : undefined);
    if (exact !== undefined) return exact;
    const near = this.#points.nearest(at, SNAP_SHARE * km);
    this.#counts[near === undefined ? 'created' : 'snapped']++;
    if (near !== undefined) return near;
    const id = claimId(named ?? `N${this.#builder.draft.nodes.length + 1}`, this.#ids);
    this.#builder.addNode(id, new Attributes('', [], place), { degrees: at });
    this.#looseEnds.add(id, at);
    return id;
  }
}

function readGeojson(source: Source): FileContent {
  const root = source.json as Fields;
  const records: Iterable<[Fields, Place, number]> =
    'features' in root ? jsonRecords(source, 'features') : [[root, new JsonPlace(source), 0]];
  const [points, lines]: Feature[][] = [[], []];
  let [others, atm] = [0, 0];
  for (const record of records) {
    const feature = readFeature(...record);
    const has = (...names: string[]): boolean => names.some((name) => feature?.attributes.peek(name) !== undefined);
    if (feature && isAtmLayer(feature.attributes)) atm++;
    else if (feature?.point) points.push(feature);
    else if (feature && (feature.lines || has(...ENDS.flat()))) lines.push(feature);
    else if (feature && has('id', 'name')) points.push(feature);
    else others++;
  }
  const embedded = root.trunkline;
  const reader = new MapReader(source.name, !embedded);
  reader.addPoints(points);
  for (const line of lines) reader.addLines(line);
  const draft = reader.finish();
  draft.name = textOf(root.name) ?? draft.name;
  if (embedded)
    return { scenario: restoreExport(source, draft, embedded, new JsonPlace(source, 'trunkline'), mapView) };
  if (!draft.nodes.length && !draft.links.length)
    throw errorAt({ file: source.name }, 'the file has no points or lines.');
  if (atm) draft.notes.push('The switches, trunks and access lines are left out.');
  if (others)
    draft.notes.push(`${countOf(others, 'feature is', 'features are')} left out, being neither one point nor a line.`);
  return { draft };
}

export const geojson: ImportFormat = {
  name: 'GeoJSON',
  recognises: (source) => /^Feature(Collection)?$/i.test(textOf(jsonRoot(source)?.type) ?? ''),
  read: readGeojson,
};
