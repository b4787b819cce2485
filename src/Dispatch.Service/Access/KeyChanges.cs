using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Access;

internal static class KeyChanges
{
    public static KeyRow AddKey(this Change change, KeyRequest request, string hash)
    {
        var id = request.Id ?? $"{ApiJson.NameOf(request.Role)}-{Guid.CreateVersion7(change.Now)}";
        InvalidInputException.ThrowIfAny([.. Ids.Check("id", id), .. CheckSubject(request)]);
        if (id is FirstKey.Id || id == Caller.ConfiguredAdmin.Name || change.State.FindKey(id) is not null)
        {
            throw new WrongStateException("id", $"'{id}' is taken; an id is never used twice, so that the audit trail stays clear");
        }

        change.Record(new("key.created") { Detail = $"{id}: {ApiJson.NameOf(request.Role)} {request.Subject}".TrimEnd() });
        return change.Put(new KeyRow(id, hash, change.Now) { Role = request.Role, Subject = request.Subject });
    }

    public static void RevokeKey(this Change change, string id)
    {
        var key = change.State.FindKey(id) ?? throw new NotFoundException("id", $"there is no key '{id}'");
        if (key.RevokedAt is null)
        {
            change.Put(key with { RevokedAt = change.Now });
            change.Record(new("key.revoked") { Detail = id });
        }
    }

    private static KeyRow? FindKey(this FleetState state, string id) => state.KeysByHash.Values.FirstOrDefault(key => key.Id == id);

    private static IEnumerable<InputFault> CheckSubject(KeyRequest request) => request switch
    {
        { Role: Role.Ward, Subject: null } => [new("subject", "is missing: name the ward that the key stands for")],
        { Role: Role.Ward or Role.Robot, Subject: { } subject } => Ids.Check("subject", subject),
        { Subject: not null } => [new("subject", "is only for a ward's or a robot's key")],
        _ => [],
    };
}
