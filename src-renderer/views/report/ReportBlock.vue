<script setup lang="ts">
import type { Block } from '../../../src-shared/presentation/report-document.ts';

defineProps<{ block: Block }>();
</script>

<template>
  <h3 v-if="block.kind === 'heading'">{{ block.text }}</h3>
  <p v-else-if="block.kind === 'paragraph'">{{ block.text }}</p>
  <p v-else-if="block.kind === 'code'" class="tinted">{{ block.text }}</p>
  <p v-else-if="block.kind === 'warning'" class="tinted warning">{{ block.text }}</p>
  <ul v-else-if="block.kind === 'bullets'">
    <li v-for="(item, at) in block.items" :key="at">{{ item }}</li>
  </ul>
  <div v-else-if="block.kind === 'highlights'" class="highlights">
    <p v-for="{ value, label } in block.items" :key="label" class="tinted">
      <strong>{{ value }}</strong> {{ label }}
    </p>
  </div>
  <table v-else-if="block.kind === 'facts'">
    <tbody>
      <tr v-for="([label, value], at) in block.rows" :key="at">
        <th scope="row">{{ label }}</th>
        <td>{{ value }}</td>
      </tr>
    </tbody>
  </table>
  <table v-else-if="block.kind === 'table'">
    <caption>
      {{
        block.caption
      }}
    </caption>
    <thead>
      <tr>
        <th
          v-for="{ heading, isNumeric, widthShare } in block.columns"
          :key="heading"
          :class="{ right: isNumeric }"
          :style="{ width: `${100 * widthShare}%` }"
        >
          {{ heading }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, line) in block.rows" :key="line">
        <td v-for="(cell, at) in row" :key="at" :class="{ right: block.columns[at].isNumeric }">
          {{ cell }}
        </td>
      </tr>
    </tbody>
  </table>
  <figure v-else-if="block.kind === 'figure'">
    <img alt="" :src="`data:image/svg+xml,${encodeURIComponent(block.drawing.svg)}`" />
    <figcaption>{{ block.caption }}</figcaption>
  </figure>
</template>

<style scoped>
h3 {
  margin: 18px 0 6px;
  font-size: 15px;
}

p,
ul,
table,
figure {
  margin: 0 0 12px;
}

.highlights {
  display: flex;
  gap: 8px;
}

.tinted {
  flex: 1;
  padding: 12px;
  background: var(--ink-tint);
}

.warning {
  color: var(--ink-warning);
  font-weight: 600;
}

strong {
  display: block;
  color: var(--ink-accent);
  font-size: 22px;
}

table,
img {
  width: 100%;
}

table {
  border-collapse: collapse;
  table-layout: fixed;
  font-size: 12px;
}

thead {
  background: var(--ink-tint);
}

th,
td {
  padding: 5px 6px;
  border-bottom: 1px solid var(--ink-rule);
  text-align: left;
  vertical-align: top;
}

.right {
  text-align: right;
}

th[scope='row'] {
  width: 26%;
}

th[scope='row'],
caption,
figcaption {
  color: var(--ink-muted);
  font-size: 12px;
  font-weight: normal;
  text-align: left;
}
</style>
