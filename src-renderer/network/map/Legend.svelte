<script lang="ts">
  import { placedByGuess } from '../../../src-main/model/geography-warnings.ts';
  import { LOAD_STEPS } from '../../../src-main/map/load-scale.ts';
  import { loadColour } from '../../components/load.ts';
  import type { NetworkView } from '../../state/network-view.ts';
  import type { Highlight } from '../highlight.ts';
  import { isDenseMesh, trunkWidths } from './elements.ts';
  import type { Layer } from './stylesheet.ts';

  interface Props {
    view: NetworkView;
    layer: Layer;
    highlight: Highlight | null;
    showsUsers: boolean;
    /** Parallel trunks are drawn as one. */
    merged: boolean;
  }

  let { view, layer, highlight, showsUsers, merged }: Props = $props();

  const { scenario, built } = $derived(view);
  const showsLoad = $derived(
    layer === 'sdh' ? scenario.links.some((link) => view.linkLoad(link)) : built.trunks.length > 0,
  );
  const showsOverload = $derived(
    scenario.links.some(({ id }) => view.isOverloaded({ kind: 'link', id })) ||
      (layer !== 'sdh' &&
        (built.trunks.some(({ id }) => view.isOverloaded({ kind: 'trunk', id })) ||
          built.switches.some(({ id }) => view.isOverloaded({ kind: 'switch', id })))),
  );
  const hasStandby = $derived(built.access.some(({ standby }) => standby));
  const showsRoute = $derived(['trunk', 'user', 'demand'].includes(highlight?.selected.kind ?? '') && view.plan);
</script>

{#snippet line(text: string, colour: string, widthPx: number, style = 'solid')}
  <li>
    <span class="line" style:border-top="{Math.max(1, Math.round(widthPx))}px {style} var({colour})"></span>{text}
  </li>
{/snippet}

<div class="legend" role="group" aria-label="Legend">
  <ul>
    {#if layer !== 'sdh'}
      <li><span class="switch"></span>Switch</li>
      {#if built.switches.some(({ role }) => role === 'transit')}<li>
          <span class="switch transit"></span>Transit
        </li>{/if}
      {#if scenario.locked}<li><span class="switch locked"></span>Locked</li>{/if}
    {/if}
    {#if showsRoute}
      {@render line('SDH route', '--accent', 3)}
      {#if highlight?.selected.kind !== 'trunk'}{@render line('Access line', '--map-switch', 1, 'dashed')}{/if}
      {#if highlight?.protectionLinks.size}{@render line(
          hasStandby ? 'Protection or standby' : 'Protection',
          '--accent',
          2,
          'dashed',
        )}{/if}
      {#if highlight?.backupTrunks.size}{@render line('Backup trunk', '--text', 2, 'dashed')}{/if}
    {:else}
      <li><span class="node served"></span>{layer === 'sdh' ? 'Node with users' : 'Node'}</li>
      {#if layer === 'sdh' && scenario.nodes.some(({ id }) => !view.usersAt(id).length)}
        <li><span class="node"></span>Other node</li>
      {/if}
      {#if placedByGuess(scenario).size}<li><span class="node guessed"></span>Placed by guess</li>{/if}
      {#if showsUsers}<li><span class="user"></span>User</li>{/if}
      {#if layer !== 'sdh' && (hasStandby || built.access.some(({ route }) => route.length))}
        {@render line('Access line', '--map-node', 1, 'dashed')}
        {#if hasStandby}<li><span class="line standby"></span>Standby line</li>{/if}
      {/if}
      {#if layer !== 'atm'}
        {@render line(layer === 'both' && isDenseMesh(view) ? 'SDH link in use' : 'SDH link', '--map-fibre', 1.5)}
      {/if}
    {/if}
    {#if merged}
      {@render line('Trunks', '--text', 3)}
    {:else if layer !== 'sdh'}
      {#each trunkWidths(view) as [rate, widthPx], i (rate)}{@render line(
          i ? rate : `Trunk ${rate}`,
          '--text',
          widthPx,
        )}{/each}
    {:else if view.plan}
      {@render line('Wider: more VC-4 in use', '--map-node', 4)}
    {/if}
    {#if view.plan && view.designed.existing}
      {@render line('Kept', '--map-node', 2)}
      <li class="new"><span class="line"></span>{built.expansions?.length ? 'New or expanded' : 'New'}</li>
      <li class="retired"><span class="line"></span>Retired</li>
    {:else if built.expansions?.length}
      <li class="new"><span class="line"></span>Expanded link</li>
    {:else if !view.plan && scenario.existing && layer !== 'sdh'}
      {@render line('Trunk in service', '--map-node', 2)}
    {/if}
    {#if showsOverload}<li class="overloaded"><span class="line"></span>Overloaded</li>{/if}
  </ul>
  {#if showsLoad}
    <div class="scale">
      {layer === 'sdh' ? 'Link' : merged ? 'Highest trunk' : 'Trunk'} load, %
      <div class="steps number">
        {#each LOAD_STEPS as step (step)}<span style:border-color={loadColour(step)}>
            {step > 1 ? '>' : ''}{Math.round(step * 100)}
          </span>{/each}
      </div>
    </div>
  {/if}
</div>

<style>
  .legend {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    gap: 16px;
    min-height: 32px;
    padding: 0 14px;
    border-top: 1px solid var(--border);
    color: var(--text-muted);
    font-size: 11px;
    white-space: nowrap;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    min-width: 0;
    line-height: 15px;
  }
  li,
  .scale {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .line {
    width: 15px;
  }
  .standby {
    height: 1px;
    background: repeating-linear-gradient(
      90deg,
      var(--map-node) 0 5px,
      transparent 0 7px,
      var(--map-node) 0 8px,
      transparent 0 10px
    );
  }
  .new .line {
    margin: 0 2px;
    border-top: 2px solid var(--map-node);
    outline: 3px solid color-mix(in srgb, var(--map-new) 42%, transparent);
  }
  .retired .line {
    position: relative;
    border-top: 2px dotted var(--map-retired);
  }
  .retired .line::after {
    position: absolute;
    inset: -5px 6px -3px;
    background: var(--map-retired);
    content: '';
  }
  .overloaded {
    color: var(--danger);
  }
  .overloaded .line {
    margin: 0 2px;
    border-top: 2px dashed;
    outline: 3px solid color-mix(in srgb, var(--danger) 25%, transparent);
  }
  .switch {
    width: 9px;
    height: 9px;
    border-radius: 2px;
    background: var(--map-switch);
  }
  .locked {
    margin: 0 2px;
    outline: 1px solid var(--map-switch);
    outline-offset: 1px;
  }
  .transit {
    border: 2px solid var(--map-switch);
    border-radius: 0;
    background: none;
    rotate: 45deg;
  }
  .node {
    width: 8px;
    height: 8px;
    border: 1px solid var(--map-node);
    border-radius: 50%;
  }
  .served {
    background: var(--map-node);
  }
  .guessed {
    margin: 0 3px;
    outline: 1px dashed var(--map-node);
    outline-offset: 2px;
  }
  .steps {
    display: flex;
    gap: 1px;
    margin: 3px 0 0 3px;
    font-size: 10px;
    line-height: 14px;
  }
  .steps span {
    min-width: 23px;
    border-top: 5px solid;
  }
  .user {
    width: 9px;
    height: 8px;
    background: var(--map-node);
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
  }
</style>
