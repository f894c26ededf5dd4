import { writeFile } from 'node:fs/promises';
import type { reportApi } from '../../../src-shared/api/report.ts';
import { formatFor } from '../../export/formats.ts';
import { REPORT_FORMATS } from '../../report/writers/formats.ts';
import { requireWritable, writeWhole } from '../../system/write-file.ts';
import type { Handlers } from '../handler.ts';
import { makeReport } from './make-report.ts';

export const handlers: Handlers<typeof reportApi> = {
  'report.preview': makeReport,

  async 'report.write'({ out, ...request }, context) {
    const loadFormat = formatFor(out, REPORT_FORMATS);
    await requireWritable(out);
    const document = await makeReport(request, context);
    const content = await (await loadFormat())(document, context.note);
    await writeWhole(out, (partial) => writeFile(partial, content));
    return { out, sections: document.sections.map(({ title }) => title) };
  },
};
