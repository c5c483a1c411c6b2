<!-- The files, and the settings that hold for all of them. -->
<script lang="ts">
  import { FileText, Plus, X } from '@lucide/svelte';
  import type { ImportSettings } from '../../src-main/api/types.ts';
  import { OVERHEAD_CHOICES } from '../../src-main/model/bandwidth.ts';
  import '../components/form.css';
  import { session } from '../state/session.svelte.ts';
  import Choice from './Choice.svelte';
  import { parseScale } from './choices.ts';
  import { pendingImport } from './pending-import.svelte.ts';

  const CODE_PAGES = Object.entries({
    'windows-1252': 'Western',
    'windows-1250': 'Central European',
    'iso-8859-2': 'Central European',
    'windows-1251': 'Cyrillic',
    'koi8-r': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    'windows-1257': 'Baltic',
    cp850: 'DOS Western',
    cp852: 'DOS Central European',
    macintosh: 'Mac Roman',
    shift_jis: 'Japanese',
    gb18030: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    'euc-kr': 'Korean',
  }).map(([key, script]) => ({ key, label: `${script} (${key})` }));
  const DECIMAL_MARKS = [
    { key: '', label: 'Automatic' },
    { key: 'point', label: 'Point: 1,234.5' },
    { key: 'comma', label: 'Comma: 1.234,5' },
  ];

  const { wishes, preview } = $derived(pendingImport);
  const codePage = $derived(preview?.files.find((file) => file.codePage)?.codePage);
  const hasTraffic = $derived(
    (preview?.totals?.demands ?? 0) > (preview?.before?.demands ?? 0) ||
      preview?.suggestedScale ||
      wishes.demandScale !== 1,
  );
  const hasSiteTypes = $derived(
    preview?.tables.some(({ columns }) => columns.some(({ field }) => field === 'siteType')),
  );
  const hasModules = $derived(preview?.files.some(({ format }) => format?.startsWith('SNDlib')));
  const hasEquipment = $derived(
    preview?.tables.some(
      ({ kind, label }) => !kind?.match(/^(existing|locked)/) && /\b(switches|trunks)\b/i.test(label),
    ),
  );
  const layers = $derived(preview?.layers);
  const layerOptions = $derived(layers?.names.map((name) => ({ key: name, label: name })) ?? []);
  const overhead = $derived(OVERHEAD_CHOICES.find((choice) => choice.overhead === wishes.overhead));
  const overheadOptions = $derived([
    { key: '', label: wishes.into ? 'As in the scenario' : 'As in the files' },
    ...OVERHEAD_CHOICES.map(({ id, label }) => ({ key: id, label })),
  ]);
  const scale = $derived(wishes.demandScale);
  let scaleText = $derived(String(scale));

  function applyScale(): void {
    const demandScale = parseScale(scaleText);
    if (!demandScale) scaleText = String(scale);
    else if (demandScale !== scale) void pendingImport.change({ demandScale });
  }
</script>

