using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Marks a route that reads its body. Any other route ignores a body, whatever its size.</summary>
internal class TakesBody
{
    public static bool IsMarked(HttpContext context) => context.GetEndpoint()?.Metadata.GetMetadata<TakesBody>() is not null;
}
