import type { Subject } from '../../../../src-main/model/diagnostic.ts';
import type { OpenScenario } from '../../../state/open-scenario.svelte.ts';
import { boxOf, centreOf, type Box, type Point } from '../../../../src-main/map/geometry.ts';
import type { NetworkMap } from '../network-map.ts';
import { MapCommands } from './commands.ts';
import { Gestures } from './gestures.ts';
import type { Spot } from './ring.ts';
import type { Tool } from './tools.ts';

/** What a gesture would make if it ended now. In pixels. */
export interface Sketch {
  box?: Box;
  spots?: Spot[];
  closed?: boolean;
}

/** How far outside a marker the drawing tools still take it. */
const SNAP_PX = 9;

/** The state of editing on one map, which its gestures, keys and controls share. */
export class MapEditor {
  readonly open: OpenScenario;
  readonly map: NetworkMap;
  readonly commands: MapCommands;
  readonly gestures: Gestures;
  tool = $state<Tool>('select');
  ringSize = $state(6);
  sketch = $state.raw<Sketch>({});
  renaming = $state.raw<{ subject: Subject; px: Point } | null>(null);

  constructor(open: OpenScenario, map: NetworkMap) {
    this.open = open;
    this.map = map;
    this.commands = new MapCommands(open, map);
    this.gestures = new Gestures(this);
  }

  use(tool: Tool): void {
    this.gestures.cancel();
    this.tool = tool;
  }

  readonly spotOf = (node: string): Spot => ({
    node,
    px: this.map.camera.toPx(this.map.positions.points.get(node) as Point),
  });

  /** Snaps to a node nearby. */
  readonly spotAt = (px: Point): Spot => {
    const hit = this.map.hitAt(px, SNAP_PX);
    return hit ? this.spotOf(hit.node) : { px };
  };

  /** With `adding`, an object joins the selection, or leaves it if it was in. */
  pick(subject: Subject | null, adding: boolean): void {
    const { selected, select } = this.open;
    if (!adding) return select(subject);
    const others = selected.filter(({ kind, id }) => kind !== subject?.kind || id !== subject.id);
    select(subject && others.length === selected.length ? [...selected, subject] : others);
  }

  /** Moves the view to a node, a user or a link. */
  goTo(subject: Subject): void {
    this.map.goTo(this.#nodesOf(subject) ?? [subject.id]);
  }

  /** Where a link or a user is. */
  #nodesOf({ kind, id }: Subject): string[] | undefined {
    const { view } = this.open;
    if (kind === 'link') return [view.link(id).a, view.link(id).b];
    return kind === 'user' ? [view.user(id).node] : undefined;
  }

  startRenaming(): void {
    const { selection } = this.open;
    if (!selection) return;
    const [node] = this.commands.selectedNodes;
    const nodes = this.#nodesOf(selection) ?? (node ? [node] : []);
    if (!nodes.length) return;
    this.map.revealSelection();
    const px = centreOf(boxOf(nodes.map((each) => this.spotOf(each).px)));
    this.renaming = { subject: node ? { kind: 'node', id: node } : selection, px };
  }
}
