<!-- The kinds of model, each with the presets that start a study. -->
<script lang="ts">
  import { ChartSpline, Plus, Target } from '@lucide/svelte';
  import { KINDS } from '../../src-main/model/queues/registry.ts';
  import { lab } from './lab.svelte.ts';
  import { studyOfPreset } from './requests.ts';
</script>

<section aria-label="Queue models">
  <p class="muted lead">
    Choose a preset to start a study, or <button class="link" onclick={() => lab.chooseFiles()}>
      import a model file
    </button>.
  </p>
  <div class="cards">
    {#each Object.entries(KINDS) as [model, { title, use, source, presets }] (model)}
      <article aria-label={title}>
        <h2>{title}</h2>
        <p>{use}</p>
        <ul>
          {#each presets as preset (preset.name)}
            <li>
              <button onclick={() => lab.create(studyOfPreset(preset))}>
                {#if preset.target}<Target size={13} />{:else if preset.sweep}<ChartSpline size={13} />{:else}<Plus
                    size={13}
                  />{/if}
                <span>{preset.name} <span class="muted source">{preset.source}</span></span>
              </button>
            </li>
          {/each}
        </ul>
        <p class="muted source paper">{source}</p>
      </article>
    {/each}
  </div>
</section>

<style>
  section {
    height: 100%;
    padding: 12px 18px 20px;
    overflow-y: auto;
    font-size: 12px;
  }
  .lead {
    margin-bottom: 10px;
    font-size: 13px;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 10px;
    max-width: 1300px;
  }
  article {
    display: flex;
    flex-direction: column;
    padding: 10px 12px 8px;
    border: 1px solid var(--border);
    border-radius: 8px;
  }
  h2 {
    margin-bottom: 2px;
    font-size: 13px;
  }
  .paper {
    margin-top: auto;
    padding-top: 6px;
    border-top: 1px solid var(--border);
  }
  .source {
    display: block;
    font-weight: 400;
    font-size: 11px;
    line-height: 15px;
  }
  ul {
    margin: 6px -6px;
  }
  li button {
    display: flex;
    gap: 6px;
    width: 100%;
    padding: 3px 6px;
    border-radius: 5px;
    color: var(--accent);
    font-weight: 500;
  }
  li button:hover {
    background: var(--hover);
  }
  li :global(svg) {
    flex: none;
    margin-top: 2.5px;
  }
</style>
