<script lang="ts">
  import { TriangleAlert } from '@lucide/svelte';
  import { formatFixed, listOf } from '../../src-main/support/numbers.ts';
  import type { MethodTrial } from '../../src-main/model/studies/findings.ts';
  import { METHOD_SECONDS } from '../../src-main/model/studies/requests.ts';
  import { STATUS_WORDS, valueText } from '../../src-main/wording/study.ts';
  import FigureField from '../components/FigureField.svelte';
  import FailureNotice from './FailureNotice.svelte';
  import type { OpenStudy } from './open-study.svelte.ts';
  import TaskPanel from './TaskPanel.svelte';

  let { open }: { open: OpenStudy } = $props();

  const LAST = Number.MAX_VALUE;
  const byTime = (a: MethodTrial, b: MethodTrial): number => (a.seconds ?? LAST) - (b.seconds ?? LAST);
  const warned = (methods: MethodTrial[]): Map<string | undefined, MethodTrial[]> =>
    Map.groupBy(
      methods.filter(({ status, message }) => status === 'solved' && message),
      ({ message }) => message,
    );
</script>

<TaskPanel {open} task="compare">
  {#snippet settings()}
    <FigureField
      label="Time for each"
      value={open.request('compare').secondsEach ?? METHOD_SECONDS}
      range={{ above: 0, most: 86_400 }}
      unit="s"
      onchange={(secondsEach) => open.ask('compare', { secondsEach })}
    />
  {/snippet}
  {#snippet findings({ found: { reference, failure, methods } })}
    {#if failure}<FailureNotice {failure} />{/if}
    {#if methods.length}
      <table class="lab-table" aria-label="Methods">
        <thead>
          <tr><th class="words">Method</th><th>Time, ms</th><th>Iterations</th><th>Residual</th><th>Deviation</th></tr>
        </thead>
        <tbody>
          {#each methods.toSorted(byTime) as { method, status, seconds, iterations, residual, deviation, message, reason } (method)}
            <tr class:chosen={method === reference}>
              <th class="name">
                {method}{#if message && status === 'solved'}<TriangleAlert size={12} aria-label="Has a warning" />{/if}
              </th>
              {#if seconds !== undefined}
                <td>{formatFixed(1000 * seconds, 2)}</td>
                <td>{valueText(iterations || null)}</td>
                <td>{valueText(residual, 2)}</td>
                <td>
                  {valueText(deviation, 2)}
                </td>
              {:else}
                <td class="words muted" colspan="4">
                  {#if status !== 'not-applicable'}<span class="tag danger">{STATUS_WORDS[status]}</span>{/if}
                  {reason ?? message}
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
      {#each warned(methods) as [message, trials] (message)}
        <p>
          <TriangleAlert size={12} /><strong>
            {listOf(
              trials.map(({ method }) => method),
              12,
            )}:
          </strong>
          {message}
        </p>
      {/each}
      {#if reference}
        <p class="muted">
          Deviation is the largest relative difference in mean jobs, P(empty) and loss from the answer of auto, which
          chose {reference}. A quick method’s time is the best of three runs.
        </p>
      {/if}
    {/if}
  {/snippet}
</TaskPanel>

<style>
  table tbody .name {
    white-space: nowrap;
  }
  :is(p, th) :global(svg) {
    margin: 0 5px;
    color: var(--warning);
  }
  p :global(svg) {
    vertical-align: -1.5px;
    margin-left: 0;
  }
</style>
