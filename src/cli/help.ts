export const HELP = `csgrep finds bugs in C# without building it.

Usage:
  csgrep [scan] [PATH...]          check files, with or without a git repository
  csgrep -e PATTERN [PATH...]      search by pattern
  csgrep init [--uninstall]        install the pre-commit hook
  csgrep hook                      check what is staged, and report only new findings
  csgrep watch                     show findings live as files are saved
  csgrep daemon start|stop|status  keep the caches warm for hook and scan
  csgrep rules [ID]                list the rules, or explain one
  csgrep test [PATH...]            run rules against their annotated examples
  csgrep lsp                       serve an editor on standard input and output
  csgrep doctor                    say whether the hook will run, and what is in use

"csgrep COMMAND --help" lists a command's options.

Exit status: 0 nothing blocks, 1 a finding blocks, 2 csgrep could not do its job.
`;

const FILE_OPTIONS = `  --include GLOB            check only the files that match; repeatable
  --exclude GLOB            skip the files that match; repeatable
  --max-target-bytes SIZE   skip larger files (default 5MB; 0 for no limit)
  --max-depth N             skip files that are nested deeper (default 1000)`;

const RULE_OPTIONS = `  -c, -f, --config SOURCE   a pack, rule file, folder or URL, in place of "use"; repeatable
  --rule ID                 only this rule, even if it is off by default; repeatable
  --exclude-rule ID         not this rule; repeatable
  --severity LEVEL          only rules of this severity; repeatable
  --disable-nosem           report findings that a comment suppresses
  --taint-intrafile         let every taint rule follow calls within a file
  --rewrite-rule-ids        put a rule file's folder before its ids, as Semgrep does`;

const REPORT_OPTIONS = `Output:
  --format FORMAT           text, concise, json, sarif, junit, github, gitlab or msbuild
  --json, --sarif, --junit-xml
  -o, --output FILE         write the findings to a file
  -q, --quiet               print only findings
  -v, --verbose             add each rule's reasons, and list every warning
  --time                    show the cost of each phase, and the slowest rules and files

Verdict:
  --fail-on LEVEL           error (default), warning, info or never
  --error                   any finding fails
  --strict                  a file that was not fully analysed fails

Running:
  --no-cache                neither read nor write the cache, nor ask a daemon
  --no-daemon               do not ask a running daemon
  -j, --jobs N              the most threads to use
  --timeout SECONDS         the time for one rule on one file (default 10; 0 for no limit)
`;

export const SCAN_HELP = `Usage: csgrep [scan] [OPTIONS] [PATH...]

Checks the C# files under each PATH, or under the current folder.

Files:
  --staged                  check the staged content of the staged files
  --baseline-commit REV     report only what is new since the merge base with REV
  --no-git-ignore           check the files that .gitignore names too
${FILE_OPTIONS}

Rules:
${RULE_OPTIONS}
  -e, --pattern PATTERN     search for a Semgrep pattern instead
  -l, --lang LANGUAGE       the pattern's language: csharp (default), generic or regex
  --replacement TEXT        the fix for what -e finds
  --validate                check the configuration and the rule files, and scan nothing

Fixes:
  -a, --fix, --autofix      apply the safe fixes
  --unsafe-fixes            with --fix or --dryrun, those that may change behaviour too
  --dryrun                  print the fixes as a diff, and write nothing

${REPORT_OPTIONS}`;

export const HOOK_HELP = `Usage: csgrep hook [OPTIONS]

Checks the staged content, and reports the findings that the commit would add. It writes neither to the
working tree nor to the index. "csgrep init" makes git run it.

Files:
${FILE_OPTIONS}

Rules:
${RULE_OPTIONS}

${REPORT_OPTIONS}`;

export const WATCH_HELP = `Usage: csgrep watch [OPTIONS] [PATH...]

Shows the findings under each PATH, or under the current folder, as files are saved. It attaches to the
daemon, or runs one for as long as it is open. Press ? in the dashboard for its keys.

Output:
  --plain                   print lines, as it does without a terminal
  --json                    print a line of JSON for the first scan and for each update
  --poll                    poll for changes, on a file system that reports none

Files:
  --no-git-ignore           check the files that .gitignore names too
${FILE_OPTIONS}

Rules:
${RULE_OPTIONS}
`;
