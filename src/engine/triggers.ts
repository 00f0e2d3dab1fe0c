import type { Rule } from "./rule.js";

export function triggersOf(rule: Rule): readonly string[] | undefined {
  return rule.triggers ?? rule.calls;
}

/** Forgetting now and then keeps a long-running process level. */
const MAX_REMEMBERED_WORDS = 200_000;
const NONE: readonly Rule[] = [];

/** Finds the rules that a file's words trigger. Words recur across files, so each is examined once. */
export class TriggerIndex {
  private readonly rulesOfWord = new Map<string, readonly Rule[]>();
  private readonly rulesOfTrigger = new Map<string, Rule[]>();
  private readonly anyTrigger: RegExp;

  constructor(rules: readonly Rule[]) {
    for (const rule of rules) {
      for (const trigger of triggersOf(rule) ?? []) {
        this.rulesOfTrigger.set(trigger, [...(this.rulesOfTrigger.get(trigger) ?? []), rule]);
      }
    }
    const alternatives = [...this.rulesOfTrigger.keys()].map((trigger) => trigger.replace(/\W/g, "\\$&"));
    this.anyTrigger = new RegExp(alternatives.join("|") || "(?!)");
  }

  /** A quick look at raw text. A `\u` escape could spell any name. */
  mayTrigger(text: string): boolean {
    return this.anyTrigger.test(text) || /\w\\u00|\\u00[\da-fA-F]{2}\w/.test(text);
  }

  rulesTriggeredBy(words: readonly string[]): Set<Rule> {
    const triggered = new Set<Rule>();
    for (const word of words) {
      const rules = this.rulesOfWord.get(word) ?? this.examine(word);
      if (rules !== NONE) for (const rule of rules) triggered.add(rule);
    }
    return triggered;
  }

  private examine(word: string): readonly Rule[] {
    let rules = NONE;
    if (word.includes("\\")) rules = [...this.rulesOfTrigger.values()].flat();
    else if (this.anyTrigger.test(word)) {
      for (const [trigger, triggered] of this.rulesOfTrigger)
        if (word.includes(trigger)) rules = rules.concat(triggered);
    }
    if (this.rulesOfWord.size >= MAX_REMEMBERED_WORDS) this.rulesOfWord.clear();
    this.rulesOfWord.set(word, rules);
    return rules;
  }
}
