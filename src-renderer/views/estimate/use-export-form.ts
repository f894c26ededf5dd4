import { computed, reactive, watch } from 'vue';
import type { ExportRequest } from '../../../src-shared/api/estimation.ts';
import { roundStep } from '../../../src-shared/presentation/colours.ts';
import { isoTime } from '../../../src-shared/presentation/words.ts';
import { bridge } from '../../bridge/bridge.ts';
import { fileName } from '../../composables/download.ts';
import { suitsPositions } from '../../composables/positions.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import {
  FORMATS,
  formatsFor,
  spansFor,
  type Content,
  type Format,
  type Span,
} from './export-options.ts';
import { useFrame } from './use-frame.ts';
import { useModel } from './use-model.ts';
import { useTimeline } from './use-timeline.ts';

const USUAL_CELL_METRES = 500;

interface Form {
  content: Content;
  span: Span;
  format: Format;
  step: number;
  firstStep: number;
  lastStep: number;
  cellMetres: number;
  targetsFile: string | null;
  crs: string;
  limit: number | null;
}

interface ExportForm {
  readonly form: Form;
  /** Those that these data and choices allow. */
  readonly contents: readonly Content[];
  readonly formats: readonly Format[];
  /** False if the user declines to name a file. */
  start(): Promise<boolean>;
}

/** Begins with what is on the screen. */
export function useExportForm(): ExportForm {
  const [model, timeline, frame, study] = [useModel(), useTimeline(), useFrame(), useStudy()];
  const [choices, datasets, jobs, notices] = [useChoices(), useDatasets(), useJobs(), useNotices()];
  const { summary, isSurvey } = useDataset();
  const spansOf = (content: Content): Span[] => (isSurvey ? ['step'] : spansFor(content));
  const contents = computed(() => {
    const isPossible = {
      stretches: datasets.layout.reply?.drawing,
      grid: model.overview.reply?.hasMap && !datasets.layout.reply?.hasLines,
      file: true,
      place: choices.place,
      unread: datasets.layout.reply?.places.length,
      filled: !isSurvey,
    };
    return (Object.keys(isPossible) as Content[]).filter((content) => isPossible[content]);
  });
  const [content] = contents.value;
  const span = choices.showsMean ? 'mean' : spansOf(content)[0];
  const form = reactive<Form>({
    content,
    span,
    format: formatsFor(content, span)[0],
    step: timeline.step,
    firstStep: timeline.period.start,
    lastStep: timeline.period.end - 1,
    cellMetres: roundStep(frame.shown?.cellMetres ?? USUAL_CELL_METRES),
    targetsFile: null,
    crs: '',
    limit: choices.layer === 'exceedance' ? frame.limit : study.limit,
  });
  watch(
    () => form.content,
    () => ([form.span] = spansOf(form.content)),
  );
  const formats = computed(() =>
    formatsFor(form.content, form.span).filter((format) => suitsPositions(format, summary)),
  );
  watch(formats, (offered) => offered.includes(form.format) || ([form.format] = offered));

  function places(): ExportRequest['places'] {
    const area = study.area ?? undefined;
    if (form.content === 'stretches') return { stretches: true, area };
    if (form.content === 'grid') return { cellMetres: form.cellMetres, area };
    if (form.content === 'file' && form.targetsFile) {
      return { targetsFile: form.targetsFile, crs: form.crs.trim() || undefined };
    }
    return form.content === 'place' && choices.place
      ? { targets: [choices.place] }
      : { unread: true };
  }

  async function start(): Promise<boolean> {
    const isFilling = form.content === 'filled';
    const title = `${datasets.current?.name} ${isFilling ? 'filled' : 'estimates'}`;
    const name = fileName(title, FORMATS[form.format].extension);
    const out = await notices.attempt(() => bridge.chooseSavePath(name));
    if (!out || !model.source) return false;
    const ends = form.span === 'step' ? [form.step, form.step] : [form.firstStep, form.lastStep];
    const [from, to] = ends.sort((a, b) => a - b).map((step) => isoTime(timeline.timesMs[step]));
    const request = { ...model.source, level: choices.level, ...(!isSurvey && { from, to }), out };
    if (isFilling) void jobs.run('estimation.fillGaps', request, 'Filling gaps');
    else {
      const shape = { mean: form.span === 'mean', contours: form.format === 'contours' };
      const whole = { ...request, ...shape, places: places(), limit: form.limit };
      void jobs.run('estimation.export', whole, 'Exporting estimates');
    }
    return true;
  }

  return reactive({ form, contents, formats, start });
}
