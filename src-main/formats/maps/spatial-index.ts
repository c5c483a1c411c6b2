/** Finds the points or segments near a position on the globe, through a packed R-tree. */
import Flatbush from 'flatbush';
import { InputError } from '../../model/diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Position } from '../draft/draft.ts';
import { betweenKm, KM_PER_DEGREE, wrapped } from '../graph/geometry.ts';

/** What one index may find in all. It bounds the time that a map with everything on one spot can take. */
const MAX_FOUND = 20_000_000;

export class SegmentIndex {
  readonly #tree?: Flatbush;
  #found = 0;

  constructor(count: number, segmentAt: (i: number) => [Position, Position]) {
    if (!count) return;
    this.#tree = new Flatbush(count);
    for (let i = 0; i < count; i++) {
      const [[x, y], to] = segmentAt(i);
      const toX = x + wrapped(to[0] - x);
      this.#tree.add(Math.min(x, toX), Math.min(y, to[1]), Math.max(x, toX), Math.max(y, to[1]));
    }
    this.#tree.finish();
  }

  /** In rising order, the segments within `km`, and some that are a little farther. */
  around([lon, lat]: Position, km: number): number[] {
    const north = km / KM_PER_DEGREE + 1e-9;
    const east = Math.min(179, north / Math.cos((Math.min(90, Math.abs(lat) + north) * Math.PI) / 180));
    const [here, ...beyond] = [lon, lon - 360, lon + 360].map(
      (x) => this.#tree?.search(x - east, lat - north, x + east, lat + north) ?? [],
    );
    const near = here.concat(...beyond);
    if ((this.#found += near.length) <= MAX_FOUND) return near.sort((p, q) => p - q);
    throw new InputError(
      `Too many of the map's lines and sites lie within ${formatNumber(1000 * km)} m of each other to be joined. Choose a smaller tolerance.`,
    );
  }
}

export class PointIndex<T extends { position: Position }> {
  readonly #items: T[];
  readonly #index: SegmentIndex;

  constructor(items: T[]) {
    this.#items = items;
    this.#index = new SegmentIndex(items.length, (i) => [items[i].position, items[i].position]);
  }

  /** Of several that are equally near, the first. */
  nearest(to: Position, withinKm: number, accepts: (item: T) => boolean = () => true): T | undefined {
    let [best, bestKm]: [T | undefined, number] = [undefined, withinKm + 1e-9];
    for (const i of this.#index.around(to, withinKm)) {
      if (!accepts(this.#items[i])) continue;
      const km = betweenKm(this.#items[i].position, to);
      if (km < bestKm) [best, bestKm] = [this.#items[i], km];
    }
    return best;
  }
}
