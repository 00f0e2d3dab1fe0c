- id: csgrep
  name: csgrep
  description: Blocks a commit that adds a bug to C# code. Older findings are left alone.
  language: node
  entry: csgrep hook
  # csgrep asks git what is staged, and a team's own rules may be for files that are not C#.
  pass_filenames: false

- id: csgrep-scan
  name: csgrep scan
  description: Reports every finding in the given C# files. This is the one for `pre-commit run --all-files`.
  language: node
  entry: csgrep scan
  files: (?i)\.cs$
  # One process reads the project's declarations once, and starts its own threads.
  require_serial: true
