rules:
  - id: CA2300
    languages: [csharp]
    severity: WARNING
    message: >-
      BinaryFormatter.$METHOD lets the data choose which code runs. Use a serializer that reads into a type you name,
      such as System.Text.Json.
    patterns:
      - pattern: (System.Runtime.Serialization.Formatters.Binary.BinaryFormatter $FORMATTER).$METHOD
      - anywhere: BinaryFormatter
      - metavariable-regex:
          metavariable: $METHOD
          regex: ^(Deserialize|UnsafeDeserialize)
    metadata:
      summary: Data is read with BinaryFormatter.
      cwe: [502]
      explanation:
        why: >-
          A `BinaryFormatter` stream names the types to create, and creating them runs their code. Whoever can change
          the stream can therefore run commands in the process. No setting or binder closes that hole, and from
          .NET 9 on the class only throws.
        bad: |
          using System.Runtime.Serialization.Formatters.Binary;

          object Load(Stream stream) => new BinaryFormatter().Deserialize(stream);
        good: |
          using System.Text.Json;

          int[] Load(Stream stream) => JsonSerializer.Deserialize<int[]>(stream);
        suppress: In a one-off migration of old files that nobody else could have written.
        differences: It looks only at files that name `BinaryFormatter`.
