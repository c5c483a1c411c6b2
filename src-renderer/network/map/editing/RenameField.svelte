<script lang="ts">
  import type { Subject } from '../../../../src-main/model/diagnostic.ts';
  import type { Point } from '../../../../src-main/map/geometry.ts';
  import type { MapEditor } from './editor.svelte.ts';

  let { editor, subject, px, done }: { editor: MapEditor; subject: Subject; px: Point; done: () => void } = $props();

  let refusal = $state<string | null>(null);
  let ended = false;

  function end(): void {
    ended = true;
    editor.renaming = null;
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    refusal = event.key === 'Enter' ? editor.commands.rename(subject, event.currentTarget.value.trim()) : null;
    if (refusal) return;
    end();
    done();
  }

  function onblur({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (ended) return;
    editor.commands.rename(subject, currentTarget.value.trim());
    end();
  }

  function start(input: HTMLInputElement): void {
    input.value = subject.kind === 'node' ? editor.open.view.nodeName(subject.id) : subject.id;
    input.focus();
    input.select();
  }
</script>

<div
  class="floating"
  style:left="clamp(8px, {px.x - 85}px, 100% - 178px)"
  style:top="clamp(8px, {px.y + 14}px, 100% - 40px)"
>
  <input aria-label="New name of the {subject.kind}" aria-invalid={!!refusal} {onkeydown} {onblur} use:start />
  {#if refusal}<p role="alert">{refusal}</p>{/if}
</div>

<style>
  div {
    position: absolute;
    width: 170px;
  }
  input {
    width: 100%;
    padding: 4px 8px;
    border-radius: 7px;
  }
  p {
    padding: 4px 8px;
    color: var(--danger);
    font-size: 12px;
  }
</style>
