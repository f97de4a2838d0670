// What is thrown when the engine cannot do what was asked.

export class EngineError extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems[0]?.message);
    this.problems = problems;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem[]}
 */
export function problemsOf(error) {
  if (error instanceof EngineError) return error.problems;
  return [{ message: error instanceof Error ? error.message : String(error) }];
}
