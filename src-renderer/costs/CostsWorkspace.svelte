<script lang="ts">
  import { Cable, ChevronDown, Pencil, Plus, Trash2 } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { RULE_LIST, SURVIVABILITY_RULES } from '../../src-main/model/design-rules.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import DataTable from '../components/DataTable.svelte';
  import '../components/form.css';
  import IconButton from '../components/IconButton.svelte';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import type { Table } from '../components/table.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import type { StandardRate } from '../../src-main/model/capacity.ts';
  import { CATALOGUE, priced } from './catalogue.ts';
  import Horizon from './Horizon.svelte';
  import RuleField from './RuleField.svelte';
  import { rateTable, switchTypeTable } from './price-tables.ts';
  import Transport from './Transport.svelte';

  let { open }: { open: OpenScenario } = $props();

  const otherRules = RULE_LIST.filter(([name]) => !SURVIVABILITY_RULES.includes(name));
  const grids = $state<Record<string, DataTable | undefined>>({});
  const [rates, types] = $derived([rateTable(open.scenario), switchTypeTable(open.scenario)]);
  const rateMenu: MenuItem[] = $derived([
    ...CATALOGUE.map((rate) => ({
      label: rate.id,
      icon: Cable,
      detail: `${formatNumber(rate.lineMbps, 3)} Mbit/s, carrying ${formatNumber(rate.payloadMbps)} Mbit/s of cells`,
      disabled: open.view.has({ kind: 'rate', id: rate.id }),
      run: () => addStandard(rate),
    })),
    { label: 'Custom rate', icon: Pencil, run: () => grids.rate?.addRow() },
  ]);

  function addStandard(rate: StandardRate): void {
    const { rates: list } = open.scenario;
    const place = list.findLastIndex(({ lineMbps }) => lineMbps < rate.lineMbps) + 1;
    if (open.edit('Add rate', (draft) => draft.rates.splice(place, 0, priced(rate, list)))) return;
    open.select({ kind: 'rate', id: rate.id });
    toasts.show({
      title: `Added ${rate.id}. Its transport factor and fixed price are estimates: enter your own prices.`,
    });
  }
</script>

{#snippet priceList(table: Table, explanation: string, add: Snippet)}
  {@const grid = grids[table.kind]}
  <section aria-label={table.title}>
    <header>
      <h2>{table.title}</h2>
      <IconButton
        icon={Trash2}
        label="Delete the selected {table.noun}s"
        disabled={!grid?.hasSelection()}
        onclick={() => grid?.deleteRows()}
      />
      {@render add()}
    </header>
    <p class="muted">{explanation}</p>
    <div class="table"><DataTable {open} {table} bind:this={grids[table.kind]} /></div>
  </section>
{/snippet}
{#snippet addRate()}
  <Menu items={rateMenu} align="end">Add rate<ChevronDown size={13} /></Menu>
{/snippet}
{#snippet addType()}
  <button class="button" onclick={() => grids.switchType?.addRow()}><Plus size={13} />Add switch type</button>
{/snippet}

<div class="costs">
  <div class="prices">
    {@render priceList(
      rates,
      'The speeds of access lines and trunks. The transport factor scales the price of the route, and the fixed price pays for both end ports.',
      addRate,
    )}
    {@render priceList(
      types,
      'The line rates of a switch’s ports, to users and to trunks, must add up to no more than its capacity. Each port has a buffer, where bursts wait.',
      addType,
    )}
    <section aria-label="Transport">
      <header><h2>Transport</h2></header>
      <p class="muted">
        A circuit pays for the links and kilometres of its route, times its rate’s transport factor, plus the fixed
        price: g1 × (γ × links + λ × km) + g2. A protected one pays for both routes, and the fixed price once.
      </p>
      <Transport {open} />
    </section>
    <Horizon {open} />
  </div>
  <aside class="side-panel" aria-label="Design rules">
    <header><h2>Design rules</h2></header>
    {#each otherRules as [name] (name)}<RuleField {open} {name} />{/each}
    <section class="group" aria-label="Survivability">
      <header><h3>Survivability</h3></header>
      {#each SURVIVABILITY_RULES as name (name)}<RuleField {open} {name} />{/each}
    </section>
  </aside>
</div>

<style>
  .costs {
    display: flex;
    height: 100%;
    font-size: 12px;
  }
  .prices {
    flex: 1;
    padding: 6px 18px;
    overflow-y: auto;
  }
  section {
    max-width: 860px;
    margin-bottom: 12px;
  }
  header {
    display: flex;
    align-items: center;
    gap: 4px;
    height: 32px;
  }
  .group {
    margin: 8px -14px 0;
    padding: 4px 14px 0;
    border-top: 1px solid var(--border);
  }
  h2,
  h3 {
    margin-right: auto;
    font-size: 13px;
  }
  section > p {
    margin-bottom: 6px;
  }
  .table {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: 6px;
  }
  .table :global(.grid) {
    flex: auto;
    max-height: 340px;
  }
  .table :global(.data-table .adding) {
    border-bottom: 0;
  }
  aside {
    display: block;
    padding: 6px 14px;
    overflow-y: auto;
  }
</style>
