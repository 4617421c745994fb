import { XsdValidationError, type Xsd } from 'xml-flow-gen/xsd';

/** The error with which a schema refuses a document. */
export function failure(xsd: Xsd, xml: string | Uint8Array): XsdValidationError {
  try {
    xsd.validate(xml);
  } catch (error) {
    if (error instanceof XsdValidationError) return error;
    throw error;
  }
  throw new Error('The document was accepted.');
}
