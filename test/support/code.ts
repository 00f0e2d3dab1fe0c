/** A class whose one method holds these statements. The first is at line 4, column 9. */
export function classWith(statements: string, name = "A"): string {
  return `using System;\nclass ${name} {\n    void Run(string s, string t) {\n        ${statements}\n    }\n}\n`;
}

/** CSG0301: an error with an unsafe fix. */
export const ERROR = 'new InvalidOperationException("x");';
/** CA1862: a warning with a safe fix. */
export const WARNING = "if (s.ToLower() == t.ToLower()) return;";
export const FIXED_WARNING = "if (s.Equals(t, StringComparison.OrdinalIgnoreCase)) return;";

/** A rule file with one rule of this pattern. */
export function ruleFile(id: string, fields: object): string {
  return JSON.stringify({ rules: [{ id, message: "Found.", severity: "WARNING", languages: ["csharp"], ...fields }] });
}
