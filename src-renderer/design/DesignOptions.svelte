<script lang="ts">
  import { ChevronDown, Settings2 } from '@lucide/svelte';
  import { Popover } from 'bits-ui';
  import { MediaQuery } from 'svelte/reactivity';
  import { DESIGN_DEFAULTS, type DesignMethod } from '../../src-main/model/design.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { backend } from '../state/backend.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import OptionField from './OptionField.svelte';
  import { METHODS, MAX_TARGET_DESIGNS } from './run.ts';

  const { method, seconds, toTarget, afresh } = $derived(preferences.design);
  const summary = $derived(
    [
      METHODS[method].title,
      method !== 'classic' && `${formatNumber(seconds, 3)} s`,
      toTarget && 'to target',
      afresh && method !== 'classic' && 'afresh',
    ]
      .filter(Boolean)
      .join(', '),
  );
  const runningCount = $derived(backend.jobs.filter(({ status }) => status === 'running').length);

  let shown = $state(false);
  /** Counts resets, each of which gives the fields fresh text. */
  let resets = $state(0);
  let form = $state<HTMLFormElement>();

  // A run that is started from here must not be hidden by this panel.
  $effect(() => {
    if (runningCount) shown = false;
  });

  function focusOn(selector: string): boolean {
    const field = form?.querySelector<HTMLElement>(selector);
    field?.focus();
    return !!field;
  }

  function onOpenAutoFocus(event: Event): void {
    event.preventDefault();
    focusOn(':checked');
  }

  function onsubmit(event: Event): void {
    event.preventDefault();
    shown = focusOn('[aria-invalid=true]');
  }

  function reset(): void {
    preferences.setDesign({ ...DESIGN_DEFAULTS, toTarget: false, afresh: false });
    resets++;
  }

  /** The top bar then has room for the icon alone. */
  const narrow = new MediaQuery('max-width: 1079px');
</script>

<Popover.Root bind:open={shown}>
  <Popover.Trigger class="button" aria-label="Design options: {summary}" title="Design options: {summary}">
    {#if narrow.current}<Settings2 size={14} />{:else}{summary}<ChevronDown size={13} class="muted" />{/if}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class="floating"
      role="dialog"
      aria-label="Design options"
      align="end"
      sideOffset={4}
      collisionPadding={8}
      {onOpenAutoFocus}
    >
      <form {onsubmit} bind:this={form}>
        <div class="methods" role="radiogroup" aria-label="Method">
          {#each Object.entries(METHODS) as [value, { title, description }] (value)}
            <label>
              <input
                type="radio"
                name="method"
                {value}
                checked={value === method}
                onchange={() => preferences.setDesign({ method: value as DesignMethod })}
              />
              <span class="title">{title}</span>
              <span class="muted description">{description}</span>
            </label>
          {/each}
        </div>
        <div class="target">
          <label>
            <input
              type="checkbox"
              checked={!!toTarget}
              onchange={({ currentTarget }) => preferences.setDesign({ toTarget: currentTarget.checked })}
            />
            <span class="title">Design to target</span>
            <span class="muted description">
              Adds room at failing ports until every loss and delay target holds. Can take over {MAX_TARGET_DESIGNS} times
              as long.
            </span>
          </label>
          <label>
            <input
              type="checkbox"
              checked={!!afresh}
              onchange={({ currentTarget }) => preferences.setDesign({ afresh: currentTarget.checked })}
            />
            <span class="title">Ignore earlier plans</span>
            <span class="muted description">Otherwise Search and Exact carry on from the best plan.</span>
          </label>
        </div>
        {#key resets}
          <div class="group">
            <OptionField key="seconds" label="Time" unit="s" hint="Exceeded only to find a first plan." />
            <OptionField key="seed" label="Seed" hint="Another seed takes the search another way." />
          </div>
          <div class="group">
            <h3 class="muted">MENTOR, the backbone that every method starts from</h3>
            <OptionField key="alpha" label="Alpha" hint="0 gives the shortest tree, 1 a star." />
            <OptionField
              key="minUtilisation"
              label="Minimum utilisation"
              hint="Two switches get a direct trunk when their traffic fills this share of one."
            />
          </div>
        {/key}
        <div class="group actions">
          <button type="button" class="link" onclick={reset}>Reset to defaults</button>
          <button class="button">Done</button>
        </div>
      </form>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  form {
    width: 384px;
    max-height: var(--bits-floating-available-height);
    overflow-y: auto;
  }
  .methods {
    padding: 6px;
  }
  .target {
    padding: 2px 6px;
    border-top: 1px solid var(--border);
  }
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    column-gap: 9px;
    padding: 7px 8px;
    border-radius: 6px;
  }
  label:hover {
    background: var(--hover);
  }
  .methods label:has(:checked) {
    background: var(--accent-soft);
  }
  input {
    grid-row: span 2;
    align-self: start;
    margin: 2.5px 0 0;
    accent-color: var(--accent);
    outline-offset: 1px;
  }
  .title {
    font-weight: 500;
  }
  .description,
  h3 {
    font-size: 12px;
    line-height: 16px;
  }
  h3 {
    margin: 4px 0;
    font-weight: 500;
  }
  .group {
    padding: 8px 14px;
    border-top: 1px solid var(--border);
  }
  .actions {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
</style>
