function namesOf(list: string): ReadonlyMap<string, string> {
  const words = list.trim().split(/\s+/);
  return new Map(words.flatMap((word, index) => (index % 2 === 0 ? [[word, `op_${words[index + 1] ?? ""}`]] : [])));
}

export const UNARY_OPERATOR_NAMES = namesOf(`
  + UnaryPlus  - UnaryNegation  ! LogicalNot  ~ OnesComplement  ++ Increment  -- Decrement  true True  false False`);

export const BINARY_OPERATOR_NAMES = namesOf(`
  + Addition  - Subtraction  * Multiply  / Division  % Modulus  & BitwiseAnd  | BitwiseOr  ^ ExclusiveOr
  << LeftShift  >> RightShift  >>> UnsignedRightShift  == Equality  != Inequality
  < LessThan  > GreaterThan  <= LessThanOrEqual  >= GreaterThanOrEqual`);
