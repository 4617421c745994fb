export { SchemaError } from '../errors.js';
export type { SchemaFileOptions, SchemaLimits } from '../schema-files/schema-set.js';
export { XsdValidationError, type XsdFault } from '../xsd-validation-error.js';
export { loadXsd, type Xsd } from './load-xsd.js';
