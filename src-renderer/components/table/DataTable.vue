<script setup lang="ts" generic="Row">
import { ArrowDown, ArrowUp, Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import { download } from '../../composables/download.ts';
import AppButton from '../AppButton.vue';
import ContentCard from '../ContentCard.vue';
import StateMessage from '../StateMessage.vue';
import { sortedBy, textOf, toCsv, type Column } from './columns.ts';

const PAGE_ROWS = 200;
const LONGEST_UNBROKEN = 28;

const {
  title,
  columns,
  rows,
  empty = 'Nothing to show',
} = defineProps<{
  title: string;
  help?: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** Shown where there are no rows. */
  empty?: string;
  isMarked?: (row: Row) => boolean;
  /** With a listener, each row's first cell is a button. */
  onPick?: (row: Row) => void;
}>();
defineSlots<{ actions?(): unknown } & Partial<Record<string, (scope: { row: Row }) => unknown>>>();

const order = ref<{ title: string; sign: 1 | -1 } | null>(null);
const shownCount = ref(PAGE_ROWS);

const sorted = computed(() => {
  const column = columns.find((each) => each.title === order.value?.title);
  return column && order.value ? sortedBy(rows, column, order.value.sign) : rows;
});
const isNumeric = computed(() =>
  columns.map((column) => rows.some((row) => typeof column.value(row) === 'number')),
);

function directionOf(column: Column<Row>): 'ascending' | 'descending' | undefined {
  if (order.value?.title !== column.title) return undefined;
  return order.value.sign === 1 ? 'ascending' : 'descending';
}

function sortBy(column: Column<Row>): void {
  order.value = { title: column.title, sign: directionOf(column) === 'ascending' ? -1 : 1 };
}

function save(): void {
  download(title, 'csv', new Blob([toCsv(columns, sorted.value)], { type: 'text/csv' }));
}
</script>

<template>
  <ContentCard :title :help>
    <template #actions>
      <slot name="actions" />
      <AppButton
        :icon="Download"
        label="Save the table as CSV"
        :disabled="rows.length === 0"
        @click="save"
      />
    </template>
    <StateMessage v-if="rows.length === 0" :title="empty" />
    <div v-else class="scroller grow">
      <table :aria-label="title">
        <thead>
          <tr>
            <th
              v-for="(column, at) in columns"
              :key="at"
              :class="{ numeric: isNumeric[at] }"
              :aria-sort="directionOf(column)"
            >
              <button type="button" :title="column.help" @click="sortBy(column)">
                {{ column.title }}
                <component
                  :is="order?.sign === 1 ? ArrowUp : ArrowDown"
                  v-if="directionOf(column)"
                  :size="11"
                />
              </button>
            </th>
            <th v-if="$slots.rowActions" class="row-actions">
              <span class="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(row, index) in sorted.slice(0, shownCount)"
            :key="index"
            :class="{ marked: isMarked?.(row) }"
          >
            <td
              v-for="(column, at) in columns"
              :key="at"
              :class="{
                numeric: isNumeric[at],
                short: textOf(column, row).length <= LONGEST_UNBROKEN,
              }"
            >
              <slot :name="column.title" :row>
                <button v-if="onPick && at === 0" type="button" @click="onPick(row)">
                  {{ textOf(column, row) }}
                </button>
                <template v-else>{{ textOf(column, row) }}</template>
              </slot>
            </td>
            <td v-if="$slots.rowActions" class="row-actions"><slot name="rowActions" :row /></td>
          </tr>
        </tbody>
      </table>
      <AppButton v-if="rows.length > shownCount" kind="quiet" @click="shownCount += PAGE_ROWS">
        Show more of the {{ rows.length.toLocaleString('en-US') }} rows
      </AppButton>
    </div>
  </ContentCard>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
  font-size: 12px;
}

th,
td {
  height: 28px;
  padding: 2px 8px;
  border-bottom: 1px solid var(--border);
  text-align: left;
}

:is(th, td):first-child {
  padding-left: 14px;
}

:is(th, td):last-child {
  padding-right: 14px;
}

th {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--surface);
  color: var(--muted);
  font-weight: 540;
  white-space: nowrap;
}

.numeric,
.row-actions {
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}

th > button[title] {
  text-decoration: underline dotted;
  text-underline-offset: 3px;
}

td:not(.short, .row-actions) {
  min-width: 170px;
  overflow-wrap: anywhere;
}

.short {
  white-space: nowrap;
}

tbody tr {
  background: var(--surface);
}

.row-actions {
  position: sticky;
  right: 0;
}

td.row-actions {
  background: inherit;
  --control-height: 24px;
  padding-block: 0;
}

tbody tr:hover {
  background: var(--background);
}

tbody tr.marked {
  background: var(--accent-soft);
}

:is(th, td) > button:not(.button) {
  text-align: inherit;
}

td > button:not(.button) {
  color: var(--accent);
  font-weight: 540;
}
</style>
