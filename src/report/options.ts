export interface ReportOptions {
  /** The absolute folder that paths are shown relative to. */
  readonly cwd: string;
  readonly color: boolean;
  /** The terminal's width; undefined when the output goes elsewhere. */
  readonly columns?: number;
  readonly version: string;
  /** Adds each rule's reasons to the text format, and lifts the limit on warnings. */
  readonly verbose?: boolean;
}
