function wordsOf(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Words that need an `@` to be a name. */
export const RESERVED_WORDS = wordsOf(`
  abstract as base bool break byte case catch char checked class const continue decimal default delegate do double
  else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is
  lock long namespace new null object operator out override params private protected public readonly ref return sbyte
  sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe
  ushort using virtual void volatile while __makeref __reftype __refvalue`);

/** Contextual keywords that can end a clause, so the next token does not show whether they are names. */
export const CLOSING_CONTEXTUAL_WORDS = wordsOf(`
  _ get set init add remove ascending descending nint nuint notnull unmanaged managed
  assembly module field method param property type typevar Cdecl Stdcall Thiscall Fastcall`);

/** Contextual keywords that, as keywords, always have more after them. */
export const OPENING_CONTEXTUAL_WORDS = wordsOf(`
  alias allows and async await by equals extension file from global group into join let not on or orderby partial
  record required scoped select var when where with yield`);
