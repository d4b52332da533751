/** The error that a promise rejects with. Fails if it resolves. */
export async function rejection(promise) {
  return promise.then(
    () => Promise.reject(new Error('Expected a rejection, but the promise resolved.')),
    (error) => error,
  );
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Waits for a condition, and gives its value. The deadline only turns a hang into a readable failure. */
export async function until(condition) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Never became true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
