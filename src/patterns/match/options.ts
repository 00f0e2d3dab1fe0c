/** Semgrep's `options` that change how patterns match, with their defaults. */
export const DEFAULT_MATCH_OPTIONS = {
  ac_matching: true,
  attr_expr: true,
  commutative_boolop: false,
  commutative_compop: false,
  constant_propagation: true,
  decorators_order_matters: false,
  generic_caseless: false,
  generic_multiline: true,
  go_deeper_expr: true,
  go_deeper_stmt: true,
  implicit_deep_exprstmt: true,
  implicit_return: true,
  symbolic_propagation: false,
  symmetric_eq: false,
  vardef_assign: true,
};

export type MatchSwitch = keyof typeof DEFAULT_MATCH_OPTIONS;

export interface MatchOptions extends Readonly<Record<MatchSwitch, boolean>> {
  readonly generic_engine?: "spacegrep" | "aliengrep";
  readonly generic_ellipsis_max_span?: number;
  readonly generic_comment_style?: "c" | "cpp" | "shell";
  readonly generic_extra_word_characters?: readonly string[];
  /** Each is an opening and a closing character. */
  readonly generic_braces?: readonly string[];
  readonly generic_extra_braces?: readonly string[];
}
