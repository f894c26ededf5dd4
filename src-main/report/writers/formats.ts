import type { ReportFormat } from './format.ts';

const html = async (): Promise<ReportFormat> => (await import('./html.ts')).html;

export const REPORT_FORMATS: Record<string, () => Promise<ReportFormat>> = {
  '.pdf': async () => (await import('./pdf.ts')).pdf,
  '.docx': async () => (await import('./docx.ts')).docx,
  '.html': html,
  '.htm': html,
};
