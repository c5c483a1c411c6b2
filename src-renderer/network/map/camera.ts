/**
 * Zoom that spreads the network out while markers and lines keep their size. Cytoscape zooms as usual during a gesture;
 * then the zoom is moved into the nodes' positions and set back to 1, so that its units are screen pixels.
 */
import type { Core } from 'cytoscape';
import type { Courses } from './courses.ts';
import type { ElementData } from './elements.ts';
import { apart, boxOf, holds, minus, plus, times, type Box, type Point } from '../../../src-main/map/geometry.ts';

const MARGIN_PX = { x: 92, y: 44 };
/** Of a narrow map's width, on each side. */
const MAX_MARGIN_SHARE = 0.16;
/** A fitted network sits this far below the middle, clear of the tools along the top. */
const TOOLS_PX = 16;
/** Zoom limits, against the scale that fits the whole network. */
const [FARTHEST, CLOSEST] = [0.05, 500];
/** Pixels a km on an empty map, which then spans a region. */
const EMPTY_SCALE = 5;
/** A line between markers closer than this has no direction, and is not drawn. */
const SHORTEST_PX = 1;
/** Trunks bow a little, which lifts them off the fibre beneath. */
const bowPx = (lengthPx: number): number => Math.round(Math.min(0.18 * lengthPx, 10 + 0.08 * lengthPx, 60));

export class Camera {
  readonly #cy: Core;
  readonly #points: Map<string, Point>;
  readonly #courses: Courses;
  /** Cytoscape's units for one unit of the map's plane. */
  #spread = EMPTY_SCALE;
  #settling?: ReturnType<typeof setTimeout>;
  /** The user has not moved the view or a node since it was fitted, so it follows the panel's size. */
  #fitted = true;
  /** Called when the view has come to rest at a scale. */
  onframe?: () => void;

