<!-- The scenario's forecast: overall growth, demands that grow at their own rate, and users that join or leave. -->
<script lang="ts">
  import { Plus, Trash2 } from '@lucide/svelte';
  import { GROWTH_PERCENT, MAX_HORIZON_YEARS } from '../../src-main/model/limits.ts';
  import type { TrafficForecast } from '../../src-main/model/scenario.ts';
  import ChoiceField from '../components/ChoiceField.svelte';
  import FigureField from '../components/FigureField.svelte';
  import IconButton from '../components/IconButton.svelte';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  type Lists = Required<Pick<TrafficForecast, 'demands' | 'users'>>;

  const GROWTH = { least: GROWTH_PERCENT.min, most: GROWTH_PERCENT.max };
  const YEAR = { least: 0, most: MAX_HORIZON_YEARS, whole: true };

  const { growthPercent, demands = [], users = [] } = $derived(open.scenario.forecast ?? {});
  const ids = $derived(open.scenario.users.map(({ id }) => id));

  /** A user that has been deleted stays in sight until its entry is changed. */
  const choices = (chosen?: string): [string, string][] => [
    ...(chosen && !ids.includes(chosen) ? [[chosen, `${chosen} (deleted)`] as [string, string]] : []),
    ...ids.map((id): [string, string] => [id, id]),
  ];

  /** Empty lists and fields are left out, and so is a forecast that says nothing. */
  function change(fields: TrafficForecast): string | null {
    const text = JSON.stringify({ ...open.scenario.forecast, ...fields }, (_, value) =>
      Array.isArray(value) && !value.length ? undefined : value,
    );
    return open.edit(
      'Change forecast',
      (draft) => (text === '{}' ? delete draft.forecast : (draft.forecast = JSON.parse(text))),
      { quiet: true },
    );
  }

  const changeDemand = (i: number, fields: Partial<Lists['demands'][number]>): string | null =>
    change({ demands: demands.with(i, { ...demands[i], ...fields }) });
  function changeUser(i: number, fields: Partial<Lists['users'][number]>): string | null {
    const entry = { ...users[i], ...fields };
    if ((entry.joins ?? 0) >= (entry.leaves ?? Infinity)) return 'A user must leave in a later year than it joins.';
    return change({ users: users.with(i, entry) });
  }
</script>

<FigureField
  label="Growth"
  unit="% a year"
  absent="0"
  hint="A negative figure is decline."
  range={GROWTH}
  value={growthPercent}
  onchange={(value) => change({ growthPercent: value })}
/>
{#each demands as entry, i (i)}
  <div class="entry" role="group" aria-label="Growth between users {i + 1}">
    <header>
      Growth between users
      <IconButton
        icon={Trash2}
        label="Remove this growth"
        onclick={() => change({ demands: demands.toSpliced(i, 1) })}
      />
    </header>
    {#each [['from', 'From'], ['to', 'To']] as const as [end, label] (end)}
      <ChoiceField
        {label}
        value={entry[end] ?? ''}
        options={[['', 'Any user'], ...choices(entry[end])]}
        onchange={(user) => changeDemand(i, { [end]: user || undefined })}
      />
    {/each}
    <FigureField
      label="Growth"
      unit="% a year"
      range={GROWTH}
      value={entry.growthPercent}
      onchange={(value) => changeDemand(i, { growthPercent: value })}
    />
  </div>
{/each}
{#each users as entry, i (i)}
  <div class="entry" role="group" aria-label="Joining or leaving {i + 1}">
    <header>
      User that joins or leaves
      <IconButton
        icon={Trash2}
        label="Remove joining or leaving"
        onclick={() => change({ users: users.toSpliced(i, 1) })}
      />
    </header>
    <ChoiceField
      label="User"
      value={entry.user}
      options={choices(entry.user)}
      onchange={(user) => changeUser(i, { user })}
    />
    <FigureField
      label="Joins in year"
      absent="0"
      range={YEAR}
      value={entry.joins}
      onchange={(joins) => changeUser(i, { joins })}
    />
    <FigureField
      label="Leaves in year"
      absent="Never"
      range={YEAR}
      value={entry.leaves}
      onchange={(leaves) => changeUser(i, { leaves })}
    />
  </div>
{/each}
<div class="add">
  <button
    class="button"
    disabled={!ids.length}
    title="Let the traffic between some users grow at another rate"
    onclick={() => change({ demands: [...demands, { from: ids[0], growthPercent: growthPercent ?? 0 }] })}
  >
    <Plus size={12} />Other growth between some users
  </button>
  <button
    class="button"
    disabled={!ids.length}
    title="Let a user join or leave in a given year"
    onclick={() =>
      change({ users: [...users, { user: ids.find((id) => users.every(({ user }) => user !== id)) ?? ids[0] }] })}
  >
    <Plus size={12} />A user that joins or leaves
  </button>
</div>

<style>
  .entry {
    margin-bottom: 6px;
    padding: 0 8px 4px;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface-sunken);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-right: -6px;
    font-weight: 600;
  }
  .add {
    display: grid;
    gap: 4px;
  }
  .add button {
    height: 26px;
    padding: 0 6px;
    font-size: 12px;
  }
</style>
