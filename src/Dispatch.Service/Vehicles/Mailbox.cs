using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles;

/// <summary>The latest that one vehicle has said. Each state says everything, so an older one is of no use.</summary>
/// <remarks>The broker's thread puts, and the switchboard's takes.</remarks>
internal sealed class Mailbox(MessageStamp? stored, DateTimeOffset openedAt)
{
    private readonly Lock gate = new();
    private MessageStamp? newest = stored;
    private Mail mail = new(HeardAt: openedAt);
    private bool isStateUnread;

    /// <param name="questionId">The request by which a vehicle whose clock has been reset shows that its state is fresh.</param>
    /// <param name="isAnyNews">Nothing is at stake, so any state will do.</param>
    /// <returns>The outcome of this state or of the one that it replaces, if that is now known.</returns>
    public MessageOutcome? Put(StateMessage state, DateTimeOffset now, string? questionId, bool isAnyNews)
    {
        lock (gate)
        {
            // Until every state that the newest overtook must have arrived, an older stamp is no sign of a reset clock.
            var isFresh = newest is not { } last || state.Stamp.Follows(last)
                || (now - mail.HeardAt > Turn.LongestDelay && (isAnyNews || state.StatusOf(questionId) is not null));
            if (!isFresh)
            {
                mail = mail with { WantsState = true };
                return MessageOutcome.Stale;
            }

            var replaced = isStateUnread;
            (newest, mail, isStateUnread) = (state.Stamp, new Mail(state, now, state.Version), true);
            return replaced ? MessageOutcome.Superseded : null;
        }
    }

    /// <summary>A last will is as old as the connection, so these go by the order of arrival alone.</summary>
    public void Put(ConnectionMessage connection)
    {
        lock (gate)
        {
            // A pick that ended just before the connection did is still to be heard of.
            var isOnline = connection.ConnectionState == ConnectionState.Online;
            mail = mail with { Version = connection.Version, WantsState = isOnline, IsDisconnected = !isOnline };
        }
    }

    /// <summary>The mail stays, since later turns need it too.</summary>
    public (Mail Mail, bool IsNew) Read()
    {
        lock (gate)
        {
            var wasUnread = isStateUnread;
            isStateUnread = false;
            return (mail, wasUnread);
        }
    }

    /// <summary>A disconnected vehicle's last state is acted on once, and must not then bring it back online.</summary>
    public void MarkDone(Mail done)
    {
        lock (gate)
        {
            mail = ReferenceEquals(done, mail) && done.IsDisconnected ? mail with { State = null } : mail;
        }
    }
}
