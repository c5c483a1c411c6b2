/** The edits that the map makes, whether the mouse or the keyboard asks. Each is one step of the history. */
import { tick } from 'svelte';
import type { Subject } from '../../../../src-main/model/diagnostic.ts';
import { addLink, addNode, addRing, addUser } from '../../../../src-main/editing/add.ts';
import { withCoursesFollowing } from '../../../../src-main/editing/courses.ts';
import { copyFragment, pasteFragment } from '../../../../src-main/editing/fragment.ts';
import { itemOf, plain } from '../../../../src-main/editing/lists.ts';
import type { Scenario } from '../../../../src-main/model/scenario.ts';
import type { OpenScenario } from '../../../state/open-scenario.svelte.ts';
import { toasts } from '../../../state/toasts.svelte.ts';
import { PlanEditor } from '../../inspector/plan-editor.svelte.ts';
import { boxOf, centreOf, minus, plus, times, type Point } from '../../../../src-main/map/geometry.ts';
import type { NetworkMap } from '../network-map.ts';
import { KM_PER_DEGREE, nodePositions, placed } from '../../../../src-main/map/positions.ts';
import { layOutSome } from './partial-layout.ts';
import type { Spot } from './ring.ts';

/** What a demand drawn between two users starts with: an E1's worth. */
const DRAWN_MBPS = 2;

const asNodes = (ids: string[]): Subject[] => ids.map((id) => ({ kind: 'node', id }));

export class MapCommands {
  readonly #open: OpenScenario;
  readonly #map: NetworkMap;

  constructor(open: OpenScenario, map: NetworkMap) {
    this.#open = open;
    this.#map = map;
  }

  /** The ids of the selected nodes, in the order they were picked. A switch stands for its node. */
  get selectedNodes(): string[] {
    const { selected, view } = this.#open;
    return [
      ...new Set(
        selected.flatMap(({ kind, id }) => (kind === 'node' ? id : kind === 'switch' ? view.switch(id).node : [])),
      ),
    ];
  }

  addNode(px: Point): void {
    this.#edit('Add node', (draft) => asNodes([this.#nodeAt(draft, { px })]));
  }

