<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import AppButton from '../../components/AppButton.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useImportDraft } from './draft.ts';
import { inWindowWords, isCorrectable, type Correctable } from './setting-fields.ts';
import SettingControl from './SettingControl.vue';

/** What stands in for the map until the files can be read. */

const draft = useImportDraft();
const problem = computed(() => draft.trial?.problem);
const isQuestion = computed(() => (problem.value?.choices.length ?? 0) > 0);

/** A series without times needs two answers, and a field must not vanish while it is typed in. */
const asked = ref<Correctable[]>([]);
watch(
  () => problem.value?.setting,
  (setting) => {
    const isTime = setting === 'start' || (setting === 'step' && asked.value.includes('start'));
    asked.value = isTime ? ['start', 'step'] : isCorrectable(setting) ? [setting] : [];
  },
  { immediate: true },
);
</script>

<template>
  <StateMessage
    v-if="problem"
    :kind="isQuestion ? 'empty' : 'failed'"
    :title="isQuestion ? 'The files leave a question open' : 'The files cannot be read as they are'"
    :text="inWindowWords(problem.message, draft.paths)"
  >
    <SettingControl v-for="setting in asked" :key="setting" class="answer" :setting />
  </StateMessage>
  <StateMessage v-else-if="draft.isChecking" kind="busy" title="Reading the files" />
  <StateMessage
    v-else-if="draft.files.every(({ role }) => role !== 'readings')"
    title="No file holds readings"
    text="Add one, or change what a file holds."
  />
  <StateMessage v-else title="The files were not read" text="The check was stopped before its end.">
    <AppButton @click="draft.tryAgain()">Check again</AppButton>
  </StateMessage>
</template>

<style scoped>
.answer {
  width: 240px;
  text-align: left;
}
</style>