  constructor(cy: Core, points: Map<string, Point>, courses: Courses) {
    this.#courses = courses;
    this.#cy = cy;
    this.#points = points;
    cy.on('scrollzoom pinchzoom dragpan', () => (this.#fitted = false));
    cy.on('scrollzoom pinchzoom', () => {
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => this.zoomBy(1), cy.elements().length > 600 ? 160 : 0);
    });
    cy.on('destroy', () => clearTimeout(this.#settling));
  }

  /** Pixels for one unit of the map's plane. */
  get scale(): number {
    return this.#spread * this.#cy.zoom();
  }

  /** 1 where all the nodes just fit. */
  get zoom(): number {
    return this.scale / this.#scaleFor(boxOf([...this.#points.values(), ...this.#courses.points]));
  }

  /** The middle of the view, in pixels. */
  get centrePx(): Point {
    return { x: this.#cy.width() / 2, y: this.#cy.height() / 2 };
  }

  toPlane(px: Point): Point {
    return times(minus(px, this.#cy.pan()), 1 / this.scale);
  }

  toPx(point: Point): Point {
    return plus(times(point, this.scale), this.#cy.pan());
  }

  sees(point: Point): boolean {
    return holds({ x1: 0, y1: 0, x2: this.#cy.width(), y2: this.#cy.height() }, this.toPx(point));
  }

  /** From now on the view stays as it is when the panel changes size. */
  hold(): void {
    this.#fitted = false;
  }

  /** Puts the markers where their nodes are, and leaves the view alone. */
  place(): void {
    const cy = this.#cy;
    this.#courses.stopCaching(cy);
    cy.batch(() => {
      cy.nodes().forEach((marker) => {
        const { node, offset, pin = { x: offset, y: -offset } }: ElementData = marker.data();
        const position = plus(times(this.#points.get(node) as Point, this.#spread), pin);
        if (apart(position, marker.position())) marker.position(position);
      });
      cy.edges().forEach((edge) => {
        const lengthPx = apart(edge.source().position(), edge.target().position());
        const collapsed = lengthPx < SHORTEST_PX;
        if (collapsed !== edge.hasClass('collapsed')) edge.toggleClass('collapsed', collapsed);
        if (edge.hasClass('link')) this.#courses.bend(edge, this.#spread);
        if (!edge.hasClass('trunk')) return;
        // A curve passes halfway to its control point, hence twice the lane.
        const bow = bowPx(lengthPx) + 2 * edge.data('lane');
        if (bow !== edge.data('bow')) edge.data('bow', bow);
      });
    });
  }

  /** After the panel's size has changed. */
  refresh(): void {
    if (this.#fitted) this.fit();
  }

  fit(): void {
    const box = boxOf([...this.#points.values(), ...this.#courses.points]);
    this.#fitted = true;
    if (!this.#points.size) return this.#frame(boxOf([{ x: 0, y: 0 }]), EMPTY_SCALE);
    this.#frame(box, this.#scaleFor(box));
    this.#cy.panBy({ x: 0, y: TOOLS_PX });
  }

  zoomBy(factor: number): void {
    const [cy, whole] = [this.#cy, this.#scaleFor(boxOf(this.#points.values()))];
    const x = (cy.width() / 2 - cy.pan().x) / this.scale;
    const y = (cy.height() / 2 - cy.pan().y) / this.scale;
    this.#fitted = false;
    this.#frame(
      { x1: x, y1: y, x2: x, y2: y },
      Math.max(
        Math.min(whole * FARTHEST, this.scale),
        Math.min(Math.max(whole * CLOSEST, this.scale), this.scale * factor),
      ),
    );
  }

  panBy(by: Point): void {
    this.#fitted = false;
    this.#cy.panBy(by);
  }

  /** Moves the view only if one of the nodes is out of sight, and never closer in. */
  reveal(nodeIds: string[]): void {
    const box = boxOf(nodeIds.flatMap((id) => this.#points.get(id) ?? []));
    const [{ x1, y1, x2, y2 }, spread] = [this.#cy.extent(), this.#spread];
    if (box.x1 * spread >= x1 && box.x2 * spread <= x2 && box.y1 * spread >= y1 && box.y2 * spread <= y2) return;
    this.#frame(box, Math.min(this.scale, this.#scaleFor(box, this.scale)));
    this.#fitted = false;
  }

  /** Puts the nodes in the middle, and comes as close as `zoom` if they fit. */
  goTo(nodeIds: string[], zoom: number): void {
    const box = boxOf(nodeIds.flatMap((id) => this.#points.get(id) ?? []));
    if (box.x1 > box.x2) return;
    const scale = this.scale * Math.max(1, zoom / this.zoom);
    this.#fitted = false;
    this.#frame(box, Math.min(scale, this.#scaleFor(box, scale)));
  }

  #scaleFor({ x1, y1, x2, y2 }: Box, ofOnePoint = this.#spread): number {
    const width = Math.max(40, this.#cy.width() - 2 * Math.min(MARGIN_PX.x, MAX_MARGIN_SHARE * this.#cy.width()));
    const height = Math.max(40, this.#cy.height() - 2 * MARGIN_PX.y);
    const scale = Math.min(width / (x2 - x1), height / (y2 - y1));
    return x2 >= x1 && scale > 0 && scale < Infinity ? scale : ofOnePoint;
  }

  #frame({ x1, y1, x2, y2 }: Box, scale: number): void {
    const [cy, whole] = [this.#cy, this.#scaleFor(boxOf(this.#points.values()))];
    this.#spread = scale;
    this.place();
    cy.minZoom(1e-9)
      .maxZoom(Math.max(1, (whole * CLOSEST) / scale))
      .minZoom(Math.min(1, (whole * FARTHEST) / scale));
    cy.viewport({
      zoom: 1,
      pan: { x: (cy.width() - (x1 + x2) * scale) / 2, y: (cy.height() - (y1 + y2) * scale) / 2 },
    });
    this.onframe?.();
  }
}
