using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.State;

/// <summary>Finds API keys.</summary>
internal static class KeyQueries
{
    /// <summary>Finds a key by its id, also if it has been revoked.</summary>
    public static KeyRow? FindKey(this FleetState state, string id) => state.KeysById.GetValueOrDefault(id);
}
