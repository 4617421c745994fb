export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The part of a document that is still needed. Lines are counted only for a fault, or when text is let go. */
export class SourceWindow {
  #text = '';
  /** The offset in the document of the window's first character. */
  #start = 0;
  #startPosition: Position = { line: 1, column: 1 };
  /** The positions of open start tags that are no longer in the window, by the offset after them. */
  #remembered = new Map<number, Position>();

  get end(): number {
    return this.#start + this.#text.length;
  }

  append(text: string): void {
    this.#text += text;
  }

  slice(from: number, to: number): string {
    return this.#text.slice(from - this.#start, to - this.#start);
  }

  /** The offset of the tag that ends before `tagEnd`. No `<` can stand inside a tag. */
  tagStart(tagEnd: number): number {
    return this.#start + this.#text.lastIndexOf('<', tagEnd - this.#start - 1);
  }

  positionOfTag(tagEnd: number): Position {
    return this.#remembered.get(tagEnd) ?? this.positionAt(this.tagStart(tagEnd));
  }

  positionAt(offset: number): Position {
    const before = this.#text.slice(0, Math.max(0, offset - this.#start));
    const lines = before.includes('\r') ? before.replace(/\r\n?/g, '\n') : before;
    let { line } = this.#startPosition;
    let lastBreak = -this.#startPosition.column;
    for (let index = -1; (index = lines.indexOf('\n', index + 1)) >= 0; line++) lastBreak = index;
    return { line, column: lines.length - lastBreak };
  }

  /** Lets go of the text before `offset`, which is at the edge of a tag. */
  forget(offset: number, openTagEnds: readonly number[]): void {
    if (offset <= this.#start) return;
    this.#remembered = new Map(openTagEnds.filter((end) => end <= offset).map((end) => [end, this.positionOfTag(end)]));
    this.#startPosition = this.positionAt(offset);
    this.#text = this.#text.slice(offset - this.#start);
    this.#start = offset;
  }
}
