using Microsoft.IdentityModel.Tokens;

class Startup
{
    const bool Strict = false;

    void Configure(TokenValidationParameters parameters, BearerOptions options, Rules rules, bool isProduction)
    {
        // ruleid: CA5404
        parameters.ValidateAudience = false;
        // ruleid: CA5404
        parameters.ValidateIssuer = Strict;
        // ruleid: CA5404
        options.TokenValidationParameters.RequireExpirationTime = false;
        var never = false;
        // ruleid: CA5404 -- differs: the variable is followed
        parameters.ValidateLifetime = never;
        // ok: CA5404
        parameters.ValidateLifetime = true;
        // ok: CA5404
        parameters.ValidateLifetime = isProduction;
        // ok: CA5404
        parameters.SaveSigninToken = false;
        // ok: CA5404
        rules.ValidateIssuer = false;
        // ok: CA5404
        _ = new Rules { ValidateIssuer = false };
        _ = new TokenValidationParameters
        {
            // ruleid: CA5404
            ValidateLifetime = false,
            // ok: CA5404
            ValidateIssuer = true,
        };
        options.TokenValidationParameters = new()
        {
            // ruleid: CA5404
            ValidateAudience = false,
        };
    }
}

class Rules
{
    public bool ValidateIssuer { get; set; }
}

class BearerOptions
{
    public TokenValidationParameters TokenValidationParameters { get; set; }
}

namespace Microsoft.IdentityModel.Tokens
{
    public class TokenValidationParameters
    {
        public bool RequireExpirationTime { get; set; }
        public bool SaveSigninToken { get; set; }
        public bool ValidateAudience { get; set; }
        public bool ValidateIssuer { get; set; }
        public bool ValidateLifetime { get; set; }
    }
}
