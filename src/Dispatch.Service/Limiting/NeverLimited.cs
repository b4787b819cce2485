namespace Dispatch.Service.Limiting;

/// <summary>Marks a route outside the API that answers however many requests come without a key.</summary>
internal sealed class NeverLimited;
