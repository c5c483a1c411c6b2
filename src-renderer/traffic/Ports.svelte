<!-- Users whose traffic exceeds their ports, each with its remedies. -->
<script lang="ts">
  import { countOf } from '../../src-main/support/numbers.ts';
  import { remediedUsers, type PortShortfall } from '../../src-main/model/ports.ts';
  import { formatMbps, formatShare } from '../components/units.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open, shortfalls }: { open: OpenScenario; shortfalls: PortShortfall[] } = $props();

  const MAX_SHOWN = 100;

  function remedy(chosen: PortShortfall[], how: 'ports' | 'rate'): void {
    const users = remediedUsers(open.scenario, chosen, how);
    open.edit(how === 'ports' ? 'Add ports' : 'Raise port rates', (draft) => (draft.users = users));
  }
</script>

{#if shortfalls.length}
  <ul class="fields" aria-label="Users short of ports">
    {#each shortfalls.slice(0, MAX_SHOWN) as shortfall (shortfall.user.id)}
      {@const { user, trafficMbps, capacityMbps, ports, rate, portsAtRate } = shortfall}
      <li>
        <div>
          <strong class="clip">{user.id}</strong>
          <span class="tag number">{formatShare(trafficMbps / capacityMbps)}</span>
        </div>
        <p class="muted">{formatMbps(trafficMbps)} on {countOf(user.ports ?? 1, `${user.rate} port`)}</p>
        <div>
          <button class="link" onclick={() => remedy([shortfall], 'ports')}>Give it {countOf(ports, 'port')}</button>
          {#if rate}<button class="link" onclick={() => remedy([shortfall], 'rate')}>
              Raise to {(user.ports ?? 1) > 1 ? `${portsAtRate} × ${rate}` : rate}
            </button>{/if}
        </div>
      </li>
    {/each}
    {#if shortfalls.length > MAX_SHOWN}
      <li class="muted">And {countOf(shortfalls.length - MAX_SHOWN, 'more user')}, less overloaded.</li>
    {/if}
  </ul>
  <div class="foot">
    <p class="muted">A design still runs, but prices too few ports for {countOf(shortfalls.length, 'user')}.</p>
    <button class="button primary" onclick={() => remedy(shortfalls, 'ports')}>Add ports to all</button>
    {#if shortfalls.some(({ rate }) => rate)}
      <button class="button" onclick={() => remedy(shortfalls, 'rate')}>Raise the rates of all</button>
    {/if}
  </div>
{:else}
  <p class="empty">
    {open.scenario.demands.length
      ? 'Every user’s traffic fits its ports. Press Design when the traffic is complete.'
      : 'Add traffic, and users whose ports are too small for it will be listed here.'}
  </p>
{/if}

<style>
  li {
    padding: 7px 0;
    border-bottom: 1px solid var(--border);
  }
  li div {
    display: flex;
    justify-content: space-between;
    gap: 12px;
  }
</style>
