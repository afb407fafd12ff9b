import { isTest } from "./layout.ts";
import type { Import } from "./read-imports.ts";

const BUILT_COMMAND = "test/support/cli.ts";

/** Their subject is the whole product, whatever they start. */
const WHOLE_PRODUCT = /^test\/(docs|install|versions)\//;

const isInTestFolder = (file: string): boolean => file.startsWith("test/");

/** The tests that lie in the wrong place. `imports` are those of all tests, and of the other files in `test/`. */
export function misplacedTests(files: readonly string[], imports: readonly Import[]): string[] {
  const reachedFrom = (test: string): string[] => {
    const reached = new Set([test]);
    for (const from of reached) for (const { file, target } of imports) if (file === from) reached.add(target);
    return [...reached].slice(1);
  };
  return files.filter(isTest).flatMap((test) => {
    const reached = reachedFrom(test);
    if (isInTestFolder(test)) {
      const runsServices = reached.some((file) => file.startsWith("services/") || file === "test/support/process.ts");
      return runsServices || WHOLE_PRODUCT.test(test) ? [] : `${test} runs no service, so it belongs beside its code`;
    }
    if (reached.includes(BUILT_COMMAND)) return `${test} runs the built command, so it belongs in test/`;
    const borrowed = reached.find((file) => isInTestFolder(file) && !file.startsWith("test/support/"));
    return borrowed === undefined ? [] : `${test} uses ${borrowed}, which therefore belongs in test/support`;
  });
}
