<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { baseName, counted } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import FileButton from '../../components/form/FileButton.vue';
import SelectField from '../../components/form/SelectField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useImportDraft, type FileRole } from './draft.ts';
import { TABLE_LABELS } from './setting-fields.ts';

const MOST_SHOWN = 200;

const draft = useImportDraft();

const holdsReadings = (path: string): boolean =>
  draft.trial?.tables.some(({ kind, file }) => kind === 'readings' && file.startsWith(path)) ??
  false;
const foundAs = (path: string): FileRole | undefined =>
  (['stations', 'edges'] as const).find((role) =>
    draft.trial?.detected.some(
      ({ setting, value }) =>
        setting === role &&
        (value === path || (value.startsWith(`${path} (`) && !holdsReadings(path))),
    ),
  );
const shown = computed(() =>
  draft.files.slice(0, MOST_SHOWN).map(({ path, role }) => ({
    path,
    name: baseName(path),
    role: role === 'readings' ? (foundAs(path) ?? role) : role,
  })),
);
</script>

<template>
  <PanelSection
    title="Files"
    help="Readings, stations, and road lines or a table of edges. They are told apart by their content."
  >
    <template #actions
      ><FileButton label="Add files" kind="quiet" multiple @choose="draft.add"
    /></template>
    <ul class="files plain-list scroller">
      <li v-for="{ path, name, role } in shown" :key="path" class="row">
        <span class="grow truncate" :title="name">{{ name }}</span>
        <SelectField
          class="role"
          :label="`${name} holds`"
          hide-label
          :options="TABLE_LABELS"
          :model-value="role"
          @update:model-value="draft.assign(path, $event)"
        />
        <AppButton :icon="X" :label="`Remove ${name}`" @click="draft.remove(path)" />
      </li>
    </ul>
    <p v-if="draft.files.length > MOST_SHOWN" class="muted small">
      And {{ counted(draft.files.length - MOST_SHOWN, 'more file') }}.
    </p>
  </PanelSection>
</template>

<style scoped>
.files {
  max-height: 150px;
}

li {
  gap: 4px;
  padding: 2px 0;
}

.role {
  flex: none;
  width: 100px;
}
</style>
