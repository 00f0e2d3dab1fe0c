import type { CheckResult } from "../workspace/request.js";
import { formatGithub } from "./github.js";
import { formatGitlab } from "./gitlab.js";
import { formatJson } from "./json.js";
import { formatJunit } from "./junit.js";
import { formatMsbuild } from "./msbuild.js";
import type { ReportOptions } from "./options.js";
import { formatSarif } from "./sarif.js";
import { formatConcise, formatText } from "./text.js";

export const FORMATS = ["text", "concise", "json", "sarif", "junit", "github", "gitlab", "msbuild"] as const;
export type Format = (typeof FORMATS)[number];

const FORMATTERS: Readonly<Record<Format, (result: CheckResult, options: ReportOptions) => string>> = {
  text: formatText,
  concise: formatConcise,
  json: formatJson,
  sarif: formatSarif,
  junit: formatJunit,
  github: formatGithub,
  gitlab: formatGitlab,
  msbuild: formatMsbuild,
};

/** All that goes to standard output. It is empty or ends with a line break. */
export function formatResult(result: CheckResult, format: Format, options: ReportOptions): string {
  return FORMATTERS[format](result, options);
}
