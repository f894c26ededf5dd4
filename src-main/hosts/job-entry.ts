import { installedPath } from '../system/installation.ts';

/** The file that a job process starts from: the source in a checkout, else its build. */
export const JOB_ENTRY = import.meta.filename.endsWith('.ts')
  ? installedPath('src-main/hosts/job-process.ts')
  : installedPath('out/main/job-process.js');

/** How long a stopped job gets to remove its half-written files before it is killed. */
export const GRACE_MS = 500;
