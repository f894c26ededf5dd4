<script setup lang="ts">
import { Pin, X } from '@lucide/vue';
import { computed } from 'vue';
import { errorColumns } from '../../../src-shared/presentation/plan-figures.ts';
import type { PlannedSite } from '../../../src-shared/domain/plans.ts';
import { figure } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import StateMessage from '../../components/StateMessage.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useChoices } from './choices.ts';
import { useEditor } from './use-editor.ts';

defineProps<{ isPlanning: boolean }>();

const [choices, editor] = [useChoices(), useEditor()];
const columns = computed((): Column<PlannedSite>[] => {
  const { sites = [] } = editor.shown ?? {};
  const measures = editor.shown ? errorColumns(editor.shown) : [];
  const isPriced = sites.some(({ cost }) => cost !== null && cost !== 1);
  return [
    { title: 'Rank', value: (site) => site.rank },
    { title: 'Site', value: (site) => site.name ?? site.id },
    ...(sites.some(({ street }) => street)
      ? [{ title: 'Street', value: (site: PlannedSite) => site.street ?? '' }]
      : []),
    ...measures.map(({ label, about, of }): Column<PlannedSite> => ({
      title: label,
      help: about,
      value: of,
      text: (site) => figure(of(site), 4),
    })),
    ...(isPriced ? [{ title: 'Cost', value: (site: PlannedSite) => site.cost }] : []),
    {
      title: 'Why',
      help: 'A site serves the places whose error it cuts by a tenth or more.',
      value: (site) => site.reason,
    },
  ];
});
</script>

<template>
  <DataTable
    v-if="editor.shown"
    :share="2.6"
    :title="editor.shown.brief.retire === null ? 'Sites to add' : 'Sensors to retire'"
    help="Drag a site on the map to move it. Planning again keeps the pinned ones."
    empty="The plan has no sites"
    :columns
    :rows="editor.shown.sites"
    :is-marked="(site) => site.rank === choices.picked"
  >
    <template #rowActions="{ row }">
      <AppButton
        :icon="Pin"
        :label="`Pin site ${row.rank}`"
        :aria-pressed="row.pinned"
        @click="editor.togglePin(row)"
      />
      <AppButton
        :icon="X"
        :label="`Take site ${row.rank} out of the plan`"
        @click="editor.remove(row)"
      />
    </template>
  </DataTable>
  <StateMessage v-else-if="isPlanning" kind="busy" title="Making the plan" />
  <StateMessage v-else title="No plan yet" text="Choose a task in the panel and make a plan." />
</template>
