/** The map: Cytoscape for the network, between a canvas of country outlines and a canvas of names. */
import cytoscape, { type Core, type SingularElementArgument } from 'cytoscape';
import { detailLevel } from '../../../src-main/map/detail.ts';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { Camera } from './camera.ts';
import { Courses } from './courses.ts';
import { applyDetail, type DetailOptions, type Omissions } from './detail.ts';
import { ElementSync } from './element-sync.ts';
import { networkElements, subjectsOf, type ElementData } from './elements.ts';
import { apart, boxOf, holds, overlaps, type Box, type Point } from '../../../src-main/map/geometry.ts';
import { drawLabels, measureLabel, placeLabels, type Label } from './labels.ts';
import { visibleMarkers } from './markers.ts';
import { drawOutlines, loadOutlines, type Outline } from './outlines.ts';
import type { Lighting, MapOverlay, OverlayKey } from './overlay.ts';
import { readPalette } from './palette.ts';
import { nodePositions, scaleBar, type Positions } from '../../../src-main/map/positions.ts';
import { drawScaleBar, SCALE_BAR_ROOM_PX } from './scale-bar.ts';
import { stylesheet, type Layer } from './stylesheet.ts';

export interface MapSurfaces {
  under: HTMLCanvasElement;
  graph: HTMLElement;
  over: HTMLCanvasElement;
}

/** A marker under the pointer, and the SDH node it stands at. */
export interface Hit {
  subject: Subject;
  node: string;
}

/** Above this many nodes and links, a gesture moves a picture of the network and it is drawn afresh at the end. */
const LARGE = 1200;
/** A network that spans less than this is not really in sight. */
const SPECK_PX = 20;
/** On a map of more nodes than this, Find comes close enough to show a node among its neighbours. */
const CROWD = 60;

