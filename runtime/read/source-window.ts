export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The part of a document that is still needed. Lines are counted only for a fault, or when text is let go. */
export class SourceWindow {
  #text = '';
  /** The offset in the document of the window's first character. */
  #start = 0;
  /** The offsets at which lines start, from line `#firstLine` on, as far as `#counted`. */
  #lineStarts = [0];
  #firstLine = 1;
  #counted = 0;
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
    const starts = this.#lineStarts;
    for (; this.#counted < offset; this.#counted++) {
      const index = this.#counted - this.#start;
      const code = this.#text.charCodeAt(index);
      if (code === 0x0a || (code === 0x0d && this.#text.charCodeAt(index + 1) !== 0x0a)) starts.push(this.#counted + 1);
    }
    const index = Math.max(
      0,
      starts.findLastIndex((start) => start <= offset),
    );
    return { line: this.#firstLine + index, column: Math.max(0, offset - starts[index]!) + 1 };
  }

  /** Lets go of the text before `offset`, which is at the edge of a tag. */
  forget(offset: number, openTagEnds: readonly number[]): void {
    if (offset <= this.#start) return;
    this.#remembered = new Map(openTagEnds.filter((end) => end <= offset).map((end) => [end, this.positionOfTag(end)]));
    const passed = this.positionAt(offset).line - this.#firstLine;
    this.#lineStarts = this.#lineStarts.slice(passed);
    this.#firstLine += passed;
    this.#text = this.#text.slice(offset - this.#start);
    this.#start = offset;
  }
}
