using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Keys;

/// <summary>An admin has made an API key. If the same request left a key whose secret nobody saw, this secret replaces that one.</summary>
/// <param name="Hash">The hash of the key's secret.</param>
/// <param name="Subject">The ward or the robot that the key stands for.</param>
internal sealed record AddKey(string Id, string Hash, Role Role, string? Subject = null) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        InvalidInputException.ThrowIfAny([.. Ids.Check("id", Id), .. SubjectFaults()]);

        var earlier = draft.State.FindKey(Id);
        if (earlier is not null && RepeatsUnansweredRequestFor(earlier, draft.Now))
        {
            draft.Record(new EventRow("key.created") { Detail = $"{Id}: a new secret, since the first was never shown" });
            draft.Put(earlier with { Hash = Hash });
            return;
        }

        var isReserved = Id == KeyRow.FirstAdminId || Id == Caller.ConfiguredAdmin.Name;
        if (isReserved || earlier is not null)
        {
            const string Reason = "an id is never used twice, so that the audit trail stays clear";
            throw new WrongStateException("id", $"'{Id}' is taken; {Reason}. If its secret is lost, revoke it and choose another id");
        }

        draft.Record(new EventRow("key.created") { Detail = $"{Id}: {ApiNames.Of(Role)} {Subject}".TrimEnd() });
        draft.Put(new KeyRow(Id, Hash, draft.Now)
        {
            Role = Role,
            Subject = Subject,
            SecretReplaceableUntil = draft.Now + UnshownSecrets.TimeToRepeat,
        });
    }

    private bool RepeatsUnansweredRequestFor(KeyRow key, DateTimeOffset now) =>
        now < key.SecretReplaceableUntil && key.RevokedAt is null && key.Role == Role && key.Subject == Subject;

    private IEnumerable<InputFault> SubjectFaults()
    {
        if (Subject is null && Role == Role.Ward)
        {
            return [new InputFault("subject", "is missing: name the ward that the key stands for")];
        }

        if (Subject is null)
        {
            return [];
        }

        if (Role is not (Role.Ward or Role.Robot))
        {
            return [new InputFault("subject", "is only for a ward's or a robot's key")];
        }

        return Ids.Check("subject", Subject);
    }
}