  /** Links each spot to the next, with a new node where there is none. Gives the last one's node. */
  connect(spots: Spot[]): string | undefined {
    let last: string | undefined;
    this.#edit('Add link', (draft) => {
      const ids = spots.map((spot) => this.#nodeAt(draft, spot));
      last = ids.at(-1);
      return ids.slice(1).map((b, i) => ({ kind: 'link', id: addLink(draft, { a: ids[i], b }) }));
    });
    return last;
  }

  addRing(spots: Spot[]): void {
    this.#edit('Add ring', (draft) => {
      const ids = spots.map((spot) => this.#nodeAt(draft, spot));
      addRing(draft, ids);
      return asNodes(ids);
    });
  }

  addUsers(nodeIds: string[]): void {
    this.#edit('Add user', (draft) => nodeIds.map((node) => ({ kind: 'user', id: addUser(draft, { node }) })));
  }

  addDemand(from: string, to: string): void {
    this.#edit('Add demand', ({ demands }) => [
      { kind: 'demand', id: String(demands.push({ from, to, mbps: DRAWN_MBPS, duplex: true }) - 1) },
    ]);
  }

  moveUser(id: string, node: string): void {
    this.#edit('Move user', (draft) => {
      const user = itemOf(draft, 'user', id);
      if (user.switchAt === user.node) user.switchAt = node;
      user.node = node;
      return [{ kind: 'user', id }];
    });
  }

  /** The selection settles first, or its change would withdraw the offer to unlock. */
  async moveSwitch(id: string, node: string): Promise<void> {
    this.#open.select({ kind: 'switch', id });
    await tick();
    await PlanEditor.of(this.#open).edit('Move switch', [{ op: 'move-switch', switch: id, node }]);
  }

  /** Where nodes would lie if they were moved by so many pixels. */
  shifted(nodeIds: string[], byPx: Point): Map<string, Point> {
    const { positions, camera } = this.#map;
    return new Map(nodeIds.map((id) => [id, plus(positions.points.get(id) as Point, times(byPx, 1 / camera.scale))]));
  }

  moveNodes(nodeIds: string[], byPx: Point): void {
    if (!nodeIds.length) return;
    this.#open.edit(nodeIds.length > 1 ? 'Move nodes' : 'Move node', (draft) =>
      this.#place(draft, this.shifted(nodeIds, byPx)),
    );
  }

  /** A node gets a name and keeps its id. Gives why not, if it is refused. */
  rename({ kind, id }: Subject, text: string): string | null {
    if (kind === 'link' || kind === 'user') return this.#open.rename(kind, id, text, { quiet: true });
    return this.#open.edit('Rename node', (draft) => {
      const node = itemOf(draft, 'node', id);
      if (text && text !== id) node.name = text;
      else delete node.name;
    });
  }

  /** The selected nodes, or else all. On a geographic map, never all: only those without coordinates. */
  layOut(): void {
    const { points, geographic, laidOut } = this.#map.positions;
    const chosen = this.selectedNodes;
    const ids = chosen.length > 1 ? chosen : [...(geographic ? laidOut : points.keys())];
    if (!ids.length) {
      return toasts.show({
        title: geographic
          ? 'These nodes lie at their true places. Select those to lay out.'
          : 'There are no nodes to lay out.',
      });
    }
    this.#open.edit('Lay out', (draft) =>
      this.#place(draft, layOutSome(this.#open.scenario, this.#map.positions, ids)),
    );
    if (ids.length === points.size) requestAnimationFrame(() => this.#map.camera.fit());
  }

  /** The selection, with every node where the map shows it. */
  copy(): Scenario {
    const { points, geographic } = this.#map.positions;
    const fragment = copyFragment(this.#open.scenario, [...this.#open.selected, ...asNodes(this.selectedNodes)]);
    return { ...fragment, nodes: fragment.nodes.map((node) => placed(node, points.get(node.id) as Point, geographic)) };
  }

  /** Centres the fragment on a pixel. An empty map takes it where it was. */
  paste(fragment: Scenario, px: Point): void {
    const [from, to] = [nodePositions(fragment), this.#map.positions];
    const [centre, target] = [centreOf(boxOf(from.points.values())), this.#map.camera.toPlane(px)];
    const scale = KM_PER_DEGREE ** (Number(from.geographic) - Number(to.geographic));
    const moved = fragment.nodes.map((node) =>
      placed(node, plus(target, times(minus(from.points.get(node.id) as Point, centre), scale)), to.geographic),
    );
    this.#edit('Paste', (draft) => {
      this.#place(draft);
      return asNodes(
        pasteFragment(draft, to.points.size ? withCoursesFollowing(fragment, { ...fragment, nodes: moved }) : fragment),
      );
    });
  }

  /** Selects what the change returns. */
  #edit(label: string, change: (draft: Scenario) => Subject[]): void {
    let made: Subject[] = [];
    if (!this.#open.edit(label, (draft) => (made = change(draft)))) this.#open.select(made);
  }

  #nodeAt(draft: Scenario, { px, node }: Spot): string {
    if (node) return node;
    this.#place(draft);
    return addNode(draft, placed({}, this.#map.camera.toPlane(px), this.#map.positions.geographic));
  }

  /** On a plane, nodes that were only laid out get coordinates too, or the picture would differ when next opened. */
  #place(draft: Scenario, targets = new Map<string, Point>()): void {
    const { points, geographic, laidOut } = this.#map.positions;
    const nodes = plain(draft.nodes);
    nodes.forEach((node, i) => {
      const point = targets.get(node.id) ?? (!geographic && laidOut.has(node.id) && points.get(node.id));
      if (point) draft.nodes[i] = placed(node, point, geographic);
    });
  }
}
