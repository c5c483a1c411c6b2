/** The pointer on the map. A press that no tool claims is left to Cytoscape, which pans, or reports a tap. */
import type { Subject } from '../../../../src-main/model/diagnostic.ts';
import { apart, boxOf, minus, type Point } from '../../../../src-main/map/geometry.ts';
import type { Hit } from '../network-map.ts';
import type { MapEditor } from './editor.svelte.ts';
import { ringOf, type Spot } from './ring.ts';

interface Drag {
  move(px: Point): void;
  drop(px: Point): void;
}

/** A press that moves less than this is a click. */
const SLOP_PX = 4;
/** How far outside a marker a press still grabs it. Small, so that a crowded map can be panned. */
const GRAB_PX = 3;
/** How near a node a switch must be dropped to move there. */
const SITE_PX = 6;
const STROKE_STEP_PX = 8;
/** Among more nodes than this a drag nearly always starts on one, so only selected nodes move. */
const CROWD = 150;

const adds = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

export class Gestures {
  /** Where the pointer is, while it is over the map. */
  pointerPx?: Point;
  readonly #editor: MapEditor;
  #press?: { px: Point; drag: Drag; dragging: boolean };
  /** The node from which the link tool's next click draws. */
  #chain?: string;

  constructor(editor: MapEditor) {
    this.#editor = editor;
  }

  /** Says whether the press is claimed. */
  down(px: Point, event: PointerEvent): boolean {
    const drag = event.button === 0 ? this.#dragFrom(px, adds(event)) : undefined;
    this.#press = drag && { px, drag, dragging: false };
    return !!drag;
  }

  move(px: Point): void {
    const [press, editor] = [this.#press, this.#editor];
    this.pointerPx = px;
    if (press) {
      press.dragging ||= apart(px, press.px) > SLOP_PX;
      if (press.dragging) press.drag.move(px);
    } else if (editor.tool === 'link' || editor.tool === 'ring' || editor.tool === 'user') {
      const [from, spot] = [this.#chainSpot(), editor.spotAt(px)];
      editor.sketch = { spots: from ? [from, spot] : spot.node ? [spot] : [] };
    }
  }

  up(px: Point, event: PointerEvent): void {
    const press = this.#press;
    if (!press) return;
    this.#press = undefined;
    this.#editor.sketch = {};
    if (!press.dragging) return this.tap(px, this.#editor.map.hoveredLine, event);
    this.#chain = undefined;
    press.drag.drop(px);
  }

  /** `beneath` is what Cytoscape finds under the pointer. */
  tap(px: Point, beneath: Subject | null, event: MouseEvent): void {
    const editor = this.#editor;
    const { tool, commands, map } = editor;
    const spot = editor.spotAt(px);
    if (tool === 'node' && !spot.node) commands.addNode(px);
    else if (tool === 'user' && spot.node) commands.addUsers([spot.node]);
    else if (tool === 'link') {
      const from = this.#chainSpot();
      if (from?.node === spot.node) this.#chain = undefined;
      else this.#chain = from ? commands.connect([from, spot]) : spot.node;
      editor.sketch = {};
    } else editor.pick(map.hitAt(px, GRAB_PX)?.subject ?? beneath, adds(event));
  }

  /** Says whether anything was under way. */
  cancel(): boolean {
    const busy = !!this.#press || !!this.#chain;
    if (this.#press?.dragging) this.#editor.map.preview();
    this.#press = this.#chain = undefined;
    this.#editor.sketch = {};
    return busy;
  }

  /** An undo may have taken the node away. */
  #chainSpot(): Spot | undefined {
    const node = this.#chain;
    return node && this.#editor.map.positions.points.has(node) ? this.#editor.spotOf(node) : undefined;
  }

  #dragFrom(px: Point, adding: boolean): Drag | undefined {
    const { tool, map, spotAt } = this.#editor;
    const hit = map.hitAt(px, GRAB_PX);
    if (tool === 'ring') return this.#ring(spotAt(px));
    if (tool === 'box' || (tool === 'select' && adding)) return this.#box(px, adding);
    if (hit?.subject.kind === 'user') return this.#user(px, hit.subject.id);
    if (tool === 'link') return spotAt(px).node ? this.#link(spotAt(px)) : undefined;
    if (!hit || tool === 'user') return undefined;
    const { open, commands } = this.#editor;
    const grabbed = open.scenario.nodes.length <= CROWD || commands.selectedNodes.includes(hit.node);
    return grabbed ? this.#nodes(px, hit) : undefined;
  }

  #box(from: Point, adding: boolean): Drag {
    const editor = this.#editor;
    return {
      move: (px) => (editor.sketch = { box: boxOf([from, px]) }),
      drop(px) {
        const all = [...(adding ? editor.open.selected : []), ...editor.map.within(boxOf([from, px]))];
        editor.open.select([...new Map(all.map((it) => [`${it.kind} ${it.id}`, it])).values()]);
        editor.use('select');
      },
    };
  }

  /** A lone switch that is dropped on another node moves there, and leaves its node behind. */
  #nodes(from: Point, { node, subject }: Hit): Drag {
    const editor = this.#editor;
    const { commands, map, open } = editor;
    const together = commands.selectedNodes.includes(node);
    const ids = together ? commands.selectedNodes : [node];
    const siteAt = (px: Point): string | undefined =>
      subject.kind === 'switch' && ids.length === 1 ? map.hitAt(px, SITE_PX, node)?.node : undefined;
    return {
      move(px) {
        const site = siteAt(px);
        map.preview(site ? undefined : commands.shifted(ids, minus(px, from)));
        editor.sketch = site ? { spots: [node, site].map(editor.spotOf) } : {};
      },
      drop(px) {
        const site = siteAt(px);
        map.preview();
        if (site) return void commands.moveSwitch(subject.id, site);
        commands.moveNodes(ids, minus(px, from));
        if (!together) open.select({ kind: 'node', id: node });
      },
    };
  }

