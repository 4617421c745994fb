import type * as ForgeModule from 'node-forge';

export type Forge = typeof ForgeModule;

export async function loadForge(): Promise<Forge> {
  return (await import('node-forge')).default;
}

/** Data that does not have the structure expected of it. Callers turn it into an error that names the file. */
export class Asn1Error extends Error {}

export const Tag = { boolean: 1, integer: 2, oid: 6, utf8: 12, sequence: 16, printable: 19, ia5: 22 } as const;

/** A BER value whose accessors throw an {@link Asn1Error} where the data has another shape. */
export class Asn1 {
  private constructor(
    private readonly forge: Forge,
    private readonly node: ForgeModule.asn1.Asn1,
  ) {}

  /** `allowTrailing` is for files, which some programs pad. */
  static parse(forge: Forge, bytes: Uint8Array, allowTrailing = false): Asn1 {
    // The type declarations lack the options object.
    const options = { decodeBitStrings: false, parseAllBytes: !allowTrailing } as unknown as boolean;
    try {
      return new Asn1(forge, forge.asn1.fromDer(Buffer.from(bytes).toString('latin1'), options));
    } catch {
      throw new Asn1Error('it is cut short, or is not ASN.1');
    }
  }

  /** Whether this has a universal tag from {@link Tag}. */
  is(tag: number): boolean {
    return this.node.tagClass === this.forge.asn1.Class.UNIVERSAL && Number(this.node.type) === tag;
  }

  /** Whether this has the context-specific tag `[tag]`. */
  isTagged(tag: number): boolean {
    return this.node.tagClass === this.forge.asn1.Class.CONTEXT_SPECIFIC && Number(this.node.type) === tag;
  }

  get items(): Asn1[] {
    if (typeof this.node.value === 'string') throw new Asn1Error('a value stands where a list belongs');
    return this.node.value.map((node) => new Asn1(this.forge, node));
  }

  /** The item at each index in turn. */
  at(...path: number[]): Asn1 {
    return path.reduce<Asn1>((parent, index) => {
      const item = parent.items.at(index);
      if (!item) throw new Asn1Error('a field is missing');
      return item;
    }, this);
  }

  /** The content, joined where BER has cut it into pieces. */
  get bytes(): Buffer {
    const { value } = this.node;
    return typeof value === 'string'
      ? Buffer.from(value, 'latin1')
      : Buffer.concat(this.items.map((item) => item.bytes));
  }

  /** The content read as ASN.1 in its turn. */
  get inner(): Asn1 {
    return Asn1.parse(this.forge, this.bytes);
  }

  /** The text of a BMPString, which node-forge has decoded already. */
  get bmpText(): string {
    return typeof this.node.value === 'string' ? this.node.value : '';
  }

  get oid(): string {
    if (!this.is(Tag.oid)) throw new Asn1Error('an object identifier is missing');
    try {
      return this.forge.asn1.derToOid(this.forge.util.createBuffer(this.bytes.toString('latin1')));
    } catch {
      throw new Asn1Error('an object identifier is damaged');
    }
  }

  get integer(): bigint {
    const { bytes } = this;
    if (!this.is(Tag.integer) || bytes.length === 0) throw new Asn1Error('a number is missing');
    return BigInt.asIntN(8 * bytes.length, BigInt(`0x${bytes.toString('hex')}`));
  }

  get der(): Buffer {
    return Buffer.from(this.forge.asn1.toDer(this.node).getBytes(), 'latin1');
  }
}
