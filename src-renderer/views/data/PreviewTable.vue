<script setup lang="ts">
import type { ColumnRole, TablePreview } from '../../../src-shared/domain/import-report.ts';
import { baseName } from '../../../src-shared/presentation/words.ts';

const ROLES: Record<ColumnRole, string> = {
  time: 'Time',
  id: 'Id',
  variable: 'Variable',
  value: 'Value',
  flag: 'Flag',
  position: 'Position',
  unused: 'Not used',
};

defineProps<{ table: TablePreview }>();
</script>

<template>
  <div class="scroller grow" tabindex="0" role="group" aria-label="Preview">
    <table class="small">
      <caption class="muted">
        The first rows of
        {{
          baseName(table.file)
        }}<template v-if="table.columnCount > table.columns.length"
          >, {{ table.columns.length }} of {{ table.columnCount }} columns</template
        >
      </caption>
      <thead>
        <tr>
          <th scope="col" class="unused">Line</th>
          <th v-for="({ heading, role }, at) in table.columns" :key="at" scope="col" :class="role">
            <span class="role">{{ ROLES[role] }}</span>
            {{ heading }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ line, cells } in table.rows" :key="line">
          <td class="unused">{{ line }}</td>
          <td v-for="(cell, at) in cells" :key="at" :class="table.columns[at].role">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  outline-offset: -2px;
}

table {
  border-spacing: 0;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

caption {
  padding: 6px 14px 2px;
  text-align: left;
}

th,
td {
  padding: 3px 14px;
  border-bottom: 1px solid var(--border);
  text-align: left;
}

th {
  position: sticky;
  top: 0;
  background: var(--surface);
  font-weight: 600;
  vertical-align: bottom;
}

.role {
  display: block;
  width: fit-content;
  margin: 2px 0 2px -6px;
  padding: 0 6px;
  border-radius: 9px;
  background: var(--accent-soft);
  color: var(--accent);
  font-size: 11px;
}

.value .role {
  background: var(--success-soft);
  color: var(--success);
}

.unused,
.unused .role {
  color: var(--muted);
  font-weight: 400;
}

.unused .role {
  background: var(--hover);
}
</style>
