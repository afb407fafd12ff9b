import { defineConfig } from "vitest/config";
import everyday, { SYSTEM_TESTS } from "../vitest.config.ts";

export default defineConfig({ test: { ...everyday.test, include: SYSTEM_TESTS, exclude: [] } });
