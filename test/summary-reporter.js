/** Ends a run with one plain line, and fails it in CI if anything was skipped. */
export default class SummaryReporter {
  #skipped = 0;

  onRunComplete(_contexts, results) {
    this.#skipped = results.numPendingTests + results.numTodoTests;
    const failed = results.numFailedTests + results.numRuntimeErrorTestSuites;
    for (const suite of results.testResults) {
      const skipped = suite.testResults.filter((test) => test.status === 'pending');
      const reasons = new Set(skipped.map((test) => test.ancestorTitles[0] ?? test.title));
      for (const reason of reasons) console.log(`Skipped: ${reason}`);
    }
    console.log(`${results.numPassedTests} passed, ${failed} failed, ${this.#skipped} skipped`);
  }

  getLastError() {
    if (process.env.VAMS_TEST_NO_SKIPS && this.#skipped > 0) {
      return new Error('A skipped test counts as a failure here');
    }
    return undefined;
  }
}
