import { installedPath } from '../system/installation.ts';

/** The file that the service's processes start from: the source in a checkout, else its build. */
export const PROCESS_ENTRY = import.meta.filename.endsWith('.ts')
  ? installedPath('src-main/hosts/service-process.ts')
  : installedPath('out/main/service-process.js');
