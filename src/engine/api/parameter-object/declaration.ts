// Writes the new type.
import type { MovedDocumentation } from "./documentation.js";
import type { ObjectForm, ParameterObject, Slot } from "./plan.js";

export interface Layout {
  readonly accessibility: string;
  /** One level of indentation. */
  readonly step: string;
  readonly descriptions: MovedDocumentation["descriptions"];
  /** Before C# 6 a property needs a setter. */
  readonly accessors: string;
}

export function declarationLines(object: ParameterObject, form: ObjectForm, layout: Layout): string[] {
  const summary = layout.descriptions ? [`/// <summary>The arguments of <c>${object.method.name}</c>.</summary>`] : [];
  return [...summary, ...(form === "record" ? recordLines(object, layout) : classLines(object, layout))];
}

function parameterLines(slots: readonly Slot[], nameOf: (slot: Slot) => string, step: string, end: string): string[] {
  return slots.map((slot, index) => {
    const initializer = slot.initializer ? ` = ${slot.initializer.text}` : "";
    return `${step}${slot.type} ${nameOf(slot)}${initializer}${index < slots.length - 1 ? "," : end}`;
  });
}

function paramTags({ descriptions }: Layout, nameOf: (slot: Slot) => string): string[] {
  return [...(descriptions ?? [])].map(([slot, text]) => `/// <param name="${nameOf(slot)}">${text}</param>`);
}

function recordLines({ name, slots }: ParameterObject, layout: Layout): string[] {
  return [
    ...paramTags(layout, ({ property }) => property),
    `${layout.accessibility} sealed record ${name}(`,
    ...parameterLines(slots, ({ property }) => property, layout.step, ");"),
  ];
}

function classLines({ name, slots }: ParameterObject, layout: Layout): string[] {
  const { accessibility, step, descriptions, accessors } = layout;
  const summary = (text: string): string[] => (descriptions ? [`/// <summary>${text}</summary>`] : []);
  const members = [
    ...summary("Gathers the arguments."),
    ...paramTags(layout, ({ parameter }) => parameter.name),
    `public ${name}(`,
    ...parameterLines(slots, (slot) => slot.name, step, ")"),
    "{",
    ...slots.map((slot) => `${step}${slot.property === slot.name ? "this." : ""}${slot.property} = ${slot.name};`),
    "}",
    ...slots.flatMap((slot) => [
      "",
      ...summary(descriptions?.get(slot) ?? `The argument <c>${slot.parameter.name}</c>.`),
      `public ${slot.type} ${slot.property} ${accessors}`,
    ]),
  ];
  return [`${accessibility} sealed class ${name}`, "{", ...members.map((line) => line && step + line), "}"];
}
