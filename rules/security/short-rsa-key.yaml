rules:
  - id: CA5385
    languages: [csharp]
    severity: WARNING
    message: This can make an RSA key of fewer than 2048 bits. Use RSA.Create(2048), or a larger size.
    pattern-either:
      - patterns:
          - pattern-either:
              - pattern: new System.Security.Cryptography.RSACryptoServiceProvider($BITS, ...)
              - pattern: new System.Security.Cryptography.RSACng($BITS)
              - pattern: new System.Security.Cryptography.RSAOpenSsl($BITS)
          - metavariable-comparison:
              comparison: $BITS < 2048
      - patterns:
          - pattern: System.Security.Cryptography.RSA.$METHOD($BITS)
          - metavariable-comparison:
              comparison: str($METHOD) == "Create" and $BITS < 2048
      # By name, the size is the platform's choice, which is 1024 bits on .NET Framework.
      - patterns:
          - pattern: System.Security.Cryptography.AsymmetricAlgorithm.$METHOD()
          - metavariable-comparison:
              comparison: str($METHOD) == "Create"
      - patterns:
          - pattern-either:
              - pattern: System.Security.Cryptography.AsymmetricAlgorithm.$METHOD("$NAME")
              - pattern: System.Security.Cryptography.CryptoConfig.CreateFromName("$NAME")
              - patterns:
                  - pattern-either:
                      - pattern: System.Security.Cryptography.CryptoConfig.CreateFromName("$NAME", $BITS)
                      - pattern: System.Security.Cryptography.CryptoConfig.CreateFromName("$NAME", new object[] { $BITS })
                  - metavariable-comparison:
                      comparison: $BITS < 2048
          - metavariable-regex:
              metavariable: $NAME
              regex: (?i)(RSA|System\.Security\.Cryptography\.(RSA|AsymmetricAlgorithm))$
    metadata:
      summary: An RSA key is too short.
      cwe: [326]
      explanation:
        why: >-
          An RSA key is only as strong as its modulus is hard to factor, and below 2048 bits that is within reach of
          a determined attacker. A key that is made by the algorithm's name gets the platform's default size, which on
          .NET Framework is 1024 bits.
        bad: |
          using System.Security.Cryptography;

          var key = new RSACryptoServiceProvider(1024);
        good: |
          using System.Security.Cryptography;

          var key = RSA.Create(2048);
        suppress: In a test that wants a key quickly, or where a protocol fixes the size.
        differences: >-
          It also reports `RSA.Create(1024)`, a size that is given together with `CspParameters`, and a size in a
          variable that holds one value.
