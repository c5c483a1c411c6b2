<script lang="ts">
  import { FileBraces, FileSpreadsheet, FileText, MapPinned, Table, Waypoints } from '@lucide/svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import type { ScenarioSummary } from '../../src-main/api/types.ts';
  import DownloadMenu from '../components/DownloadMenu.svelte';
  import type { MenuItem } from '../components/Menu.svelte';
  import { reportItems } from '../components/report-items.ts';
  import { api } from '../state/api.ts';

  let { summary }: { summary: ScenarioSummary } = $props();

  const narrow = new MediaQuery('max-width: 1199px');

  const FORMATS = [
    { label: 'Excel workbook', ending: '.xlsx', tools: 'spreadsheets', icon: FileSpreadsheet },
    { label: 'CSV', ending: '.csv', tools: 'scripts and databases', icon: Table },
    { label: 'GraphML', ending: '.graphml', tools: 'yEd, Gephi and NetworkX', icon: Waypoints },
    { label: 'GeoJSON', ending: '.geojson', tools: 'QGIS and web maps', icon: MapPinned },
    { label: 'SNDlib', ending: '.txt', tools: 'network design solvers', icon: FileText },
  ];

  function file(label: string, detail: string, path: string | null, icon = FileBraces): MenuItem {
    return { label, detail, icon, group: 'Data', disabled: !path, run: () => path && api.download(path) };
  }

  const items = $derived.by(() => {
    const { id, currentPlan: plan } = summary;
    // A stale plan may not fit the scenario as it is now, and these formats cannot mark a plan as invalid.
    const [owner, layers] =
      plan && !plan.stale && !plan.faultCount ? [`plans/${plan.id}`, 'With the plan'] : [`scenarios/${id}`, 'Scenario'];
    return [
      ...reportItems({
        name: summary.name,
        pathOf: (ending) => `plans/${plan?.id}/report.${ending}`,
        obstacle: !plan ? 'Press Design first' : plan.faultCount ? 'Correct the plan first' : undefined,
      }).map((item) => ({
        ...item,
        group: 'To read and present',
        detail: plan?.stale && !item.disabled ? 'Of the stale plan, as designed' : item.detail,
      })),
      file('Scenario as JSON', 'Network, prices, users and traffic', `scenarios/${id}/export/scenario.json`),
      plan
        ? file(
            'Plan as JSON',
            plan.faultCount ? 'Marked invalid, with the rules it breaks' : 'Switches, trunks, routes and cost',
            `plans/${plan.id}/export/plan.json`,
          )
        : file('Plan as JSON', 'Press Design first', null),
      ...(plan?.stale
        ? [file('Scenario as designed', 'What the stale plan was made from', `plans/${plan.id}/export/scenario.json`)]
        : []),
      ...FORMATS.map(({ label, ending, tools, icon }) =>
        file(label, `${layers}, for ${tools}`, `${owner}/export/network${ending}`, icon),
      ),
    ];
  });
</script>

<DownloadMenu label="Export" {items} iconOnly={narrow.current} />
