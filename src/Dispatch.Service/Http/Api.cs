namespace Dispatch.Service.Http;

/// <summary>Says where the API is. Every request under its prefix needs a key.</summary>
internal static class Api
{
    public const string Prefix = "/api/v1";
}
