/** Coordinate reference systems other than WGS 84, through PROJ4JS. */
import { errorAt, type Place } from '../source.ts';
import type { Projection } from './features.ts';

/** WGS 84, and the datums that stay within two metres of it: ETRS89, NAD83, GDA94, GDA2020 and SIRGAS 2000. */
const DEGREES =
  /CRS:?84$|EPSG\W+(?:[\d.]+\W+)?(?:4326|4979|4258|4269|4283|7844|4674)$|^GEOGCS\["(?:GCS_)?WGS[ _](?:19)?84"/i;

/** PROJ4JS knows Web Mercator and the UTM zones of WGS 84 by their codes. Those of ETRS89 and NAD83 are the same. */
function definitionOf(code: number): string {
  const isZone = (code >= 25828 && code <= 25838) || (code >= 26901 && code <= 26923);
  return `EPSG:${isZone ? 32600 + (code % 100) : code}`;
}

/** `system` is a name with an EPSG code, or well-known text as in a .prj file. Undefined if nothing needs converting. */
export async function projectionFrom(system: string, place: Place): Promise<Projection | undefined> {
  if (DEGREES.test(system)) return undefined;
  const { default: proj4 } = await import('proj4');
  const code = /^[^[]*EPSG\W+(?:[\d.]+\W+)?(\d+)$/i.exec(system)?.[1];
  try {
    const converter = proj4(code ? definitionOf(Number(code)) : system, 'EPSG:4326');
    return (position) => {
      try {
        return converter.forward(position);
      } catch {
        return [NaN, NaN];
      }
    };
  } catch {
    throw errorAt(
      place,
      `the coordinate system "${systemName(system)}" is not known. Save the layer in WGS 84 (EPSG:4326), or as a zipped shapefile with its .prj file.`,
    );
  }
}

export const systemName = (system: string): string => (/"([^"]*)"/.exec(system)?.[1] ?? system).slice(0, 80);