function cleared(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((px) => Math.round(px * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

export class NetworkMap {
  readonly camera: Camera;
  readonly #cy: Core;
  readonly #surfaces: MapSurfaces;
  readonly #points = new Map<string, Point>();
  readonly #courses = new Courses();
  readonly #resizes: ResizeObserver;
  readonly #elements: ElementSync;
  readonly #ids = new Map<string, string>();
  #view: NetworkView;
  #positions?: Positions;
  /** The line under the pointer. */
  hoveredLine: Subject | null = null;
  /** Told what the map leaves out, whenever that may have changed. */
  onomit?: (omissions: Omissions) => void;
  #layer?: Layer;
  #detail: DetailOptions = { level: 0 };
  #palette = readPalette();
  #countries: Outline[] | null = null;
  /** Placed for one zoom; panning only moves them. */
  #labels: { zoom: string; placed: Label[] } | null = null;

  constructor(
    surfaces: MapSurfaces,
    view: NetworkView,
    ontap: (px: Point, subject: Subject | null, event: MouseEvent) => void,
  ) {
    this.#surfaces = surfaces;
    this.#view = view;
    const cy = (this.#cy = cytoscape({
      container: surfaces.graph,
      style: [],
      layout: { name: 'preset', fit: false },
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      textureOnViewport: view.scenario.nodes.length + view.scenario.links.length > LARGE,
    }));
    this.camera = new Camera(cy, this.#points, this.#courses);
    this.camera.onframe = () => {
      const level = detailLevel(this.camera.zoom);
      if (level !== this.#detail.level) this.#setDetail({ level });
    };
    this.#elements = new ElementSync(cy);
    cy.on('tap', ({ target, renderedPosition, originalEvent }) =>
      ontap(renderedPosition, target === cy ? null : target.data('subject'), originalEvent),
    );
    cy.on(
      'mouseover mouseout',
      'edge',
      ({ type, target }) => (this.hoveredLine = type === 'mouseover' ? target.data('subject') : null),
    );
    cy.on('render', () => this.#draw());
    this.#resizes = new ResizeObserver(() => {
      if (cy.width() === surfaces.graph.clientWidth && cy.height() === surfaces.graph.clientHeight) return;
      cy.resize();
      this.camera.refresh();
    });
    this.#resizes.observe(surfaces.graph);
    document.fonts.addEventListener('loadingdone', this.#redraw);
  }

  get positions(): Positions {
    return (this.#positions ??= nodePositions(this.#view.scenario));
  }

  /** Changes only the elements that differ. The camera moves only for a network that is wholly new to the map. */
  show(view: NetworkView, usersAt: Iterable<string>, overlay?: MapOverlay): void {
    const [before, wasEmpty] = [this.#positions, !this.#points.size];
    const moved = !before || view.scenario.nodes !== this.#view.scenario.nodes;
    this.#view = view;
    if (moved) this.#positions = nodePositions(view.scenario, before);
    const { points, geographic } = this.positions;
    this.#courses.update(view.scenario, this.positions);
    this.#points.clear();
    for (const [id, point] of points) this.#points.set(id, point);
    this.#cy.batch(() => {
      this.#elements.update(networkElements(view, { usersAt, ids: this.#ids, overlay }));
      if (!before || (points.size && (before.geographic !== geographic || (wasEmpty && !this.#inSight()))))
        this.camera.fit();
      else {
        if (moved) this.camera.hold();
        this.camera.place();
      }
    });
    if (!geographic) this.#countries = null;
    else if (!before?.geographic || before.points.size !== points.size) void this.#showCountries();
    this.#redraw();
  }

  /** Shows nodes at other points while they are dragged. Without any, puts them all back. */
  preview(points: Map<string, Point> = this.positions.points): void {
    for (const [id, point] of points) this.#points.set(id, point);
    this.camera.place();
    this.#redraw();
  }

  /** The nearest marker whose edge is within `reachPx`. Of a switch and its node, the switch. */
  hitAt(px: Point, reachPx: number, exceptNode?: string): Hit | undefined {
    let [nearest, least]: [ElementData | undefined, number] = [undefined, reachPx];
    this.#cy.nodes().forEach((marker) => {
      const gap = apart(marker.renderedPosition(), px) - marker.data('size') / 2;
      if (gap <= least && marker.visible() && marker.data('node') !== exceptNode)
        [nearest, least] = [marker.data(), gap];
    });
    return nearest;
  }

  /** The nodes in a box of pixels, and the links between them. */
  within(box: Box): Subject[] {
    const ids = new Set([...this.#points].filter(([, point]) => holds(box, this.camera.toPx(point))).map(([id]) => id));
    const links = this.#view.scenario.links.filter(({ a, b }) => ids.has(a) && ids.has(b));
    return [
      ...[...ids].map((id): Subject => ({ kind: 'node', id })),
      ...links.map(({ id }): Subject => ({ kind: 'link', id })),
    ];
  }

  /** For a user, all the users of the access line that is drawn for it. */
  drawnWith(subject: Subject): Subject[] {
    const line = subject.kind === 'user' && this.#cy.getElementById(this.#ids.get(`access ${subject.id}`) ?? '').data();
    return line ? subjectsOf(line) : [subject];
  }

  /** Also takes up the current theme. */
  setLayer(layer: Layer, keys?: readonly OverlayKey[]): void {
    this.#palette = readPalette();
    this.#cy.style(stylesheet(layer, this.#palette, keys));
    this.#courses.stopCaching(this.#cy);
    this.#layer = layer;
    this.#setDetail({});
  }

  /** With `dims`, all that is not lit fades. */
  light(highlight: Lighting | null, dims: boolean, { passes, atFault }: Omit<DetailOptions, 'level'> = {}): void {
    const mark = (element: SingularElementArgument): void => {
      const { subject }: ElementData = element.data();
      const subjects = subjectsOf(element.data());
      const lit = subjects.some((each) => highlight?.has(each));
      const classes = {
        lit,
        dim: dims && highlight !== null && !lit,
        chosen: subjects.some((each) => highlight?.isSelected(each)),
        protection:
          subject.kind === 'link'
            ? !!highlight?.protectionLinks.has(subject.id)
            : subject.kind === 'trunk' && !!highlight?.backupTrunks?.has(subject.id),
      };
      for (const [name, on] of Object.entries(classes))
        if (element.hasClass(name) !== on) element.toggleClass(name, on);
    };
    this.#cy.batch(() => this.#cy.elements().forEach(mark));
    this.#setDetail({ passes, atFault });
  }

  revealSelection(): void {
    const chosen = this.#cy.nodes('.chosen');
    this.camera.reveal((chosen.length ? chosen : this.#cy.nodes('.lit')).map((marker) => marker.data('node')));
  }

  /** On a crowded map, goes to a switch and all that is lit with it, unless it was picked on the map itself. */
  revealNeighbourhood(): void {
    if (this.#points.size <= CROWD || this.#surfaces.graph.matches(':hover, :focus')) this.revealSelection();
    else this.goTo(this.#cy.nodes('.lit').map((marker) => marker.data('node')));
  }

  /** Goes to what Find has found. */
  goTo(nodeIds: string[]): void {
    if (this.#points.size > CROWD) this.camera.goTo(nodeIds, Math.sqrt((2 * this.#points.size) / CROWD));
    else this.camera.reveal(nodeIds);
  }

  destroy(): void {
    document.fonts.removeEventListener('loadingdone', this.#redraw);
    this.#resizes.disconnect();
    this.#cy.destroy();
  }

  /** The SDH layer has no trunks or switches to leave out. */
  #setDetail(change: Partial<DetailOptions>): void {
    const detail = Object.assign(this.#detail, change);
    const omissions = applyDetail(this.#cy, this.#layer === 'sdh' ? { level: Infinity } : detail);
    this.onomit?.(omissions);
    this.#redraw();
  }

  #inSight(): boolean {
    const points = [...this.#points.values()];
    const { x1, y1, x2, y2 } = boxOf(points);
    const speck = points.length > 1 && Math.max(x2 - x1, y2 - y1) * this.camera.scale < SPECK_PX;
    return !speck && points.every((point) => this.camera.sees(point));
  }

  async #showCountries(): Promise<void> {
    const countries = await loadOutlines([...this.#points.values()]);
    if (this.positions.geographic) this.#countries = countries;
    this.#redraw();
  }

  readonly #redraw = (): void => {
    this.#labels = null;
    if (!this.#cy.destroyed()) this.#cy.forceRender();
  };

  /** Tests whether a name would lie on the map as it is panned now, clear of the tools and the scale bar. */
  #uncovered(): (box: Box) => boolean {
    const [{ over }, pan] = [this.#surfaces, this.#cy.pan()];
    const frame = over.getBoundingClientRect();
    const boxOfRect = ({ left, top, right, bottom }: DOMRect): Box => {
      const [x, y] = [frame.left + pan.x, frame.top + pan.y];
      return { x1: left - x, y1: top - y, x2: right - x, y2: bottom - y };
    };
    const whole = boxOfRect(frame);
    const tools = [...(over.parentElement?.querySelectorAll('.map-tools') ?? [])];
    const covers = [
      ...tools.map((tool) => boxOfRect(tool.getBoundingClientRect())),
      { ...whole, x1: whole.x2 - SCALE_BAR_ROOM_PX.width, y1: whole.y2 - SCALE_BAR_ROOM_PX.height },
    ];
    return (box) =>
      holds(whole, { x: box.x1, y: box.y1 }) &&
      holds(whole, { x: box.x2, y: box.y2 }) &&
      !covers.some((cover) => overlaps(box, cover));
  }

  #draw(): void {
    const [{ scale }, pan] = [this.camera, this.#cy.pan()];
    const over = cleared(this.#surfaces.over);
    this.#surfaces.under.hidden = !this.#countries;
    if (this.#countries) drawOutlines(cleared(this.#surfaces.under), this.#countries, { scale, pan }, this.#palette);
    const zoom = `${scale} ${this.#cy.zoom()}`;
    if (this.#labels?.zoom !== zoom) {
      this.#labels = {
        zoom,
        placed: placeLabels(
          visibleMarkers(this.#cy, this.#view),
          (marker) => measureLabel(over, marker),
          this.#uncovered(),
        ),
      };
    }
    drawLabels(over, this.#labels.placed, pan, this.#palette);
    // A picture that is only laid out has no scale.
    const { points, laidOut, geographic } = this.positions;
    if (laidOut.size < Math.max(1, points.size))
      drawScaleBar(over, scaleBar(scale, this.camera.toPlane(this.camera.centrePx), geographic), this.#palette);
  }
}
