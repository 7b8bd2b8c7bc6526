import { sameItems } from './lists.js';

/** Remembers the last value made for each owner, until one of its causes is another object. */
export function memoByOwner<Value>(): (owner: object, causes: unknown[], make: () => Value) => Value {
  const memos = new WeakMap<object, { causes: unknown[]; value: Value }>();
  return (owner, causes, make) => {
    const memo = memos.get(owner);
    if (memo && sameItems(memo.causes, causes)) return memo.value;
    const value = make();
    memos.set(owner, { causes, value });
    return value;
  };
}

/** The same, for a function of the owner and one cause. */
export function remember<Key extends object, Context, Value>(
  make: (key: Key, context: Context) => Value,
): (key: Key, context: Context) => Value {
  const memos = new WeakMap<Key, { context: Context; value: Value }>();
  return (key, context) => {
    const memo = memos.get(key);
    if (memo && memo.context === context) return memo.value;
    const value = make(key, context);
    memos.set(key, { context, value });
    return value;
  };
}

/** Beyond this many, the keys are not repeating. */
const MOST_CACHED = 5000;

/** Remembers each answer, for a function of the few values that a long table repeats. */
export function cached<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = make(key);
    if (known.size < MOST_CACHED) known.set(key, value);
    return value;
  };
}
