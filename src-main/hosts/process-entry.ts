import { entryPath } from '../system/installation.ts';

export const PROCESS_ENTRY = entryPath('hosts/service-process');
