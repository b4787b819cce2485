using Dispatch.Service.Vehicles.Control;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles;

/// <summary>The latest that one vehicle has said. Each state says everything, so an older one is of no use.</summary>
/// <remarks>The broker's thread puts, and the switchboard's takes.</remarks>
internal sealed class Mailbox(Stamp? stored)
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(30);

    private readonly Lock gate = new();
    private Stamp? newest = stored;
    private Mail mail = new();
    private bool isStateUnread;

    /// <param name="questionId">The first state to answer this request is fresh, even from a vehicle whose clock has been reset.</param>
    /// <param name="isAnyNews">Nothing is at stake, so any state will do.</param>
    /// <returns>The outcome of this state or of the one that it replaces, if that is now known.</returns>
    public MessageOutcome? Put(StateMessage state, DateTimeOffset now, string? questionId, bool isAnyNews)
    {
        lock (gate)
        {
            if (newest is { } last && !state.Stamp.Follows(last) && !(isAnyNews && (mail.State is null || now - mail.HeardAt > LongestDelay))
                && (state.StatusOf(questionId) is null || mail.State?.StatusOf(questionId) is not null))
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

    public Mail Peek()
    {
        lock (gate)
        {
            return mail;
        }
    }

    /// <summary>Notes that some mail has been acted on, and what it changed committed.</summary>
    /// <returns>Whether its state was new.</returns>
    public bool MarkRead(Mail read)
    {
        lock (gate)
        {
            var wasUnread = isStateUnread && ReferenceEquals(read.State, mail.State);
            isStateUnread &= !wasUnread;
            mail = ReferenceEquals(read, mail) && read.IsDisconnected ? mail with { State = null } : mail;
            return wasUnread;
        }
    }
}