  /** Dropped on a node, a user moves there. With the link tool, dropped on another user, the two get a demand. */
  #user(from: Point, id: string): Drag {
    const editor = this.#editor;
    const peerAt = (px: Point): string | undefined => {
      const subject = editor.map.hitAt(px, GRAB_PX)?.subject;
      return editor.tool === 'link' && subject?.kind === 'user' && subject.id !== id ? subject.id : undefined;
    };
    return {
      move: (px) => (editor.sketch = { spots: [{ px: from }, peerAt(px) ? { px } : editor.spotAt(px)] }),
      drop(px) {
        const [peer, { node }] = [peerAt(px), editor.spotAt(px)];
        if (peer) editor.commands.addDemand(id, peer);
        else if (node) editor.commands.moveUser(id, node);
      },
    };
  }

  #link(from: Spot): Drag {
    const editor = this.#editor;
    return {
      move: (px) => (editor.sketch = { spots: [from, editor.spotAt(px)] }),
      drop(px) {
        const to = editor.spotAt(px);
        if (to.node !== from.node) editor.commands.connect([from, to]);
      },
    };
  }

  #ring(from: Spot): Drag {
    const editor = this.#editor;
    const stroke = [from];
    let last = from.px;
    const ringTo = (px: Point): Spot[] => {
      // A quick hand skips pixels, and nodes with them.
      const steps = Math.floor(apart(last, px) / STROKE_STEP_PX);
      const { x, y } = minus(px, last);
      for (let i = 1; i <= steps; i++)
        stroke.push(editor.spotAt({ x: last.x + (x * i) / steps, y: last.y + (y * i) / steps }));
      if (steps) last = px;
      return ringOf([...stroke, editor.spotAt(px)], editor.ringSize, editor.spotAt);
    };
    return {
      move: (px) => (editor.sketch = { spots: ringTo(px), closed: true }),
      drop(px) {
        const spots = ringTo(px);
        if (spots.length) editor.commands.addRing(spots);
      },
    };
  }
}
