import { writeFile } from 'node:fs/promises';
import type { reportApi } from '../../../src-shared/api/report.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { formatFor } from '../../export/formats.ts';
import { REPORT_FORMATS } from '../../report/writers/formats.ts';
import { fingerprintOf } from '../../store/store.ts';
import { requireWritable, writeWhole } from '../../system/write-file.ts';
import type { CallContext, Handlers } from '../handler.ts';
import { makeReport } from './make-report.ts';

/** A back-test joins a stored plan under the same id, so the chosen plans' count too. */
function resultsFingerprint(context: CallContext): string {
  if (!context.hasProject) return '';
  const { datasets, studies, runs, checkpoints, plans } = context.store();
  const chosen = datasets.list().flatMap(({ id }) => studies.get(id).plan ?? []);
  return fingerprintOf(
    [runs, checkpoints, plans].map((table) => table.list().map(({ id, name }) => [id, name])),
    chosen.map((id) => plans.body(id).backtest),
  );
}

export const handlers: Handlers<typeof reportApi> = {
  'report.results': (_, context) => resultsFingerprint(context),

  async 'report.preview'(request, context) {
    const { document, ...about } = await makeReport(request, context);
    return {
      ...document,
      ...about,
      fingerprint: fingerprintOf(document),
      results: resultsFingerprint(context),
    };
  },

  async 'report.write'({ out, previewed, ...request }, context) {
    const loadFormat = formatFor(out, REPORT_FORMATS);
    await requireWritable(out);
    const { document, warnings } = await makeReport(request, context);
    if (previewed !== undefined && previewed !== fingerprintOf(document)) {
      throw new InputError(
        'The project has changed since the preview, so nothing was saved.',
        'Preview the report again, and then save it.',
      );
    }
    const content = await (await loadFormat())(document, context.note);
    await writeWhole(out, (partial) => writeFile(partial, content));
    return { out, sections: document.sections.map(({ title }) => title), warnings };
  },
};
