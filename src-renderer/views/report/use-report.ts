import { computed, reactive, watch } from 'vue';
import { z } from 'zod';
import type { RequestOf, ResponseOf } from '../../../src-shared/api/api.ts';
import { SECTION_NAMES } from '../../../src-shared/api/report.ts';
import type { MethodName } from '../../../src-shared/domain/methods.ts';
import { misfitOf } from '../../../src-shared/domain/provenance.ts';
import { paperSchema } from '../../../src-shared/presentation/report-document.ts';
import { bridge } from '../../bridge/bridge.ts';
import { fitAlike } from '../../composables/covariates.ts';
import { fileName } from '../../composables/download.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { useRemembered } from '../../composables/use-remembered.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useNotices } from '../../stores/notices.ts';
import { useStudy } from '../../stores/study.ts';

/** Where nothing has been compared yet: these need no training. */
const QUICK_METHODS: MethodName[] = ['kriging', 'idw', 'knn', 'mean'];

/** All else that a report depends on is in the study. */
const formSchema = z.object({
  sections: z.array(z.enum(SECTION_NAMES)),
  paper: paperSchema,
  format: z.enum(['pdf', 'docx', 'html']),
});

export const useReportForm = viewState(
  () =>
    useRemembered('report', formSchema, {
      sections: [...SECTION_NAMES],
      paper: 'a4',
      format: 'pdf',
    }).value,
);

export const useReporting = viewState(() => {
  const [{ data, origin }, form, study] = [useDataset(), useReportForm(), useStudy()];
  const [datasets, notices] = [useDatasets(), useNotices()];
  const previewing = useJob('report.preview', undefined, { marksOutdated: true });
  const writing = useJob('report.write');
  const runs = useAnswer('runs.list', () => data);
  const results = useAnswer('report.results', () => ({}), { subject: () => previewing.result });
  watch(
    () => datasets.all,
    () => [runs, results].forEach(({ reload }) => reload()),
  );
  const lacksComparison = computed(
    () =>
      runs.reply?.every(
        (run) =>
          run.model !== null ||
          run.outdated !== null ||
          !fitAlike(run.trial.covariates, study.covariates),
      ) ?? false,
  );

  const request = computed((): RequestOf<'report.preview'> => {
    const methods = lacksComparison.value ? QUICK_METHODS : undefined;
    return { data, study: true, sections: form.sections, paper: form.paper, methods };
  });

  /** Why the preview is not the report that would be made now. */
  const misfit = computed(() => {
    const { status, request: asked, result } = previewing;
    if (!status?.madeFrom || !asked || !result) return null;
    const settingsOf = ({ data, sections, paper }: typeof asked): unknown => [
      data,
      sections,
      paper,
    ];
    const found = misfitOf(
      { ...status.madeFrom, settings: [settingsOf(asked), result.study] },
      { ...origin, settings: [settingsOf(request.value), study.whole] },
    );
    if (found)
      return found === 'other settings' ? 'Your choices have changed.' : 'The data have changed.';
    if ((results.reply ?? result.results) !== result.results)
      return 'The stored results have changed.';
    const { status: written } = writing;
    return written?.failure && written.id > status.id ? 'This preview could not be saved.' : null;
  });

  async function preview(): Promise<ResponseOf<'report.preview'> | undefined> {
    await study.inTurn();
    return previewing.run(request.value, 'Previewing the report');
  }

  /** What is written is what the preview shows, which is first brought up to date. */
  async function save(): Promise<void> {
    const name = fileName(study.title.trim() || `${data.dataset} report`, form.format);
    const out = await notices.attempt(() => bridge.chooseSavePath(name));
    if (!out) return;
    await study.inTurn();
    const shown = (misfit.value ? null : previewing.result) ?? (await preview());
    const asked = previewing.request;
    if (shown && asked)
      await writing.run({ ...asked, out, previewed: shown.fingerprint }, 'Writing the report');
  }

  return reactive({
    previewing,
    writing,
    lacksComparison,
    isReady: computed(
      () =>
        runs.reply !== null && form.sections.length > 0 && !previewing.isBusy && !writing.isBusy,
    ),
    misfit,
    preview,
    save,
  });
});
