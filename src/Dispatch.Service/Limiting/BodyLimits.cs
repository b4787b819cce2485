using System.Buffers;
using System.Text.Json;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Dispatch.Service.Limiting;

/// <summary>Reads a request's body within the limits on its size and its nesting.</summary>
internal static class BodyLimits
{
    public static async ValueTask<byte[]> ReadBodyAsync(this LimitSettings limits, HttpContext context)
    {
        var limit = ByteLimitOf(context, limits);
        var body = await ReadAtMostAsync(context, limit.Bytes);
        if (body is null)
        {
            var cause = $"has too many bytes; {LimitSettings.Describe(limit.Setting, limit.Bytes)}";
            throw new RefusalException(StatusCodes.Status413PayloadTooLarge, [new InputFault("body", cause)]);
        }

        if (IsDeeperThan(body, limits.Nesting))
        {
            var cause = $"is nested too deeply; {LimitSettings.Describe(nameof(limits.Nesting), limits.Nesting)}";
            throw new InvalidInputException("body", cause);
        }

        return body;
    }

    private static (string Setting, int Bytes) ByteLimitOf(HttpContext context, LimitSettings limits)
    {
        if (LargeBody.IsAllowed(context))
        {
            return (nameof(limits.SiteBytes), limits.SiteBytes);
        }

        return (nameof(limits.BodyBytes), limits.BodyBytes);
    }

    /// <returns>Null as soon as the body is known to be too large.</returns>
    private static async ValueTask<byte[]?> ReadAtMostAsync(HttpContext context, int maxBytes)
    {
        // At its own limit Kestrel hangs up, and a client that is still sending never sees the answer.
        // With that limit off, Kestrel discards the rest of the body and the answer arrives.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        if (context.Request.ContentLength > maxBytes)
        {
            return null;
        }

        var reader = context.Request.BodyReader;
        while (true)
        {
            var read = await reader.ReadAsync(context.RequestAborted);
            var received = read.Buffer;
            if (received.Length > maxBytes)
            {
                reader.AdvanceTo(received.End);
                return null;
            }

            if (read.IsCompleted)
            {
                var body = received.ToArray();
                reader.AdvanceTo(received.End);
                return body;
            }

            // Nothing is consumed, so the next read gives all of this again, and more.
            reader.AdvanceTo(consumed: received.Start, examined: received.End);
        }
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
