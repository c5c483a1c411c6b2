/** KML (OGC 12-007r2), as Google Earth, My Maps, ArcGIS and GDAL write it: placemarks are sites and lines. */
import { decodeHTML } from 'entities';
import { countOf } from '../support/numbers.ts';
import type { ImportFormat } from './format.ts';
import { textOf } from './graph/attributes.ts';
import { MapBuilder } from './maps/features.ts';
import type { Source } from './source.ts';
import { child, readXml, xmlRoot, type RecordReaders, type XmlElement } from './xml.ts';

const CONTAINERS = ['kml', 'document', 'folder'];
/** ArcGIS writes a feature's fields as a table of two columns in its description. */
const TABLE_ROW = /<t[dh][^<>]{0,200}>([^<>]{1,80})<\/t[dh]>\s{0,20}<td[^<>]{0,200}>([^<>]{0,300})<\/td>/gi;

/** Spaces part the tuples, but hand-written files also have them around the commas. */
function tuplesOf(element: XmlElement): (number | string)[][] {
  const text = (child(element, 'coordinates')?.text ?? '').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').trim();
  const numberOf = (part: string): number | string => (part && Number.isFinite(Number(part)) ? Number(part) : part);
  return text ? text.split(' ').map((tuple) => tuple.split(',', 2).map(numberOf)) : [];
}

function geometriesOf({ children }: XmlElement): object[] {
  return children.flatMap((element): object | object[] => {
    const { name } = element;
    if (name === 'point') return { type: 'MultiPoint', coordinates: tuplesOf(element) };
    if (name === 'linestring' || name === 'linearring') return { type: 'LineString', coordinates: tuplesOf(element) };
    if (name === 'multigeometry' || name === 'multitrack') return geometriesOf(element);
    if (name !== 'track') return name === 'polygon' || name === 'model' ? { type: name } : [];
    const points = element.children.filter((each) => each.name === 'coord');
    return { type: 'LineString', coordinates: points.map(({ text }) => text.trim().split(/\s+/, 2)) };
  });
}

function propertiesOf(placemark: XmlElement): [string, unknown][] {
  const rows = (child(placemark, 'description')?.text ?? '').matchAll(TABLE_ROW);
  const described = [...rows].map(([, name, value]) => [name, value].map((html) => decodeHTML(html)));
  const data = (child(placemark, 'extendeddata')?.children ?? []).flatMap((each) =>
    each.name === 'schemadata' ? each.children : each,
  );
  return [
    ...described.flatMap(([name, value]): [string, unknown][] => (value === '<Null>' ? [] : [[name, value]])),
    ...data.map((each): [string, unknown] => [each.attributes.name ?? each.name, (child(each, 'value') ?? each).text]),
    ['name', child(placemark, 'name')?.text],
  ];
}

/** The map may be empty, as the first file of a KMZ archive can do no more than link to the others. */
export function readKml(source: Source): { map: MapBuilder; name?: string; links: string[] } {
  const [map, links] = [new MapBuilder(source.name), [] as string[]];
  let [name, count]: [string | undefined, number] = [undefined, 0];
  const readers: RecordReaders = {
    'document/name': ({ text }) => void (name ??= textOf(text)?.replace(/\.km[lz]$/i, '')),
  };
  for (const container of CONTAINERS) {
    readers[`${container}/networklink`] = (link) =>
      void links.push(child(child(link, 'link') ?? child(link, 'url'), 'href')?.text.trim() ?? '');
    readers[`${container}/placemark`] = (placemark) =>
      map.add({
        subject: `placemark ${++count}`,
        properties: propertiesOf(placemark),
        geometry: { type: 'GeometryCollection', geometries: geometriesOf(placemark) },
        place: placemark.place,
      });
  }
  readXml(source, readers);
  return { map, name, links };
}

export const linksNote = ({ length }: string[]): string =>
  `${countOf(length, 'network link is', 'network links are')} not followed. Save what is linked as a file of its own.`;

export const kml: ImportFormat = {
  name: 'KML',
  recognises: ({ text }) => xmlRoot(text) === 'kml',
  read(source) {
    const { map, name, links } = readKml(source);
    if (links.length) source.notes.push(`${source.name}: ${linksNote(links)}`);
    return { draft: map.finishMap(name) };
  },
};
