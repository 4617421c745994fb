// The types that check a stream's path. They follow only the path that is given, so recursive schemas cost nothing.

type KeysOf<T> = T extends readonly unknown[] ? never : T extends object ? keyof T & string : never;
type ValueAt<T, Key extends string> = T extends object
  ? Key extends keyof T
    ? Exclude<T[Key], undefined>
    : never
  : never;
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;
type IsList<T> = [Extract<T, readonly unknown[]>] extends [never] ? false : true;

type Follow<T, Path extends string, Repeats, Key extends string = KeysOf<T>> = Key extends unknown
  ? Path extends Key
    ? true extends Repeats | IsList<ValueAt<T, Key>>
      ? Key extends `$items${string}`
        ? never
        : ItemOf<ValueAt<T, Key>>
      : never
    : Path extends `${Key}.${infer Rest}`
      ? Follow<ItemOf<ValueAt<T, Key>>, Rest, Repeats | IsList<ValueAt<T, Key>>>
      : never
  : never;

/** The type of the elements at a dot-separated path of keys; `never` unless something on the path repeats. */
export type ItemAt<T, Path extends string> = Follow<T, Path, false>;

/** What could be meant, for the editor to offer and the compiler to list. */
type Completions<T, Path extends string> = Path extends `${infer Key extends KeysOf<T>}.${infer Rest}`
  ? `${Key}.${Completions<ItemOf<ValueAt<T, Key>>, Rest>}`
  : Onward<T>;

type Onward<T, Key extends string = KeysOf<T>> = Key extends unknown
  ? IsList<ValueAt<T, Key>> extends true
    ? Key extends `$items${string}`
      ? `${Key}.${KeysOf<ItemOf<ValueAt<T, Key>>>}`
      : Key
    : [KeysOf<ValueAt<T, Key>>] extends [never]
      ? never
      : `${Key}.…`
  : never;

/** `Path` itself where it leads to a repeated element of `T`. */
export type StreamPath<T, Path extends string> = [ItemAt<T, Path>] extends [never] ? Completions<T, Path> : Path;
