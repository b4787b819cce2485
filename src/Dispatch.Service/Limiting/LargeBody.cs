using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Marks a route whose body is a file, which may be as large as a site.</summary>
internal sealed class LargeBody : TakesBody
{
    public static bool IsAllowed(HttpContext context) => context.GetEndpoint()?.Metadata.GetMetadata<LargeBody>() is not null;
}
