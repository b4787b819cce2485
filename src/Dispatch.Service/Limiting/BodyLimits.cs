using System.Buffers;
using System.Text.Json;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Dispatch.Service.Limiting;

/// <summary>Marks a route whose body may be as large as a site.</summary>
internal sealed class LargeBody
{
    public static bool IsAllowed(HttpContext context) => context.GetEndpoint()?.Metadata.GetMetadata<LargeBody>() is not null;
}

internal static class BodyLimits
{
    /// <summary>Reads a body, and stops as soon as it is known to be too large.</summary>
    public static async ValueTask<byte[]> ReadBodyAsync(this LimitSettings limits, HttpContext context)
    {
        var (setting, most) = LargeBody.IsAllowed(context)
            ? (nameof(limits.SiteBytes), limits.SiteBytes)
            : (nameof(limits.BodyBytes), limits.BodyBytes);

        // At its own limit Kestrel hangs up, and a client that is still sending never sees why. Without it, the rest is discarded.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        if (context.Request.ContentLength > most)
        {
            throw TooLarge();
        }

        var reader = context.Request.BodyReader;
        var read = await reader.ReadAsync(context.RequestAborted);
        while (!read.IsCompleted && read.Buffer.Length <= most)
        {
            reader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            read = await reader.ReadAsync(context.RequestAborted);
        }

        var body = read.Buffer.Length <= most ? read.Buffer.ToArray() : null;
        reader.AdvanceTo(read.Buffer.End);
        return body is null ? throw TooLarge()
            : IsDeeperThan(body, limits.Nesting)
                ? throw new InvalidInputException(
                    "body", $"is nested too deeply; {LimitSettings.Cite(nameof(limits.Nesting), limits.Nesting)}")
            : body;

        RefusalException TooLarge() =>
            new(StatusCodes.Status413PayloadTooLarge, [new("body", $"has too many bytes; {LimitSettings.Cite(setting, most)}")]);
    }

    private static bool IsDeeperThan(ReadOnlySpan<byte> json, int most)
    {
        if (json.Count((byte)'{') + json.Count((byte)'[') <= most)
        {
            return false;
        }

        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = most + 1 });
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray && reader.CurrentDepth >= most)
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            // The parser that follows says what is malformed, and where.
        }

        return false;
    }
}
