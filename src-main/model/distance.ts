import type { SdhNode } from './scenario.ts';

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;

/** Along the great circle (haversine formula) or the plane. Undefined unless both have the same kind of position. */
export function distanceKm(a: SdhNode, b: SdhNode): number | undefined {
  if (a.lon !== undefined && a.lat !== undefined && b.lon !== undefined && b.lat !== undefined) {
    const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
    const parallels = Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS);
    const angle = haversine(b.lat - a.lat) + parallels * haversine(b.lon - a.lon);
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, angle)));
  }
  if (a.x !== undefined && a.y !== undefined && b.x !== undefined && b.y !== undefined) {
    return Math.hypot(b.x - a.x, b.y - a.y);
  }
  return undefined;
}
