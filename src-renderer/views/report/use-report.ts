import { computed, reactive } from 'vue';
import type { RequestOf } from '../../../src-shared/api/api.ts';
import { SECTION_NAMES } from '../../../src-shared/api/report.ts';
import type { MethodName } from '../../../src-shared/domain/methods.ts';
import { bridge } from '../../bridge/bridge.ts';
import { fileName } from '../../composables/download.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset, useDraft } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useNotices } from '../../stores/notices.ts';

/** Where nothing has been compared yet: these need no training. */
const QUICK_METHODS: MethodName[] = ['kriging', 'idw', 'knn', 'mean'];

const DEFAULTS = {
  sections: [...SECTION_NAMES],
  title: '',
  client: '',
  author: '',
  date: '',
  logo: undefined as string | undefined,
  paper: 'a4' as 'a4' | 'letter',
  format: 'pdf' as 'pdf' | 'docx' | 'html',
  model: undefined as string | undefined,
  plan: undefined as string | undefined,
  from: '',
  to: '',
  limit: null as number | null,
};

export const useReportForm = (): typeof DEFAULTS => useDraft('report', DEFAULTS);

export const useReporting = viewState(() => {
  const [{ data, summary }, form, notices] = [useDataset(), useReportForm(), useNotices()];
  const [previewing, writing] = [useJob('report.preview'), useJob('report.write')];
  const runs = useAnswer('runs.list', () => data);
  const lacksComparison = computed(
    () =>
      runs.reply?.every((run) => run.model !== null || run.dataChecksum !== summary.checksum) ??
      false,
  );

  const request = computed((): RequestOf<'report.preview'> => {
    const { format, from, to, limit, ...choices } = form;
    const methods = lacksComparison.value ? QUICK_METHODS : undefined;
    return {
      ...choices,
      data,
      methods,
      from: from || undefined,
      to: to || undefined,
      limit: limit ?? undefined,
    };
  });
  const textOf = (asked: object | null): string => JSON.stringify({ ...asked, methods: undefined });

  async function save(): Promise<void> {
    const name = fileName(form.title || `${summary.name} report`, form.format);
    const out = await notices.attempt(() => bridge.chooseSavePath(name));
    if (out) await writing.run({ ...request.value, out }, 'Writing the report');
  }

  return reactive({
    previewing,
    writing,
    lacksComparison,
    isReady: computed(
      () => !runs.isBusy && form.sections.length > 0 && !previewing.isBusy && !writing.isBusy,
    ),
    /** The choices have changed since the preview was made. */
    isStale: computed(() => textOf(previewing.request) !== textOf(request.value)),
    preview: () => previewing.run(request.value, 'Previewing the report'),
    save,
  });
});
