<!-- Changes that could not be saved, in any scenario, and the ways to keep them. -->
<script lang="ts">
  import Banner from '../components/Banner.svelte';
  import { saveFile } from '../state/api.ts';
  import { documents } from '../state/documents.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import type { ScenarioDocument } from '../state/scenario-document.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';

  function download({ scenario }: ScenarioDocument): void {
    saveFile(`${scenario.name}.json`, new Blob([JSON.stringify(scenario, null, 2)], { type: 'application/json' }));
  }
</script>

<svelte:window onbeforeunload={(event) => documents.unsaved.length && event.preventDefault()} />

{#each documents.unsaved as unsaved (unsaved.id)}
  {@const { saveState, scenario } = unsaved}
  {#if saveState.status === 'conflict'}
    <Banner
      tone="error"
      title="Your changes are not saved."
      actions={[
        { label: 'Keep mine as a copy', run: () => library.keepAsCopy(unsaved) },
        { label: 'Discard mine', run: () => toasts.attempt('The scenario could not be read', () => unsaved.revert()) },
      ]}
    >
      {saveState.cause}
    </Banner>
  {:else if saveState.status === 'failed'}
    <Banner
      tone="error"
      title="Your changes to “{scenario.name}” are not saved."
      actions={[{ label: 'Save to a file', run: () => download(unsaved) }]}
    >
      This window keeps trying. {saveState.cause}
    </Banner>
  {/if}
{/each}
