using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Changes;

/// <summary>Who a request comes from.</summary>
/// <param name="Name">A key's id or a signed-in person's name, as the audit trail shows it.</param>
/// <param name="Subject">The robot or the ward that the caller's key stands for.</param>
internal sealed record Caller(string Name, Role Role, string? Subject = null)
{
    /// <summary>Whoever holds the admin key in the settings.</summary>
    public static Caller ConfiguredAdmin { get; } = new("admin", Role.Admin);

    /// <summary>Null unless the caller came with a stored key.</summary>
    public string? KeyHash { get; init; }

    /// <summary>The caller's ward if it has a ward's key, and so sees only that ward's tasks; otherwise null.</summary>
    public string? OwnWard => Role == Role.Ward ? Subject : null;

    /// <summary>A ward sees only its own tasks.</summary>
    public bool MaySee(TaskRow task) => Role != Role.Ward || task.Ward == Subject;

    public bool HasRevokedKey(FleetState state) =>
        KeyHash is not null && state.KeysByHash.GetValueOrDefault(KeyHash) is not { RevokedAt: null };
}
