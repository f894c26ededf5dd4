<script setup lang="ts">
import { computed, ref } from 'vue';
import { SECTION_NAMES, SECTION_TITLES } from '../../../src-shared/api/report.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { bridge } from '../../bridge/bridge.ts';
import AppButton from '../../components/AppButton.vue';
import CheckGroup from '../../components/form/CheckGroup.vue';
import FileButton from '../../components/form/FileButton.vue';
import NumberField from '../../components/form/NumberField.vue';
import type { Options } from '../../components/form/options.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import PeriodFields from '../../components/study/PeriodFields.vue';
import SourceRow from '../../components/study/SourceRow.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useNotices } from '../../stores/notices.ts';
import { useStudy } from '../../stores/study.ts';
import { useReportPlan } from './use-report-plan.ts';
import { useReportForm } from './use-report.ts';

const SECTIONS = SECTION_NAMES.map((value) => ({ value, label: SECTION_TITLES[value] }));
const PAPERS = { a4: 'A4', letter: 'Letter' };

const [form, models, { withUnit }] = [useReportForm(), useModels(), useDataset()];
const [study, plan, notices] = [useStudy(), useReportPlan(), useNotices()];

const modelOptions = computed((): Options<number | null> => [
  { value: null, label: 'The method that validation chose' },
  ...models.finished.map(({ id, name }) => ({ value: id, label: name })),
]);

/** Counts the choices of a plan, so that the list goes back to the old one if the user does. */
const attempts = ref(0);

async function loadLogo([file]: string[]): Promise<void> {
  study.logo = (await notices.attempt(() => bridge.call('study.readLogo', { file }))) ?? study.logo;
}

async function loadArea(file: string): Promise<void> {
  study.area =
    (await notices.attempt(() => bridge.call('planning.readArea', { file }))) ?? study.area;
}
</script>

<template>
  <PanelSection title="Cover">
    <TextField v-model="study.title" label="Title" placeholder="Sensor network assessment" />
    <TextField v-model="study.client" label="Client" />
    <div class="columns">
      <TextField v-model="study.author" label="Author" />
      <TextField v-model="study.date" label="Date" placeholder="Today" />
    </div>
    <div v-if="study.logo" class="row">
      <span class="grow truncate">{{ study.logo.name }}</span>
      <AppButton @click="study.logo = null">Remove the logo</AppButton>
    </div>
    <FileButton v-else label="Choose a logo" accept=".png,.jpg,.jpeg,.svg" @choose="loadLogo" />
  </PanelSection>

  <PanelSection title="Sections">
    <CheckGroup v-model="form.sections" label="Sections" hide-label :options="SECTIONS" />
    <SegmentedField v-model="form.paper" label="Paper" :options="PAPERS" />
  </PanelSection>

  <PanelSection
    title="Maps and plan"
    help="These belong to the study, which Estimate and Plan share."
  >
    <SelectField v-model="study.model" label="Model" :options="modelOptions" />
    <SourceRow
      label="Area"
      help="What the maps cover. Draw it under Estimate or Plan, or load it here."
      :state="study.area ? counted(study.area.length, 'polygon') : 'Around the sensors'"
      :is-set="study.area !== null"
      @load="loadArea"
      @clear="study.area = null"
    />
    <PeriodFields label="Mean from" />
    <NumberField
      v-model="study.limit"
      :label="withUnit('Limit')"
      help="One map shows the chance of exceeding it."
      placeholder="Chosen from the readings"
      optional
    />
    <SelectField
      :key="attempts"
      label="Plan"
      :options="plan.options"
      :model-value="study.plan"
      @update:model-value="plan.choose($event).then(() => study.plan === $event || attempts++)"
    />
  </PanelSection>
</template>
