<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { baseName } from '../../../src-shared/presentation/words.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import AppButton from '../AppButton.vue';
import CheckField from '../form/CheckField.vue';
import FileButton from '../form/FileButton.vue';
import NumberField from '../form/NumberField.vue';
import SelectField from '../form/SelectField.vue';
import { columnText, mayBeCodes } from './column-words.ts';
import { useCovariateForm, type CovariateLine } from './use-covariate-form.ts';

const ASSUMED = {
  label: 'Assume on maps',
  help: 'One value for every place that has none of its own: a map as at a roadside site, say. It does not change the model.',
};

const { line } = defineProps<{ line: CovariateLine }>();
const [{ summary }, form] = [useDataset(), useCovariateForm()];

const holdsWords = computed(() => line.column?.range === null);
const isCategory = computed(() => line.category ?? holdsWords.value);
const trial = computed(() => form.trying.result?.trials.find(({ name }) => name === line.name));
const levels = computed(() => [
  { value: undefined, label: 'Nothing' },
  ...(line.column?.levels ?? []).map((value) => ({ value, label: value })),
]);
</script>

<template>
  <li>
    <div class="item" role="group" :aria-label="`Covariate ${line.name}`">
      <CheckField
        class="name"
        :label="line.name"
        :model-value="line.isUsed"
        @update:model-value="form.change(line.name, { isUsed: $event })"
      />
      <div class="about small">
        <p v-if="line.column" class="muted truncate">
          {{ columnText(line.column, isCategory, summary.sensors) }}
        </p>
        <p v-if="trial" :class="{ helps: trial.helps }">{{ trial.sentence }}</p>
      </div>
      <CheckField
        v-if="line.category ?? (line.column && mayBeCodes(line.column))"
        class="small"
        label="As categories"
        :model-value="line.category ?? false"
        @update:model-value="
          form.change(line.name, { category: $event || undefined, assumed: undefined })
        "
      />
      <div v-if="line.isUsed || line.raster" class="sources columns">
        <SelectField
          v-if="isCategory"
          v-bind="ASSUMED"
          :options="levels"
          :model-value="line.assumed?.toString()"
          @update:model-value="form.change(line.name, { assumed: $event })"
        />
        <NumberField
          v-else
          v-bind="ASSUMED"
          placeholder="Nothing"
          optional
          :model-value="typeof line.assumed === 'number' ? line.assumed : null"
          @update:model-value="form.change(line.name, { assumed: $event ?? undefined })"
        />
        <div class="row">
          <template v-if="line.raster">
            <span class="truncate">{{ baseName(line.raster.file) }}</span>
            <AppButton :icon="X" label="Remove the raster" @click="form.removeRaster(line)" />
          </template>
          <FileButton
            v-else-if="!holdsWords"
            label="Map it from a raster"
            accept=".tif,.tiff"
            @choose="form.setRaster(line.name, $event[0])"
          />
        </div>
      </div>
    </div>
  </li>
</template>

<style scoped>
.item {
  display: grid;
  grid-template-columns: 150px minmax(0, 1fr) auto;
  gap: 4px 12px;
  align-items: baseline;
  padding: 6px 0;
}

li + li {
  border-top: 1px solid var(--border);
}

.name {
  overflow-wrap: anywhere;
}

.helps {
  color: var(--success);
  font-weight: 600;
}

.sources {
  grid-column: 2 / -1;
  align-items: end;
  padding-bottom: 3px;
}
</style>
