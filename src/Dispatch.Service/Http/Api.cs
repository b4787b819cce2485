using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Http;

/// <summary>Says where the API is. Every request under its prefix needs a key.</summary>
internal static class Api
{
    public const string Prefix = "/api/v1";

    /// <summary>Whether the request is for the one answer that never ends.</summary>
    public static bool IsEventStream(HttpRequest request) => request.Path.StartsWithSegments($"{Prefix}/events");
}
