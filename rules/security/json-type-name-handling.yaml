rules:
  - id: CA2326
    languages: [csharp]
    severity: WARNING
    message: >-
      With a TypeNameHandling other than None, the JSON chooses which types are created. Use TypeNameHandling.None,
      or a binder that allows only your own types.
    pattern-either:
      - patterns:
          - pattern: Newtonsoft.Json.TypeNameHandling.$VALUE
          - metavariable-regex:
              metavariable: $VALUE
              regex: ^(All|Auto|Objects|Arrays)$
      - patterns:
          - pattern-either:
              - pattern: $SETTING = (Newtonsoft.Json.TypeNameHandling)$NUMBER
              - pattern: $SETTING |= (Newtonsoft.Json.TypeNameHandling)$NUMBER
          - metavariable-comparison:
              comparison: $NUMBER != 0
    options:
      vardef_assign: false
    metadata:
      summary: Json.NET is told to trust type names in the data.
      cwe: [502]
      explanation:
        why: >-
          With any `TypeNameHandling` but `None`, Json.NET creates whatever type a `$type` property names and calls
          its setters. Some library types start a process or write a file when that happens, so whoever supplies the
          JSON can do the same.
        bad: |
          using Newtonsoft.Json;

          var settings = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.All };
        good: |
          using Newtonsoft.Json;

          var settings = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.None };
        suppress: >-
          When the settings only write JSON, or a `SerializationBinder` turns down every type that is not on a list.
