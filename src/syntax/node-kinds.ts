/**
 * The kinds of node in a tree. They are the grammar's, with these differences: every keyword and mark is a
 * `token`; `this` and `base` are nodes; every kind of plain string is a `string_literal`;
 * `a?.B` and `a?[i]` are plain member and element accesses; and comments and directives are not in the tree.
 */
// prettier-ignore
export const NODE_KINDS = [
  "token", "ERROR",
  "accessor_declaration", "accessor_list", "alias_qualified_name", "and_pattern", "anonymous_method_expression",
  "anonymous_object_creation_expression", "argument", "argument_list", "array_creation_expression",
  "array_rank_specifier", "array_type", "arrow_expression_clause", "as_expression", "assignment_expression",
  "attribute", "attribute_argument", "attribute_argument_list", "attribute_list", "attribute_target_specifier",
  "await_expression", "base", "base_list", "binary_expression", "block", "boolean_literal", "bracketed_argument_list",
  "bracketed_parameter_list", "break_statement", "calling_convention", "cast_expression", "catch_clause",
  "catch_declaration", "catch_filter_clause", "character_literal", "checked_expression", "checked_statement",
  "class_declaration", "collection_element", "collection_expression", "compilation_unit",
  "conditional_expression", "constant_pattern", "constructor_constraint",
  "constructor_declaration", "constructor_initializer", "continue_statement", "conversion_operator_declaration",
  "declaration_expression", "declaration_list", "declaration_pattern", "default_expression", "delegate_declaration",
  "destructor_declaration", "discard", "do_statement", "element_access_expression", "element_binding_expression",
  "empty_statement", "enum_declaration", "enum_member_declaration", "enum_member_declaration_list",
  "event_declaration", "event_field_declaration", "explicit_interface_specifier", "expression_element",
  "expression_statement", "extension_body", "extension_declaration", "extern_alias_directive", "field_declaration",
  "file_scoped_namespace_declaration", "finally_clause", "fixed_statement", "for_statement", "foreach_statement",
  "from_clause", "function_pointer_parameter", "function_pointer_type", "generic_name", "global_attribute",
  "global_statement", "goto_statement", "group_clause", "identifier", "if_statement",
  "implicit_array_creation_expression", "implicit_object_creation_expression", "implicit_parameter",
  "implicit_stackalloc_expression", "implicit_type", "indexer_declaration", "initializer_expression",
  "integer_literal", "interface_declaration", "interpolated_string_expression", "interpolation",
  "interpolation_alignment_clause", "interpolation_format_clause", "invocation_expression", "is_expression",
  "is_pattern_expression", "join_clause", "join_into_clause", "labeled_statement", "lambda_expression", "let_clause",
  "list_pattern", "local_declaration_statement", "local_function_statement", "lock_statement", "makeref_expression",
  "member_access_expression", "method_declaration", "modifier", "namespace_declaration",
  "negated_pattern", "null_literal", "nullable_type", "object_creation_expression", "operator_declaration",
  "or_pattern", "order_by_clause", "parameter", "parameter_list", "parenthesized_expression", "parenthesized_pattern",
  "parenthesized_variable_designation", "pointer_type", "positional_pattern_clause", "postfix_unary_expression",
  "predefined_type", "prefix_unary_expression", "primary_constructor_base_type", "property_declaration",
  "property_pattern_clause", "qualified_name", "query_expression", "range_expression", "real_literal",
  "receiver_parameter", "record_declaration", "recursive_pattern", "ref_expression", "ref_type", "reftype_expression",
  "refvalue_expression", "relational_pattern", "return_statement", "scoped_type", "select_clause", "sizeof_expression",
  "slice_pattern", "spread_element", "stackalloc_expression", "string_content", "string_literal", "struct_declaration",
  "subpattern", "switch_body", "switch_expression", "switch_expression_arm", "switch_section", "switch_statement",
  "this", "throw_expression", "throw_statement", "try_statement", "tuple_element", "tuple_expression", "tuple_pattern",
  "tuple_type", "type_argument_list", "type_parameter", "type_parameter_constraint",
  "type_parameter_constraints_clause", "type_parameter_list", "type_pattern", "typeof_expression", "unsafe_statement",
  "using_directive", "using_statement", "var_pattern", "variable_declaration", "variable_declarator", "when_clause",
  "where_clause", "while_statement", "with_expression", "with_initializer", "yield_statement",
] as const;

export type NodeKind = (typeof NODE_KINDS)[number];

/** The roles a child can have in its parent. The empty name means none. */
// prettier-ignore
export const FIELD_NAMES = [
  "",
  "accessors", "alias", "alternative", "arguments", "body", "condition", "consequence", "expression", "function",
  "initializer", "left", "name", "operator", "parameters", "pattern", "qualifier", "rank", "returns", "right",
  "subscript", "type", "type_parameters", "update", "value",
] as const;

export type FieldName = (typeof FIELD_NAMES)[number];

export const KIND_IDS: ReadonlyMap<string, number> = new Map(NODE_KINDS.map((kind, id) => [kind, id]));
export const FIELD_IDS: ReadonlyMap<string, number> = new Map(FIELD_NAMES.map((name, id) => [name, id]));

export const TOKEN_ID = 0;
export const ERROR_ID = 1;
