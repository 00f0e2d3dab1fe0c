import {
  EXTENSION_NAMESPACES,
  SDK_USINGS,
  WEB_NAMESPACES,
  type ProjectUsing,
  type TargetFramework,
} from "../../semantics/project.js";
import type { Evaluation } from "./evaluation.js";
import { UNKNOWN } from "./expand.js";

const USINGS_BY_SDK = new Map([
  ["microsoft.net.sdk.web", WEB_NAMESPACES],
  ["microsoft.net.sdk.worker", EXTENSION_NAMESPACES],
  ["microsoft.net.sdk.blazorwebassembly", EXTENSION_NAMESPACES.filter((name) => !name.endsWith("Hosting"))],
  ["mstest.sdk", ["Microsoft.VisualStudio.TestTools.UnitTesting"]],
]);

/** The global usings that the build generates: the SDK's, changed by `<Using>` items. */
export function usingsOf(evaluation: Evaluation, framework: TargetFramework | undefined): ProjectUsing[] {
  let usings = impliedNames(evaluation, framework).map((name): ProjectUsing => ({ name }));
  for (const change of evaluation.itemChanges("Using")) {
    const names = change.values.filter((name) => !name.includes(UNKNOWN));
    if (change.isRemoval) {
      usings = usings.filter(({ name }) => !names.includes(name));
      continue;
    }
    const alias = change.metadata("alias");
    const isStatic = change.metadata("static").toLowerCase() === "true";
    usings.push(...names.map((name) => (alias ? { name, alias } : isStatic ? { name, isStatic } : { name })));
  }
  return usings;
}

function impliedNames(evaluation: Evaluation, framework: TargetFramework | undefined): string[] {
  const isOn = (property: string): boolean => /^(?:true|enable)$/i.test(evaluation.property(property));
  if (evaluation.sdks.length === 0 || !isOn("ImplicitUsings")) return [];
  const left = isOn("UseWPF") ? ["System.IO", "System.Net.Http"] : [];
  if (framework?.family === "framework") left.push("System.Net.Http");
  return [
    ...SDK_USINGS.map(({ name }) => name).filter((name) => !left.includes(name)),
    ...evaluation.sdks.flatMap((sdk) => USINGS_BY_SDK.get(sdk) ?? []),
    ...(isOn("UseWindowsForms") ? ["System.Drawing", "System.Windows.Forms"] : []),
  ];
}
