import { writeFile } from 'node:fs/promises';
import type { reportApi } from '../../../src-shared/api/report.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { formatFor } from '../../export/formats.ts';
import { REPORT_FORMATS } from '../../report/writers/formats.ts';
import { fingerprintOf } from '../../store/store.ts';
import { requireWritable, writeWhole } from '../../system/write-file.ts';
import type { Handlers } from '../handler.ts';
import { makeReport } from './make-report.ts';

export const handlers: Handlers<typeof reportApi> = {
  async 'report.preview'(request, context) {
    const { document, ...about } = await makeReport(request, context);
    return { ...document, ...about, fingerprint: fingerprintOf(document) };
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
