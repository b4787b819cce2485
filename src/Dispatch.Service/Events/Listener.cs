using Dispatch.Service.Access;
using Dispatch.Service.Hosting;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Events;

/// <summary>What the reader of a stream may hear, and for how long: a stream outlives the check that let it in.</summary>
internal sealed class Listener(Caller caller, TypeFilter types, Func<bool> isAdmitted)
{
    private static readonly TimeSpan TokenRecheck = TimeSpan.FromMinutes(5);

    public bool IsAdmitted => isAdmitted();

    public static Listener Of(HttpRequest request, TypeFilter types, FleetStore store, DispatchSettings settings, TimeProvider clock)
    {
        var secret = request.Headers.Authorization.ToString().Split(' ', 2)[^1].Trim();
        var hash = KeyRow.HashOf(secret);
        var recheckAt = clock.GetUtcNow() + TokenRecheck;
        Func<bool> isAdmitted =
            secret == settings.AdminKey ? () => true
            : store.State.KeysByHash.ContainsKey(hash) ? () => store.State.KeysByHash.GetValueOrDefault(hash) is { RevokedAt: null }
            : () => clock.GetUtcNow() < recheckAt;
        return new(Caller.Current ?? throw new InvalidOperationException("The request has no caller."), types, isAdmitted);
    }

    public bool Hears(EventRow happening) =>
        types.Matches(happening) && (caller.Role != Role.Ward || (happening is { Task: not null, Ward: { } ward } && ward == caller.Subject));
}
