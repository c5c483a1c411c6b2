/** The keys and the clipboard, while the map has the focus. */
import type { Subject } from '../../../../src-main/model/diagnostic.ts';
import { parseScenario } from '../../../../src-main/model/parse-scenario.ts';
import { SCENARIO_FORMAT } from '../../../../src-main/model/scenario.ts';
import type { Shortcuts } from '../../../components/keys.ts';
import { toasts } from '../../../state/toasts.svelte.ts';
import { PlanEditor } from '../../inspector/plan-editor.svelte.ts';
import { plus, times, type Point } from '../../../../src-main/map/geometry.ts';
import type { MapEditor } from './editor.svelte.ts';
import { circle } from './ring.ts';

const PAN_STEP_PX = 60;
const NUDGE_PX = 10;
const RING_RADIUS_PX = 90;
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** `px`, or the first place on from it that no node has. */
function freePlace({ spotAt }: MapEditor, px: Point): Point {
  while (spotAt(px).node) px = plus(px, { x: 30, y: 30 });
  return px;
}

/** What Enter does: the tool works on the selected nodes, or in the middle of the view. */
function applyTool(editor: MapEditor): void {
  const { tool, commands, map, spotOf, spotAt } = editor;
  const [nodes, centre] = [commands.selectedNodes, map.camera.centrePx];
  const users = editor.open.selected.filter(({ kind }) => kind === 'user');
  if (tool === 'select') editor.startRenaming();
  else if (tool === 'box') editor.open.select(map.within({ x1: 0, y1: 0, x2: 2 * centre.x, y2: 2 * centre.y }));
  else if (tool === 'node') commands.addNode(freePlace(editor, centre));
  else if (tool === 'ring') {
    const [top, bottom] = [-1, 1].map((side) => plus(centre, { x: 0, y: side * RING_RADIUS_PX }));
    commands.addRing(nodes.length > 2 ? nodes.map(spotOf) : circle(top, bottom, editor.ringSize).map(spotAt));
  } else if (tool === 'user' && nodes.length) commands.addUsers(nodes);
  else if (tool === 'link' && nodes.length > 1) commands.connect(nodes.map(spotOf));
  else if (tool === 'link' && users.length === 2) commands.addDemand(users[0].id, users[1].id);
  else
    toasts.show({
      title: `Select ${tool === 'link' ? 'two nodes' : 'a node'} first: with ] and }, or with the search.`,
    });
}

function step({ open, commands }: MapEditor, by: number, adding: boolean): void {
  const { nodes } = open.scenario;
  const last = commands.selectedNodes.at(-1);
  const at = nodes.findIndex(({ id }) => id === last);
  const next = nodes.at(at < 0 ? Math.min(by, 0) : (at + by) % nodes.length);
  if (!next) return;
  const others = adding ? open.selected.filter(({ kind, id }) => kind !== 'node' || id !== next.id) : [];
  open.select([...others, { kind: 'node', id: next.id }]);
}

export function deleteSelection({ open }: MapEditor): void {
  const own = open.selected.filter(({ kind }) => kind !== 'switch' && kind !== 'trunk');
  if (own.length) open.delete(own);
  else if (open.selected.length) void PlanEditor.of(open).remove(open.selected);
}

export function mapKeys(editor: MapEditor, shift: boolean): Shortcuts {
  const { open, commands, map } = editor;
  const arrows = Object.entries(ARROWS).map(([key, way]) => [
    key,
    () =>
      shift
        ? commands.moveNodes(commands.selectedNodes, times(way, NUDGE_PX))
        : map.camera.panBy(times(way, -PAN_STEP_PX)),
  ]);
  const everything = (): Subject[] => map.within({ x1: -Infinity, y1: -Infinity, x2: Infinity, y2: Infinity });
  return {
    ...Object.fromEntries(arrows),
    Enter: () => applyTool(editor),
    F2: () => editor.startRenaming(),
    Delete: () => deleteSelection(editor),
    Backspace: () => deleteSelection(editor),
    'Mod+a': () => open.select(everything()),
    ']': () => step(editor, 1, false),
    '[': () => step(editor, -1, false),
    '}': () => step(editor, 1, true),
    '{': () => step(editor, -1, true),
  };
}

export function onClipboard(editor: MapEditor, event: ClipboardEvent): void {
  const { commands, gestures, map } = editor;
  event.preventDefault();
  if (event.type !== 'paste') {
    const fragment = commands.copy();
    if (!fragment.nodes.length) return;
    event.clipboardData?.setData('text/plain', JSON.stringify(fragment));
    if (event.type === 'cut') deleteSelection(editor);
    return;
  }
  const text = event.clipboardData?.getData('text/plain') ?? '';
  void toasts.attempt('Nothing was pasted', async () => {
    if (!text.includes(SCENARIO_FORMAT))
      throw new Error('The map takes nodes copied from a map. Paste cells into a table.');
    commands.paste(parseScenario(JSON.parse(text)), freePlace(editor, gestures.pointerPx ?? map.camera.centrePx));
  });
}
