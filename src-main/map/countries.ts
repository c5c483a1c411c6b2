/** The country outlines of Natural Earth, in the map's plane. */
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { boxOf, type Box, type Point } from './geometry.ts';
import { mercator } from './positions.ts';

export type Atlas = Topology<{ countries: GeometryCollection }>;

export interface Ring {
  points: Point[];
  box: Box;
}

function ringOf(coordinates: number[][]): Ring {
  let previous = coordinates[0][0];
  const unrolled = coordinates.map(([lon, lat]) => {
    // A ring that crosses the 180th meridian carries on past it.
    previous = lon + 360 * Math.round((previous - lon) / 360);
    return mercator(previous, lat);
  });
  const { x1, x2 } = boxOf(unrolled);
  const turn = -360 * Math.round((x1 + x2) / 720);
  const points = unrolled.map(({ x, y }) => ({ x: x + turn, y }));
  return { points, box: boxOf(points) };
}

/** The largest come first, so that none covers an enclave. Antarctica, which goes all the way round, is left out. */
export function countryRings(atlas: Atlas): Ring[] {
  const outers = feature(atlas, atlas.objects.countries).features.flatMap(({ geometry }) => {
    if (geometry.type === 'Polygon') return [geometry.coordinates[0]];
    return geometry.type === 'MultiPolygon' ? geometry.coordinates.map(([outer]) => outer) : [];
  });
  const width = ({ box }: Ring): number => box.x2 - box.x1;
  return outers
    .map(ringOf)
    .filter((ring) => width(ring) < 300)
    .sort((a, b) => width(b) - width(a));
}