<aside class="side-panel" aria-label="Import options">
  <section>
    <h3>Files</h3>
    <ul>
      {#each wishes.files as file (file)}
        {@const found = preview?.files.find(({ name }) => name === file.name)}
        <li>
          <FileText size={16} class="muted" />
          <div>
            <p class="clip" title={file.name}>{file.name}</p>
            <p class="muted small">{found ? (found.format ?? 'Not read') : '…'}</p>
          </div>
          <button class="icon-button" aria-label="Remove {file.name}" onclick={() => pendingImport.remove(file)}>
            <X size={14} />
          </button>
        </li>
      {/each}
    </ul>
    <button class="button" onclick={() => pendingImport.chooseFiles()}><Plus size={14} />Add files</button>
  </section>

  {#if session.open}
    {@const { open } = session}
    <section aria-label="Destination">
      <h3>Destination</h3>
      <label>
        <input type="radio" name="into" checked={!wishes.into} onchange={() => pendingImport.change({ into: null })} />
        New scenario
      </label>
      <label>
        <input type="radio" name="into" checked={!!wishes.into} onchange={() => pendingImport.change({ into: open })} />
        <span class="clip" title={open.scenario.name}>Add to “{open.scenario.name}”</span>
      </label>
    </section>
  {/if}

  {#snippet option(title: string, label: string, key: 'joinSpans' | 'inService' | 'linkPrices')}
    <section>
      <h3>{title}</h3>
      <label>
        <input
          type="checkbox"
          checked={wishes[key] ?? false}
          onchange={({ currentTarget }) => pendingImport.change({ [key]: currentTarget.checked })}
        />
        {label}
      </label>
    </section>
  {/snippet}
  {#if hasSiteTypes}{@render option('Amplifiers and splices', 'Join their spans', 'joinSpans')}{/if}
  {#if hasEquipment || wishes.inService}{@render option('Switches and trunks', 'They are in service', 'inService')}{/if}
  {#if hasModules || wishes.linkPrices}{@render option('Module prices', 'Take them as link prices', 'linkPrices')}{/if}

  {#if layers}
    <section>
      <h3>Layer of the links</h3>
      <Choice
        label="Layer of the links"
        value={layers.links}
        options={layerOptions}
        onchoose={(layer) => pendingImport.change({ layer })}
      />
    </section>
    <section>
      <h3>Layer of the traffic</h3>
      <Choice
        label="Layer of the traffic"
        value={layers.traffic}
        options={layerOptions}
        onchoose={(trafficLayer) => pendingImport.change({ trafficLayer })}
      />
    </section>
  {/if}

  {#if hasTraffic}
    <section>
      <h3>Bandwidths are</h3>
      <Choice
        label="Bandwidths are"
        value={overhead?.id ?? ''}
        options={overheadOptions}
        onchoose={(key) => pendingImport.change({ overhead: OVERHEAD_CHOICES.find(({ id }) => id === key)?.overhead })}
      />
      <p class="muted small">{overhead?.detail ?? 'Whole cells, unless stated. For service rates choose an AAL.'}</p>
    </section>
    <section>
      <h3><label for="demand-scale">Demand scale</label></h3>
      <span class="form-box">
        <input id="demand-scale" class="number" inputmode="decimal" bind:value={scaleText} onchange={applyScale} />
      </span>
      {#if preview?.suggestedScale}
        {@const demandScale = preview.suggestedScale}
        <button class="link" onclick={() => pendingImport.change({ demandScale })}>
          Use the suggested {demandScale}
        </button>
      {:else}
        <p class="muted small">Multiplies the imported traffic.</p>
      {/if}
    </section>
  {/if}

  {#if preview?.tables.length}
    <section>
      <h3>Decimal mark</h3>
      <Choice
        label="Decimal mark"
        value={wishes.decimal ?? ''}
        options={DECIMAL_MARKS}
        onchoose={(key) => pendingImport.change({ decimal: (key || undefined) as ImportSettings['decimal'] })}
      />
    </section>
  {/if}

  {#if codePage || wishes.encoding}
    <section>
      <h3>Encoding</h3>
      <Choice
        label="Encoding"
        value={wishes.encoding ?? ''}
        options={[{ key: '', label: wishes.encoding ? 'Automatic' : `Automatic (${codePage})` }, ...CODE_PAGES]}
        onchoose={(key) => pendingImport.change({ encoding: key || undefined })}
      />
    </section>
  {/if}
</aside>

<style>
  aside {
    gap: 16px;
    width: 240px;
    padding: 14px 16px;
    overflow-y: auto;
    border-right: 1px solid var(--border);
    border-left: 0;
    background: var(--surface-sunken);
  }
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  li,
  label {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  li {
    margin: 0 -6px 2px 0;
  }
  li div {
    flex: 1;
    min-width: 0;
  }
  .small,
  .link {
    font-size: 12px;
    line-height: 16px;
  }
  [type='checkbox'],
  [type='radio'] {
    flex: none;
    margin: 0;
    outline-offset: 1px;
    accent-color: var(--accent-fill);
  }
  .form-box {
    height: 28px;
  }
  .form-box input {
    text-align: left;
  }
</style>
