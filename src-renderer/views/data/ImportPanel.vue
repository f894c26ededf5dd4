<script setup lang="ts">
import { computed } from 'vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useImportDraft } from './draft.ts';
import FileSection from './FileSection.vue';
import { MAIN_SETTINGS, SETTING_GROUPS } from './setting-fields.ts';
import SettingControl from './SettingControl.vue';

const draft = useImportDraft();

const mainSettings = computed(() => {
  const layout = draft.trial?.detected.find(({ setting }) => setting === 'layout')?.value;
  const { variable, unit } = MAIN_SETTINGS;
  return (draft.corrections.layout ?? layout) === 'survey' ? { variable, unit } : MAIN_SETTINGS;
});
</script>

<template>
  <FileSection />
  <PanelSection v-if="!draft.appendTo" title="Dataset">
    <TextField v-model="draft.typedName" label="Name" :placeholder="draft.suggestedName" />
    <div class="pairs">
      <SettingControl v-for="(_, setting) in mainSettings" :key="setting" :setting />
    </div>
  </PanelSection>
  <PanelSection v-for="(settings, title) in SETTING_GROUPS" :key="title" :title folded>
    <div class="pairs">
      <SettingControl v-for="(_, setting) in settings" :key="setting" :setting />
    </div>
  </PanelSection>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
}
</style>
