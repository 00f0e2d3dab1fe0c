/** Where a configuration may be, in the order of preference. */
export const FILE_NAMES = [
  ".csgreprc",
  ".csgreprc.json",
  ".csgreprc.yaml",
  ".csgreprc.yml",
  "csgrep.config.js",
  "csgrep.config.mjs",
  "csgrep.config.cjs",
  "package.json",
];
