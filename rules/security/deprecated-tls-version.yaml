rules:
  - id: CA5397
    languages: [csharp]
    severity: WARNING
    message: >-
      '$PROTOCOLS' allows a version of SSL or TLS that can be broken. Use SslProtocols.None, which leaves the choice
      to the operating system.
    match:
      any:
        - all:
            - System.Security.Authentication.SslProtocols.$VERSION
            - not:
                inside: ~$MASK
          where:
            - metavariable: $VERSION
              regex: ^(Ssl2|Ssl3|Tls|Tls11|Default)$
        - all:
            - (System.Security.Authentication.SslProtocols)$NUMBER
            - any:
                - inside: $SETTING = (System.Security.Authentication.SslProtocols)$NUMBER
                - inside: $SETTING |= (System.Security.Authentication.SslProtocols)$NUMBER
                - inside: return (System.Security.Authentication.SslProtocols)$NUMBER;
          where:
            # The bits of SSL 2, SSL 3, TLS 1.0 and TLS 1.1.
            - comparison: $NUMBER & 1020 != 0
      as: $PROTOCOLS
    metadata:
      summary: A version of SSL or TLS before TLS 1.2 is named.
      cwe: [327]
      explanation:
        why: >-
          SSL 2 and 3 and TLS 1.0 and 1.1 have flaws that let someone on the network read or change the traffic, and
          a peer that offers them can be talked down to them. `SslProtocols.Default` stands for two of the four.
        bad: |
          using System.Security.Authentication;

          var handler = new HttpClientHandler { SslProtocols = SslProtocols.Tls11 };
        good: |
          using System.Security.Authentication;

          var handler = new HttpClientHandler { SslProtocols = SslProtocols.None };
        suppress: When the peer cannot be upgraded, or the code names the version only to turn it down.
        differences: >-
          It is quiet under `~`, which switches a version off. It also reports a number that a field starts with.
