rules:
  - id: CA5404
    languages: [csharp]
    severity: WARNING
    message: >-
      With $CHECK off, a token that is out of date or meant for another service is accepted. Leave it on.
    patterns:
      - pattern-either:
          - pattern: (Microsoft.IdentityModel.Tokens.TokenValidationParameters $PARAMETERS).$CHECK = false
          - patterns:
              - pattern: $CHECK = false
              - pattern-inside: new Microsoft.IdentityModel.Tokens.TokenValidationParameters { $CHECK = false }
          - patterns:
              - pattern: $CHECK = false
              - pattern-inside: $OPTIONS.TokenValidationParameters = new() { $CHECK = false }
      - metavariable-regex:
          metavariable: $CHECK
          regex: ^(RequireExpirationTime|ValidateAudience|ValidateIssuer|ValidateLifetime)$
    metadata:
      summary: A check of a security token is turned off.
      cwe: [347, 613]
      explanation:
        why: >-
          A valid signature only shows who made a token. The checks of its audience, issuer and lifetime show that it
          was made for this service, and is still good. Without them, a token that leaked long ago, or that another
          service was given, signs its holder in.
        bad: |
          using Microsoft.IdentityModel.Tokens;

          var parameters = new TokenValidationParameters { ValidateAudience = false };
        good: |
          using Microsoft.IdentityModel.Tokens;

          var parameters = new TokenValidationParameters { ValidAudience = "orders-api" };
        suppress: When a delegate such as `AudienceValidator`, or your own code, makes the same check.
        differences: It also follows a variable that can only be `false`.
