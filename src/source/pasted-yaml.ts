/** Text copied from a web page brings no-break spaces, which YAML takes for letters. Offsets stay as they are. */
export function withPlainSpaces(yaml: string): string {
  return yaml.replace(/(?<=^|[:-])[ \u00a0]+/gm, (gap) => " ".repeat(gap.length));
}
