using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Service.Access;

/// <summary>Finds a token's claims by a name, or by a path with dots, such as Keycloak's <c>realm_access.roles</c>.</summary>
internal sealed class TokenClaims(JsonWebToken token)
{
    private readonly JsonElement payload = JsonElement.Parse(Base64UrlEncoder.DecodeBytes(token.EncodedPayload));

    /// <summary>The claim's one value, or each value of its list.</summary>
    public List<string> ValuesOf(string path) => [.. Find(payload, path)];

    /// <remarks>A name may hold dots itself, as a URL does. The name as a whole is tried first, and then each dot as a step.</remarks>
    private static IEnumerable<string> Find(JsonElement parent, string path)
    {
        if (parent.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        if (parent.TryGetProperty(path, out var claim))
        {
            return Flatten(claim);
        }

        var steps = parent.EnumerateObject().Where(field => path.StartsWith($"{field.Name}.", StringComparison.Ordinal));
        return steps.SelectMany(field => Find(field.Value, path[(field.Name.Length + 1)..]));
    }

    private static IEnumerable<string> Flatten(JsonElement claim) => claim.ValueKind switch
    {
        JsonValueKind.Array => claim.EnumerateArray().SelectMany(Flatten),
        JsonValueKind.String => [claim.GetString()!],
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => [claim.GetRawText()],
        _ => [],
    };
}
