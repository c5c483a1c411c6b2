<!-- The plans being compared, the baseline first, and the menus that change them. -->
<script lang="ts">
  import { ChevronDown, Flag, FolderOpen, History, Layers, LoaderCircle, Play, Plus, X } from '@lucide/svelte';
  import type { PlanSummary } from '../../src-main/api/types.ts';
  import { MAX_COMPARED } from '../../src-main/model/comparison.ts';
  import { currencyOf } from '../../src-main/model/scenario.ts';
  import Menu, { type MenuItem } from '../components/Menu.svelte';
  import { formatCostIn, formatMoment } from '../components/units.ts';
  import { methodTitle } from '../design/run.ts';
  import { backend } from '../state/backend.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { compared, type Entry } from './compared.svelte.ts';
  import type { PlanPick } from './picks.ts';
  import ShortName from '../components/ShortName.svelte';

  const { entries } = $derived(compared);
  const picks = $derived(entries.map(({ pick }) => pick));
  const baseline = $derived(compared.inService ? undefined : entries.find(({ plan }) => plan));

  const isRunning = ({ scenario }: Entry): boolean => backend.jobOf(scenario.id)?.status === 'running';
  const siblingsOf = (entry: Entry): Entry[] => entries.filter(({ scenario }) => scenario.id === entry.scenario.id);
  const planName = ({ scenario, plans }: Entry, plan: PlanSummary): string =>
    `${scenario.name}, plan ${plans.filter(({ id }) => id < plan.id).length + 1}`;

  function nameOf(entry: Entry): string {
    const { scenario, plan } = entry;
    const isOnly = plan?.id === scenario.currentPlan?.id && siblingsOf(entry).length === 1;
    return !plan || isOnly ? scenario.name : planName(entry, plan);
  }

  function planText(plan: PlanSummary | null): string {
    if (!plan) return 'No plan yet';
    const remarks = [plan.faultCount && 'invalid', plan.stale && 'stale'];
    const origin = `${methodTitle(plan.method)}, ${formatMoment(plan.createdAt)}`;
    const currency = library.scenarios.find(({ id }) => id === plan.scenarioId)?.currency ?? undefined;
    return [formatCostIn(plan.cost, currencyOf({ currency })), ...remarks, origin].filter(Boolean).join(' · ');
  }

  function actions(entry: Entry): MenuItem[] {
    const { pick, scenario, plan } = entry;
    const others = picks.filter((other) => other !== pick);
    return [
      {
        label: 'Use as the baseline',
        icon: Flag,
        disabled: !plan || entry === baseline,
        run() {
          compared.wantsInService = false;
          compared.choose([pick, ...others]);
        },
      },
      {
        label: plan ? 'Design again' : 'Design',
        icon: Play,
        disabled: isRunning(entry),
        run: () => compared.design(scenario),
      },
      {
        label: 'Open the scenario',
        icon: FolderOpen,
        disabled: scenario.id === library.current?.id,
        run: () => (compared.choose(picks), library.open(scenario.id)),
      },
      { label: 'Leave out', icon: X, disabled: !others.length, run: () => compared.choose(others) },
    ];
  }

  const additions = $derived.by((): MenuItem[] => {
    const add = (pick: PlanPick) => () => compared.choose([...picks, pick]);
    const scenarios = library.scenarios
      .filter(({ id }) => !picks.some(({ scenarioId, planId }) => scenarioId === id && !planId))
      .map(({ id, name, currentPlan }) => ({
        label: name,
        detail: planText(currentPlan),
        icon: Layers,
        run: add({ scenarioId: id }),
      }));
    const earlier = entries
      .filter((entry) => siblingsOf(entry)[0] === entry)
      .flatMap((entry) =>
        entry.plans
          .filter(({ id }) => id !== entry.scenario.currentPlan?.id && !picks.some(({ planId }) => planId === id))
          .map((plan) => ({
            label: planName(entry, plan),
            detail: planText(plan),
            icon: History,
            run: add({ scenarioId: plan.scenarioId, planId: plan.id }),
          })),
      );
    const none = (label: string, detail: string): MenuItem[] => [
      { label, detail, icon: Layers, disabled: true, run() {} },
    ];
    if (picks.length >= MAX_COMPARED) return none(`${MAX_COMPARED} plans is the most`, 'Leave one out first');
    const inService = {
      label: 'Network in service',
      detail: 'As the baseline',
      icon: Flag,
      run: () => (compared.wantsInService = true),
    };
    const all = [...(compared.offersInService && !compared.inService ? [inService] : []), ...scenarios, ...earlier];
    if (all.length) return all;
    return none('There are no more plans', 'Duplicate a scenario, or design one again');
  });
</script>

<ul aria-label="Compared plans">
  {#if compared.inService}
    <li>
      <Menu items={[{ label: 'Leave out', icon: X, run: () => (compared.wantsInService = false) }]}>
        Network in service<span class="tag baseline">Baseline</span><ChevronDown size={13} class="muted" />
      </Menu>
    </li>
  {/if}
  {#each entries as entry (`${entry.pick.scenarioId} ${entry.pick.planId}`)}
    {@const { plan } = entry}
    <li title="{nameOf(entry)}: {planText(plan)}">
      <Menu items={actions(entry)}>
        {#if isRunning(entry)}<LoaderCircle size={13} class="spin" aria-label="Designing" />{/if}
        <span class="name"><ShortName name={nameOf(entry)} /></span>
        {#if entry === baseline && compared.planList}<span class="tag baseline">Baseline</span>{/if}
        {#if plan?.faultCount}<span class="tag danger">Invalid</span>{/if}
        {#if !plan}<span class="tag">No plan</span>{:else if plan.stale}<span class="tag">Stale</span>{/if}
        <ChevronDown size={13} class="muted" />
      </Menu>
    </li>
  {/each}
  <li class="add"><Menu items={additions}><Plus size={14} />Add a plan</Menu></li>
</ul>

<style>
  ul {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 6px;
    max-height: 114px;
    padding: 8px 14px;
    overflow-y: auto;
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .name {
    display: flex;
    max-width: 220px;
  }
  .baseline {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .add :global(.button) {
    border-color: transparent;
    color: var(--accent);
  }
  .add :global(.button:not(:hover)) {
    background: none;
  }
</style>
