/** Whether something converts or applies. `MAYBE` comes from an unknown type. */
export type Fit = typeof NO | typeof MAYBE | typeof YES;

export const NO = 0;
export const MAYBE = 1;
export const YES = 2;

export function fitIf(condition: boolean): Fit {
  return condition ? YES : NO;
}

export function both(first: Fit, second: Fit): Fit {
  return first < second ? first : second;
}

export function either(first: Fit, second: Fit): Fit {
  return first > second ? first : second;
}

export function fitOfAll<T>(items: readonly T[], fitOf: (item: T, index: number) => Fit): Fit {
  let fit: Fit = YES;
  let index = 0;
  for (const item of items) {
    fit = both(fit, fitOf(item, index++));
    if (fit === NO) break;
  }
  return fit;
}
