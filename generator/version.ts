import { createRequire } from 'node:module';

export const VERSION = (createRequire(import.meta.url)('xml-flow-gen/package.json') as { version: string }).version;
