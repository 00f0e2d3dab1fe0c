const SETTINGS_FILE =
  /\.(?:editorconfig|globalconfig|ruleset|csproj|projitems|props|targets|csgrepignore|semgrepignore)$/i;

/** Whether a change to this file can change which rules run on other files, or what their code means. */
export function isSettingsFile(path: string): boolean {
  return SETTINGS_FILE.test(path);
}
