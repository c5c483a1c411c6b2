<!-- Everything that makes the map an editor: its tools, and the pointer and the keys on `graph`. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import { runShortcut, type Shortcuts } from '../../../components/keys.ts';
  import type { Point } from '../../../../src-main/map/geometry.ts';
  import type { MapEditor } from './editor.svelte.ts';
  import { mapKeys, onClipboard } from './map-keys.ts';
  import MapSearch from './MapSearch.svelte';
  import RenameField from './RenameField.svelte';
  import SketchLayer from './SketchLayer.svelte';
  import ToolBar from './ToolBar.svelte';
  import { TOOLS, type Tool } from './tools.ts';

  let { editor, graph }: { editor: MapEditor; graph: HTMLElement } = $props();

  const focusMap = (): void => graph.focus();

  function use(tool: Tool): void {
    editor.use(tool);
    focusMap();
  }

  const toolKeys: Shortcuts = Object.fromEntries(
    Object.entries(TOOLS).map(([tool, { key }]) => [key, () => use(tool as Tool)]),
  );

  function pxOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = graph.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function onpointerdown(event: PointerEvent): void {
    graph.dataset.pointed = '';
    focusMap();
    if (!editor.gestures.down(pxOf(event), event)) return;
    // No mouse events follow, so Cytoscape does not pan.
    event.preventDefault();
    graph.setPointerCapture(event.pointerId);
  }

  function onpointermove(event: PointerEvent): void {
    const { gestures, map, tool } = editor;
    gestures.move(pxOf(event));
    if (tool === 'select' && !event.buttons)
      graph.style.cursor = map.hoveredLine || map.hitAt(pxOf(event), 3) ? 'pointer' : '';
  }

  /** Escape ends the gesture, then the tool, and only then is left to clear the selection. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return runShortcut(event, mapKeys(editor, event.shiftKey));
    if (!editor.gestures.cancel()) {
      if (editor.tool === 'select') return;
      editor.use('select');
    }
    event.preventDefault();
  }

  const clipboard = (event: ClipboardEvent): unknown => document.activeElement === graph && onClipboard(editor, event);

  $effect(() => {
    const { gestures } = editor;
    const listeners = [
      on(graph, 'pointerdown', onpointerdown),
      on(graph, 'pointermove', onpointermove),
      on(graph, 'pointerup', (event) => gestures.up(pxOf(event), event)),
      on(graph, 'pointercancel', () => gestures.cancel()),
      on(graph, 'pointerleave', () => (gestures.pointerPx = undefined)),
      on(graph, 'dblclick', () => editor.tool === 'select' && editor.startRenaming()),
      on(graph, 'keydown', onkeydown),
      // Cytoscape takes the focus away on a press.
      on(graph, 'pointerup', () => ((graph.dataset.pointed = ''), focusMap())),
      on(graph, 'blur', () => delete graph.dataset.pointed),
    ];
    return () => listeners.forEach((remove) => remove());
  });
  $effect(() => {
    graph.style.cursor = editor.tool === 'select' ? '' : 'crosshair';
  });
</script>

<svelte:window onkeydown={(event) => runShortcut(event, toolKeys)} />
<svelte:document oncopy={clipboard} oncut={clipboard} onpaste={clipboard} />

{#if !editor.open.scenario.nodes.length && editor.tool === 'select'}
  <div class="empty">
    <strong>No nodes yet</strong>
    <p>Draw a network with the tools at the left, or drop a file here.</p>
    <button class="button" onclick={() => use('ring')}><TOOLS.ring.icon size={14} />Draw a ring</button>
  </div>
{/if}
<SketchLayer sketch={editor.sketch} />
<ToolBar {editor} {use} />
<MapSearch {editor} done={focusMap} />
{#if editor.renaming}
  {#key editor.renaming}<RenameField {editor} {...editor.renaming} done={focusMap} />{/key}
{/if}

<style>
  .empty {
    position: absolute;
    inset: 0;
    justify-items: center;
    gap: 4px;
    pointer-events: none;
  }
  strong,
  button {
    color: var(--text);
  }
  button {
    margin-top: 8px;
    pointer-events: auto;
  }
</style>
