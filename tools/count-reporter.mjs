const testsOf = (suite) => [...suite.tests, ...suite.suites.flatMap(testsOf)];

/** Ends the run with `N passed, N failed`. A file that fails outside its tests counts as one failure. */
export function countReporter() {
  let passed = 0;
  let failed = 0;
  return {
    onTestRunFinished({ sessions }) {
      for (const session of sessions) {
        const tests = session.testResults ? testsOf(session.testResults) : [];
        const failures = tests.filter((test) => !test.passed && !test.skipped).length;
        passed += tests.filter((test) => test.passed).length;
        failed += failures || (session.passed ? 0 : 1);
      }
      process.once('exit', () => console.log(`${passed} passed, ${failed} failed`));
    },
  };
}
