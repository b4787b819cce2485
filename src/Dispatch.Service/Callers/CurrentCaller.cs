using Dispatch.Fleet.Changes;

namespace Dispatch.Service.Callers;

/// <summary>The caller of the request that is being served. It follows the request across awaits, and into the store's queue.</summary>
internal static class CurrentCaller
{
    private static readonly AsyncLocal<Caller?> OfRequest = new();

    /// <summary>Null outside a request.</summary>
    public static Caller? Value
    {
        get => OfRequest.Value;
        set => OfRequest.Value = value;
    }
}
