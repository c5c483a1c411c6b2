<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { portShortfalls } from '../../src-main/model/ports.ts';
  import '../components/form.css';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import Generator from './Generator.svelte';
  import Overhead from './Overhead.svelte';
  import Ports from './Ports.svelte';
  import Profiles from './Profiles.svelte';

  let { open }: { open: OpenScenario } = $props();

  let tab = $state('generate');
  const shortfalls = $derived(portShortfalls(open.scenario));
</script>

<aside class="side-panel" aria-label="Traffic tools">
  <Overhead {open} />
  <Tabs.Root bind:value={tab}>
    <div class="tab-bar">
      <Tabs.List aria-label="Traffic tools">
        <Tabs.Trigger class="tab" value="generate">Generate</Tabs.Trigger>
        <Tabs.Trigger class="tab" value="profiles">On-off profiles</Tabs.Trigger>
        <Tabs.Trigger class="tab" value="ports">
          Ports
          {#if shortfalls.length}<span class="tag">{formatNumber(shortfalls.length)}</span>{/if}
        </Tabs.Trigger>
      </Tabs.List>
    </div>
    <Tabs.Content value={tab} tabindex={-1}>
      {#if tab === 'generate'}<Generator {open} />
      {:else if tab === 'profiles'}<Profiles {open} />
      {:else}<Ports {open} {shortfalls} />{/if}
    </Tabs.Content>
  </Tabs.Root>
</aside>

<style>
  aside {
    font-size: 12px;
    --box-width: 136px;
  }
  aside :global {
    [data-tabs-root],
    [role='tabpanel'],
    form {
      display: flex;
      flex: 1;
      flex-direction: column;
      min-height: 0;
    }
    .fields {
      flex: 1;
      padding: 8px 14px;
      overflow-y: auto;
    }
    .foot {
      display: grid;
      gap: 8px;
      padding: 10px 14px 12px;
      border-top: 1px solid var(--border);
    }
    .foot .form-results {
      margin: 0;
    }
  }
</style>
