<script lang="ts">
  import { ChevronDown, Download, FileBraces } from '@lucide/svelte';
  import type { ScenarioSummary } from '../../src-main/api/types.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import { api } from '../state/api.ts';
  import { toasts } from '../state/toasts.svelte.ts';

  let { summary }: { summary: ScenarioSummary } = $props();

  function file(label: string, detail: string, path: string | null): MenuItem {
    const run = (): unknown => path && toasts.attempt('The export failed', () => api.download(path));
    return { label, detail, icon: FileBraces, disabled: !path, run };
  }

  const items = $derived.by(() => {
    const { id, currentPlan: plan } = summary;
    return [
      file('Scenario as JSON', 'Network, prices, users and traffic', `scenarios/${id}/export/scenario.json`),
      plan
        ? file('Plan as JSON', 'Switches, trunks, routes and cost', `plans/${plan.id}/export/plan.json`)
        : file('Plan as JSON', 'Press Design first', null),
      ...(plan?.stale
        ? [file('Scenario as designed', 'What the stale plan was made from', `plans/${plan.id}/export/scenario.json`)]
        : []),
    ];
  });
</script>

<Menu {items} align="end"><Download size={14} />Export<ChevronDown size={13} class="muted" /></Menu>
