<!-- A menu of files to save. Its icon spins until they have come, and a failure is shown. -->
<script lang="ts">
  import { ChevronDown, Download, LoaderCircle } from '@lucide/svelte';
  import { toasts } from '../state/toasts.svelte.ts';
  import Menu, { type MenuItem } from './Menu.svelte';

  let { label, items, iconOnly = false }: { label: string; items: MenuItem[]; iconOnly?: boolean } = $props();

  let underWay = $state(0);

  async function save({ run }: MenuItem): Promise<void> {
    underWay++;
    await toasts.attempt('The export failed', async () => run());
    underWay--;
  }
</script>

<Menu
  items={items.map((item) => ({ ...item, run: () => save(item) }))}
  align="end"
  iconLabel={iconOnly ? label : undefined}
>
  {#if underWay}<LoaderCircle size={14} class="spin" />{:else}<Download size={14} />{/if}
  {#if !iconOnly}{label}<ChevronDown size={13} class="muted" />{/if}
</Menu>
