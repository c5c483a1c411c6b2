<script lang="ts">
  import { kindNamed } from '../../src-main/model/queues/parse.ts';
  import type { StudySummary } from '../../src-main/model/studies/study.ts';
  import LibraryEntry from '../frame/LibraryEntry.svelte';
  import { lab } from './lab.svelte.ts';

  let { study, focusCurrent }: { study: StudySummary; focusCurrent: () => void } = $props();
</script>

<LibraryEntry
  item={study}
  siblings={lab.studies}
  noun="Study"
  current={study.id === lab.current?.id && !lab.galleryOpen}
  actions={lab}
  show={(id) => lab.show(id)}
  {focusCurrent}
>
  <span class="clip">{kindNamed(study.kind)?.title}</span>
  {#if Object.keys(study.running).length}<span>Running…</span>{/if}
</LibraryEntry>
