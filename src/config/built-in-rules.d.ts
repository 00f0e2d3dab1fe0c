// The build writes the module that this describes, from the files it finds under rules/.
import type { Rule } from "../engine/rule.js";

export const BUILT_IN_RULES: readonly Rule[];
