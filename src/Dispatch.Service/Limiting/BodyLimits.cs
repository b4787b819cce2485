using System.Text.Json;
using Dispatch.Planning;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Dispatch.Service.Limiting;

/// <summary>Hands a route its body, within the limit on nesting.</summary>
internal static class BodyLimits
{
    /// <summary>The route must be marked with <see cref="TakesBody"/>, so that its body has been received.</summary>
    public static byte[] BodyOf(this LimitSettings limits, HttpContext context)
    {
        var body = context.Features.GetRequiredFeature<ReceivedBody>().Content;
        if (IsDeeperThan(body, limits.Nesting))
        {
            var cause = $"is nested too deeply; {LimitSettings.Describe(nameof(limits.Nesting), limits.Nesting)}";
            throw new InvalidInputException("body", cause);
        }

        return body;
    }

    private static bool IsDeeperThan(ReadOnlySpan<byte> json, int maxDepth)
    {
        // Most bodies have too few brackets to be too deep, and counting is quicker than parsing.
        var openingBrackets = json.Count((byte)'{') + json.Count((byte)'[');
        if (openingBrackets <= maxDepth)
        {
            return false;
        }

        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = maxDepth + 1 });
        try
        {
            while (reader.Read())
            {
                var opensLevel = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
                if (opensLevel && reader.CurrentDepth >= maxDepth)
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            // The route's own parser reads the body next, and says what is malformed and where.
        }

        return false;
    }
}
