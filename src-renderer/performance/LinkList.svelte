<!-- Ports or demands, each with its colour and its loss, as links. -->
<script lang="ts">
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { lossText } from '../../src-main/model/performance.ts';
  import type { OverlayKey } from '../network/map/overlay.ts';
  import type { Findings, Focus } from './findings.ts';
  import { demandVerdict, gradeOf, GRADES } from './grades.ts';

  interface Props {
    title: string;
    findings: Findings;
    kind: Focus['kind'];
    indices: number[];
    onselect(focus: Focus): void;
  }

  let { title, findings, kind, indices, onselect }: Props = $props();

  const MORE_ROWS = 100;
  let shown = $state(10);

  function entry(index: number): OverlayKey & { name: string; loss: number } {
    if (kind === 'port') {
      const port = findings.ports[index];
      return { ...GRADES[gradeOf(port)], name: findings.portName(port), loss: port.demandLoss };
    }
    const demand = findings.demand(index);
    return { ...demandVerdict(demand), name: `${demand.from} – ${demand.to}`, loss: demand.lossProbability };
  }
</script>

{#if indices.length}
  <section class="inspector-section" aria-label={title}>
    <h3>{title}<span class="muted">Loss</span></h3>
    <ul>
      {#each indices.slice(0, shown) as index (index)}
        {@const { name, loss, label, colour } = entry(index)}
        <li>
          <span class="swatch" style:background="var({colour})"></span>
          <button class="link clip" title={name} onclick={() => onselect({ kind, index })}>{name}</button>
          <span class="muted number verdict">{label}</span>
          <span class="number loss">{lossText(loss)}</span>
        </li>
      {/each}
    </ul>
    {#if indices.length > shown}
      <button class="link" onclick={() => (shown += MORE_ROWS)}>
        Show {formatNumber(Math.min(MORE_ROWS, indices.length - shown))} more
      </button>
    {/if}
  </section>
{/if}

<style>
  li {
    display: flex;
    align-items: center;
    gap: 7px;
    padding: 2px 0;
  }
  li .link:not(:hover) {
    color: var(--text);
  }
  .verdict {
    margin-left: auto;
    font-size: 11px;
  }
  .loss {
    flex: none;
    min-width: 56px;
    text-align: right;
  }
</style>
