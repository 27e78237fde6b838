export interface Recent<K, V> {
  /** The remembered answer, or a new one. A failure is forgotten, so the next caller tries again. */
  get(key: K, load: () => Promise<V>): Promise<V>;
  peek(key: K): Promise<V> | undefined;
  clear(): void;
}

/** Remembers the answers that were last used. */
export function recent<K, V>(capacity: number): Recent<K, V> {
  const answers = new Map<K, Promise<V>>();
  return {
    get(key, load) {
      let answer = answers.get(key);
      if (!answer) {
        const loading = load();
        loading.catch(() => answers.get(key) === loading && answers.delete(key));
        answer = loading;
      }
      answers.delete(key);
      answers.set(key, answer);
      if (answers.size > capacity) answers.delete(answers.keys().next().value as K);
      return answer;
    },
    peek: (key) => answers.get(key),
    clear: () => answers.clear(),
  };
}
