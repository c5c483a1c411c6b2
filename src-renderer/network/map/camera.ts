/**
 * Zoom that spreads the network out while markers and lines keep their size. Cytoscape zooms as usual during a gesture;
 * then the zoom is moved into the nodes' positions and set back to 1, so that its units are screen pixels.
 */
import type { Core } from 'cytoscape';
import type { ElementData } from './elements.ts';
import { boxOf, type Box, type Point } from './positions.ts';

const MARGIN_PX = { x: 92, y: 44 };
/** A fitted network sits this far below the middle, clear of the tools along the top. */
const TOOLS_PX = 16;
/** Zoom limits, against the scale that fits the whole network. */
const [FARTHEST, CLOSEST] = [0.2, 500];
/** Trunks bow a little, which lifts them off the fibre beneath. */
const bowPx = (lengthPx: number): number => Math.round(Math.min(0.18 * lengthPx, 10 + 0.08 * lengthPx, 60));

export class Camera {
  readonly #cy: Core;
  readonly #points: Map<string, Point>;
  /** Cytoscape's units for one unit of the map's plane. */
  #spread = 1;
  #settling?: ReturnType<typeof setTimeout>;
  /** The user has not moved the view since it was fitted, so it follows the panel's size. */
  #fitted = true;

  constructor(cy: Core, points: Map<string, Point>) {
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

  /** Puts the elements in place, after they or the panel's size have changed. */
  refresh(): void {
    if (this.#fitted) this.fit();
    else this.zoomBy(1);
  }

  fit(): void {
    const box = boxOf(this.#points.values());
    this.#fitted = true;
    if (!this.#points.size) return;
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
      Math.max(whole * FARTHEST, Math.min(whole * CLOSEST, this.scale * factor)),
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
  }

  #scaleFor({ x1, y1, x2, y2 }: Box, ofOnePoint = 100): number {
    const width = Math.max(40, this.#cy.width() - 2 * MARGIN_PX.x);
    const height = Math.max(40, this.#cy.height() - 2 * MARGIN_PX.y);
    const scale = Math.min(width / (x2 - x1), height / (y2 - y1));
    return scale > 0 && scale < Infinity ? scale : ofOnePoint;
  }

  #frame({ x1, y1, x2, y2 }: Box, scale: number): void {
    const [cy, whole] = [this.#cy, this.#scaleFor(boxOf(this.#points.values()))];
    this.#spread = scale;
    cy.batch(() => {
      cy.nodes().positions((marker) => {
        const { node, offset }: ElementData = marker.data();
        const { x, y } = this.#points.get(node) as Point;
        return { x: x * scale + offset, y: y * scale - offset };
      });
      cy.edges('.trunk').forEach((trunk) => {
        const [a, b] = [trunk.source().position(), trunk.target().position()];
        // A curve passes halfway to its control point, hence twice the lane.
        const bow = bowPx(Math.hypot(a.x - b.x, a.y - b.y)) + 2 * trunk.data('lane');
        if (bow !== trunk.data('bow')) trunk.data('bow', bow);
      });
    });
    cy.minZoom(1e-9)
      .maxZoom(Math.max(1, (whole * CLOSEST) / scale))
      .minZoom(Math.min(1, (whole * FARTHEST) / scale));
    cy.viewport({
      zoom: 1,
      pan: { x: (cy.width() - (x1 + x2) * scale) / 2, y: (cy.height() - (y1 + y2) * scale) / 2 },
    });
  }
}
