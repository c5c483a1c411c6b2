<!-- The top bar's two lines on the running design, or else on the current plan. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { isUnchanged } from '../../src-main/model/buy-list.ts';
  import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
  import { planVerdict, verdictText } from '../../src-main/model/verdict.ts';
  import { presentValueText, totalTitle } from '../../src-main/wording/costs.ts';
  import { formatCost } from '../components/units.ts';
  import { api } from '../state/api.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { allowedSeconds, bestTitle, jobStanding, planStanding } from './run.ts';

  let { open }: { open: OpenScenario } = $props();

  const BRIEF_CAUSES: Record<string, string> = {
    'no-traffic': 'no traffic',
    pieces: 'the network is in pieces',
    ports: 'users are short of ports',
  };
  /** In a narrower window the saving is left to the inspector, so that neither the name nor the gap is cut short. */
  const wide = new MediaQuery('min-width: 1400px');
  /** A larger plan is evaluated only when Performance is opened, as that takes minutes. */
  const MAX_DEMANDS_EVALUATED_UNASKED = 50_000;

  const { running, view, verdict, scenario } = $derived(open);
  const { costStands } = $derived(planVerdict(scenario, {}));
  const standing = $derived(running ? jobStanding(running, costStands) : view.plan && planStanding(view.plan, verdict));
  const worthEvaluating = $derived(
    !running && verdict.status === 'unchecked' && scenario.demands.length <= MAX_DEMANDS_EVALUATED_UNASKED,
  );
  const unevaluatedId = $derived(worthEvaluating ? open.storedPlan?.id : undefined);
  $effect(() => {
    const [planId, abort] = [unevaluatedId, new AbortController()];
    if (planId === undefined) return;
    // After a failure the verdict stays as it is, and Performance tells the cause.
    api.verdict(planId, abort.signal).then(
      ({ failingDemands }) => failingDemands === undefined || (open.evaluated = { planId, failingDemands }),
      () => {},
    );
    return () => abort.abort();
  });
  const faultCount = $derived(running ? 0 : (open.storedPlan?.faultCount ?? 0));
  /** A design that is running will bring a plan of its own, and a proof will not. */
  const stale = $derived(open.stale && (!running || !!running.proves));
  const origin = $derived.by(() => {
    if (running || stale || !view.plan) return '';
    if (view.plan.edited) return open.buyList && isUnchanged(open.buyList) ? 'in service' : 'edited by hand';
    return view.plan.targets?.met ? 'designed to target' : '';
  });
  /** A gap fills the second line, and leaves room on the first. */
  const originLeads = $derived(!!origin && !!standing?.gap && !faultCount && verdict.status !== 'not-ready');
  const claims = $derived(
    stale
      ? 'as designed, before the changes'
      : [
          !originLeads && origin,
          faultCount && `breaks ${countOf(faultCount, 'rule')}`,
          !running && !faultCount && !verdict.costStands && BRIEF_CAUSES[verdict.shortcomings[0].kind],
          standing?.gap,
          !running && wide.current && standing?.saving,
        ]
          .filter(Boolean)
          .join(' · '),
  );
</script>

{#if running}
  {@const [seconds, allowed] = [running.progress?.seconds ?? 0, allowedSeconds(running.options)]}
  {@const time = `${formatNumber(Math.floor(seconds))}${allowed ? ` of ${formatNumber(allowed)}` : ''} s`}
  {@const share = allowed && Math.min(1, seconds / allowed)}
  <div class="run">
    <p>
      <span class="clip">{running.stopping ? 'Stopping' : (running.progress?.stage ?? 'Starting')}</span>
      <span class="number muted">{time}</span>
    </p>
    <div
      class="track"
      role="progressbar"
      aria-label="Time used"
      aria-valuenow={share}
      aria-valuemax={1}
      aria-valuetext={time}
    >
      <div style:width="{100 * (share ?? 0)}%"></div>
    </div>
  </div>
{/if}
<div class="status" role="status" aria-label="Design status" aria-busy={!!running}>
  {#if standing}
    <p class="cost number">
      {#if faultCount}<span class="tag danger" title="The broken rules are under Problems.">Invalid</span>{/if}
      {#if stale}<span class="tag" title="The scenario has changed since. Press Design to bring the plan up to date.">
          Stale
        </span>{/if}
      {#if !running && !open.stale && !faultCount && verdict.status === 'not-ready'}<span
          class="tag"
          title={verdictText(verdict)}
        >
          Not ready
        </span>{/if}
      {#if originLeads}<span class="origin claims muted clip">{origin} ·</span>{/if}
      <span class="muted clip" title={totalTitle(view.designed)}>
        {running ? bestTitle(running) : presentValueText(view.designed) ? 'Present value' : 'Cost'}
      </span>
      <strong>{formatCost(standing.cost)}</strong>
    </p>
    <p class="claims muted clip number" title={claims}>{claims}</p>
  {:else}
    <p class="muted number">No plan yet</p>
  {/if}
</div>

<style>
  /* The scenario's name gives way before the gap does. */
  .status {
    flex: none;
    min-width: 100px;
    max-width: 200px;
    margin-right: 6px;
    text-align: right;
  }
  /* Where room is short the label gives way, and never the figure. */
  .cost {
    display: flex;
    align-items: baseline;
    justify-content: flex-end;
    gap: 4px;
  }
  .claims {
    font-size: 11px;
    line-height: 14px;
  }
  .run {
    flex: 0 1 190px;
    min-width: 90px;
    font-size: 12px;
  }
  @media (max-width: 1199px) {
    .origin {
      display: none;
    }
    .run {
      flex-shrink: 20;
      margin-right: 8px;
    }
  }
  @media (min-width: 1200px) {
    .status {
      max-width: 360px;
    }
    .status[aria-busy='true'] {
      min-width: 172px;
    }
    .run {
      min-width: 190px;
    }
  }
  .run p {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }
  .track {
    height: 4px;
    margin: 4px 0 5px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border);
  }
  .track div {
    height: 100%;
    background: var(--accent);
  }
</style>
