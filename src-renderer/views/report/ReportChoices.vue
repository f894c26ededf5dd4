<script setup lang="ts">
import { computed } from 'vue';
import { SECTION_NAMES, SECTION_TITLES } from '../../../src-shared/api/report.ts';
import { LONGEST_COVER_TEXT } from '../../../src-shared/domain/study.ts';
import AppButton from '../../components/AppButton.vue';
import CovariateRow from '../../components/covariates/CovariateRow.vue';
import CheckGroup from '../../components/form/CheckGroup.vue';
import FileButton from '../../components/form/FileButton.vue';
import NumberField from '../../components/form/NumberField.vue';
import type { Options } from '../../components/form/options.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import AreaRow from '../../components/study/AreaRow.vue';
import PeriodFields from '../../components/study/PeriodFields.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useStudy } from '../../stores/study.ts';
import { useReportPlan } from './use-report-plan.ts';
import { useReportForm } from './use-report.ts';

const SECTIONS = SECTION_NAMES.map((value) => ({ value, label: SECTION_TITLES[value] }));
const PAPERS = { a4: 'A4', letter: 'Letter' };

const [form, models, { isSurvey, withUnit }] = [useReportForm(), useModels(), useDataset()];
const [study, plan] = [useStudy(), useReportPlan()];

const modelOptions = computed((): Options<number | null> => [
  { value: null, label: 'The method that validation chose' },
  ...models.finished.map(({ id, name }) => ({ value: id, label: name })),
]);
</script>

<template>
  <PanelSection title="Cover">
    <TextField
      v-model="study.title"
      :maxlength="LONGEST_COVER_TEXT"
      label="Title"
      placeholder="Sensor network assessment"
    />
    <TextField v-model="study.client" :maxlength="LONGEST_COVER_TEXT" label="Client" />
    <div class="columns">
      <TextField v-model="study.author" :maxlength="LONGEST_COVER_TEXT" label="Author" />
      <TextField
        v-model="study.date"
        :maxlength="LONGEST_COVER_TEXT"
        label="Date"
        placeholder="Today"
      />
    </div>
    <div v-if="study.logo" class="row">
      <span class="grow truncate">{{ study.logo.name }}</span>
      <AppButton @click="study.logo = null">Remove the logo</AppButton>
    </div>
    <FileButton
      v-else
      label="Choose a logo"
      accept=".png,.jpg,.jpeg,.svg"
      @choose="study.loadLogo($event[0])"
    />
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
    <CovariateRow />
    <AreaRow
      help="What the maps cover. Draw it under Estimate or Plan, or load it here."
      usual="Around the sensors"
    />
    <PeriodFields v-if="!isSurvey" label="Mean from" />
    <NumberField
      v-model="study.limit"
      :label="withUnit('Limit')"
      help="One map shows the chance of exceeding it."
      placeholder="Chosen from the readings"
      optional
    />
    <SelectField
      :key="plan.refusals"
      label="Plan"
      :options="plan.options"
      :model-value="study.plan"
      @update:model-value="plan.choose"
    />
  </PanelSection>
</template>
