<script setup lang="ts">
import { Download, Eye } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import NoteBox from '../../components/NoteBox.vue';
import StateMessage from '../../components/StateMessage.vue';
import OutdatedModel from '../../components/study/OutdatedModel.vue';
import OutdatedNote from '../../components/study/OutdatedNote.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useStudy } from '../../stores/study.ts';
import ReportChoices from './ReportChoices.vue';
import ReportPreview from './ReportPreview.vue';
import { useReportPlan } from './use-report-plan.ts';
import { useReportForm, useReporting } from './use-report.ts';

const FORMATS = { pdf: 'PDF', docx: 'Word', html: 'HTML' };

const [form, report] = [useReportForm(), useReporting()];
const { previewing, writing } = report;
const [plan, models, study] = [useReportPlan(), useModels(), useStudy()];
const slower = useDataset().isSurvey ? 'Automatic, compare it' : 'Automatic or KITS, compare them';
const model = computed(() => models.finished.find(({ id }) => id === study.model));
</script>

<template>
  <ViewLayout title="Report" summary="The findings, ready to hand over.">
    <template #panel>
      <div v-if="model?.outdated ?? plan.misfit" class="outdated stack">
        <OutdatedModel :model />
        <OutdatedNote
          v-if="plan.misfit"
          :text="plan.misfit"
          action="Refresh the plan"
          :disabled="plan.planning.isBusy"
          @refresh="plan.refresh"
        />
      </div>
      <ReportChoices />
    </template>

    <template #actions>
      <JobProgress v-if="previewing.isBusy" :job="previewing.status" />
      <JobProgress v-if="plan.misfit" :job="plan.planning.status" />
      <JobProgress :job="writing.status" />
      <NoteBox v-for="note in writing.status?.notes" :key="note">{{ note }}</NoteBox>
      <SegmentedField v-model="form.format" label="Format" hide-label :options="FORMATS" />
      <div class="columns">
        <AppButton :icon="Eye" :disabled="!report.isReady" @click="report.preview"
          >Preview</AppButton
        >
        <AppButton :icon="Download" kind="primary" :disabled="!report.isReady" @click="report.save"
          >Save</AppButton
        >
      </div>
    </template>

    <ReportPreview v-if="previewing.result" :document="previewing.result">
      <OutdatedNote
        v-if="report.misfit"
        :text="report.misfit"
        action="Refresh the preview"
        :disabled="!report.isReady"
        @refresh="report.preview"
      />
      <NoteBox v-for="note in previewing.status?.notes" :key="note">{{ note }}</NoteBox>
    </ReportPreview>
    <StateMessage
      v-else-if="previewing.isBusy"
      kind="busy"
      title="Preparing the report"
      text="Stored results are reused, and whatever is lacking is worked out now."
    />
    <StateMessage
      v-else-if="previewing.status?.failure"
      kind="failed"
      title="The report could not be made"
      :text="previewing.status.failure.message"
    />
    <StateMessage
      v-else
      title="No preview yet"
      :text="
        report.lacksComparison
          ? `The report will compare kriging with the simple methods. To include ${slower} under Evaluate first.`
          : 'The report takes your latest comparison, and the model and the plan of the study.'
      "
    >
      <AppButton :icon="Eye" :disabled="!report.isReady" @click="report.preview"
        >Show the report</AppButton
      >
    </StateMessage>
  </ViewLayout>
</template>

<style scoped>
.outdated {
  padding: 12px 16px;
}
</style>
