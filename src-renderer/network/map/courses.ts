/** Bends the edges of links along their drawn courses. */
import type { Core, EdgeSingular } from 'cytoscape';
import { apart, minus, type Point } from '../../../src-main/map/geometry.ts';
import { longitudeNear, mercator, type Positions } from '../../../src-main/map/positions.ts';
import { bendsFrom, simplify } from '../../../src-main/model/course.ts';
import type { Scenario } from '../../../src-main/model/scenario.ts';
import { byId, lookUp } from '../../../src-main/support/collections.ts';

/** A bend that shifts the line by less than this is not drawn. */
const MIN_BEND_PX = 0.6;

/** Edits share the courses that they leave alone. */
const projected = new WeakMap<object, Point[]>();

const NO_CACHE = new Proxy({}, { set: () => true });

export class Courses {
  /** By link id, in the map's plane. */
  #bends = new Map<string, Point[]>();
  /** What each edge was last bent for. */
  readonly #shown = new WeakMap<EdgeSingular, { bends?: Point[]; frame: string }>();

  get points(): Point[] {
    return [...this.#bends.values()].flat();
  }

  update({ nodes, links }: Scenario, { points, geographic }: Positions): void {
    const known = byId(nodes);
    this.#bends = new Map();
    for (const link of geographic ? links : []) {
      const course = bendsFrom(link.a, link, known);
      if (!course.length) continue;
      const middle = (lookUp(points, link.a).x + lookUp(points, link.b).x) / 2;
      let bends = projected.get(course);
      if (!bends || Math.abs(bends[0].x - middle) > 180)
        bends = course.map(([lon, lat]) => mercator(longitudeNear(lon, middle), lat));
      projected.set(course, bends);
      this.#bends.set(link.id, bends);
    }
  }

  /**
   * Cytoscape keeps every style value that it has parsed, under a short hash. Each zoom gives all bends new values, which
   * would fill the memory, and among thousands some are mistaken for others.
   */
  stopCaching(cy: Core): void {
    if (this.#bends.size) Object.assign(cy.style(), { propCache: NO_CACHE });
  }

  /** Cytoscape places a bend by how far along the straight line it lies, and how far beside it. `spread` is in pixels a unit. */
  bend(edge: EdgeSingular, spread: number): void {
    const [bends, shown] = [this.#bends.get(edge.data('subject').id), this.#shown.get(edge)];
    if (!bends && !shown?.bends) return;
    const [from, to] = [edge.source().position(), edge.target().position()];
    const frame = [spread, from.x, from.y, to.x, to.y].join();
    if (shown && shown.bends === bends && shown.frame === frame) return;
    this.#shown.set(edge, { bends, frame });
    const line = [from, ...(bends ?? []).map(({ x, y }) => ({ x: x * spread, y: y * spread })), to];
    const offsets = simplify(line, MIN_BEND_PX, ({ x, y }) => [x, y])
      .slice(1, -1)
      .map((point) => minus(point, from));
    const [along, length] = [minus(to, from), apart(from, to)];
    if (!offsets.length || !length) return void edge.removeData('weights distances');
    edge.data({
      weights: offsets.map(({ x, y }) => (x * along.x + y * along.y) / length ** 2),
      distances: offsets.map(({ x, y }) => (y * along.x - x * along.y) / length),
    });
  }
}
