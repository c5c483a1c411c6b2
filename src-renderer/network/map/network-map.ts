/** The map: Cytoscape for the network, between a canvas of country outlines and a canvas of names. */
import cytoscape, { type Core, type NodeSingular, type SingularElementArgument } from 'cytoscape';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import type { NetworkView } from '../../state/network-view.ts';
import type { Highlight } from '../highlight.ts';
import { Camera } from './camera.ts';
import { networkElements, type ElementData } from './elements.ts';
import { drawLabels, measureLabel, placeLabels, shorten, type Label, type Marker } from './labels.ts';
import { drawOutlines, loadOutlines, type Outline } from './outlines.ts';
import { readPalette } from './palette.ts';
import { nodePositions, type Point } from './positions.ts';
import { stylesheet, type Layer } from './stylesheet.ts';

export interface MapSurfaces {
  under: HTMLCanvasElement;
  graph: HTMLElement;
  over: HTMLCanvasElement;
}

/** Above this many nodes and links, a gesture moves a picture of the network and it is drawn afresh at the end. */
const LARGE = 1200;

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
  readonly #resizes: ResizeObserver;
  #view: NetworkView;
  #palette = readPalette();
  #countries: Outline[] | null = null;
  /** Placed for one zoom; panning only moves them. */
  #labels: { zoom: string; placed: Label[] } | null = null;

  constructor(surfaces: MapSurfaces, view: NetworkView, onselect: (subject: Subject | null) => void) {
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
    this.camera = new Camera(cy, this.#points);
    cy.on('tap', ({ target }) => onselect(target === cy ? null : target.data('subject')));
    cy.on(
      'mouseover mouseout',
      '*',
      ({ type }) => (surfaces.graph.style.cursor = type === 'mouseover' ? 'pointer' : ''),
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

  show(view: NetworkView): void {
    const { points, geographic } = nodePositions(view);
    this.#view = view;
    this.#points.clear();
    for (const [id, point] of points) this.#points.set(id, point);
    this.#cy.batch(() => {
      this.#cy.elements().remove();
      this.#cy.add(networkElements(view));
      this.#cy.nodes().panify();
      this.camera.refresh();
    });
    if (geographic) void this.#showCountries();
    else this.#countries = null;
    this.#redraw();
  }

  /** Also takes up the current theme. */
  setLayer(layer: Layer): void {
    this.#palette = readPalette();
    this.#cy.style(stylesheet(layer, this.#palette));
    this.#redraw();
  }

  light(highlight: Highlight | null): void {
    const mark = (element: SingularElementArgument): void => {
      const { subject, users }: ElementData = element.data();
      const subjects = users?.map((id): Subject => ({ kind: 'user', id })) ?? [subject];
      const lit = subjects.some((each) => highlight?.has(each));
      const { kind, id } = highlight?.selected ?? {};
      element.toggleClass('lit', lit).toggleClass('dim', highlight !== null && !lit);
      element.toggleClass(
        'chosen',
        subjects.some((each) => each.kind === kind && each.id === id),
      );
      element.toggleClass('protection', subject.kind === 'link' && !!highlight?.protectionLinks.has(subject.id));
    };
    this.#cy.batch(() => this.#cy.elements().forEach(mark));
    this.camera.reveal(
      this.#cy.nodes(this.#cy.nodes('.chosen').length ? '.chosen' : '.lit').map((node) => node.data('node')),
    );
    this.#redraw();
  }

  destroy(): void {
    document.fonts.removeEventListener('loadingdone', this.#redraw);
    this.#resizes.disconnect();
    this.#cy.destroy();
  }

  async #showCountries(): Promise<void> {
    this.#countries = await loadOutlines([...this.#points.values()]);
    this.#redraw();
  }

  readonly #redraw = (): void => {
    this.#labels = null;
    if (!this.#cy.destroyed()) this.#cy.forceRender();
  };

  /** By SDH node, the directions in which visible lines leave it, in radians. At a lit node only lit lines count. */
  #bearings(): Map<string, number[]> {
    const bearings = new Map<string, number[]>();
    const add = (from: NodeSingular, to: NodeSingular): void => {
      const [node, a, b] = [from.data('node'), from.position(), to.position()];
      const bearing = Math.atan2(b.y - a.y, b.x - a.x);
      if (!bearings.get(node)?.push(bearing)) bearings.set(node, [bearing]);
    };
    this.#cy.edges().forEach((edge) => {
      if (!edge.visible()) return;
      for (const [from, to] of [
        [edge.source(), edge.target()],
        [edge.target(), edge.source()],
      ]) {
        if (edge.hasClass('lit') || !from.hasClass('lit')) add(from, to);
      }
    });
    return bearings;
  }

  /** The visible markers, most important first. Where a switch stands on its node, only the switch has the name. */
  #markers(): Marker[] {
    const [view, zoom, named] = [this.#view, this.#cy.zoom(), new Set<string>()];
    const bearings = this.#bearings();
    const rank = (marker: NodeSingular): number =>
      (marker.hasClass('lit') ? 1e9 : 0) +
      (marker.hasClass('switch') ? 1e6 : 0) -
      marker.data('offset') * 1e4 +
      marker.degree(false);
    const ranked = this.#cy.nodes(':visible').map((marker) => ({ marker, rank: rank(marker) }));
    return ranked
      .sort((a, b) => b.rank - a.rank)
      .map(({ marker }): Marker => {
        const [{ node, size }, { x, y }] = [marker.data() as ElementData, marker.position()];
        const text = named.has(node) ? '' : shorten(view.nodeName(node));
        named.add(node);
        const topLevel = view.rules.levels === 1 || view.switchesAt(node).some(({ role }) => role === 'transit');
        const strong = marker.hasClass('lit') || (marker.hasClass('switch') && topLevel);
        const emphasis = marker.hasClass('dim') ? 'faint' : strong ? 'strong' : 'normal';
        return {
          x: x * zoom,
          y: y * zoom,
          radius: (size * zoom) / 2,
          text,
          emphasis,
          bearings: bearings.get(node) ?? [],
        };
      });
  }

  #draw(): void {
    const [{ scale }, pan] = [this.camera, this.#cy.pan()];
    const over = cleared(this.#surfaces.over);
    this.#surfaces.under.hidden = !this.#countries;
    if (this.#countries) drawOutlines(cleared(this.#surfaces.under), this.#countries, { scale, pan }, this.#palette);
    const zoom = `${scale} ${this.#cy.zoom()}`;
    if (this.#labels?.zoom !== zoom) {
      this.#labels = { zoom, placed: placeLabels(this.#markers(), (marker) => measureLabel(over, marker)) };
    }
    drawLabels(over, this.#labels.placed, pan, this.#palette);
  }
}
