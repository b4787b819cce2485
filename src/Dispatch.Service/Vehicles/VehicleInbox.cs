using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles;

/// <summary>Keeps one vehicle's latest messages. Each state is complete, so a newer one simply replaces an older.</summary>
/// <remarks>The MQTT client's thread puts messages in, while the loop that runs the vehicles' steps reads them.</remarks>
/// <param name="storedStamp">The number and time (the stamp) of the last state that any replica is known to have acted on.</param>
internal sealed class VehicleInbox(MessageStamp? storedStamp, DateTimeOffset listeningSince)
{
    private readonly Lock gate = new();
    private MessageStamp? newestStamp = storedStamp;
    private LatestMessages latest = new(HeardAt: listeningSince);
    private bool hasUnreadState;

    /// <param name="stateRequestId">The action id of the last request for the state, if that is still unanswered.</param>
    /// <param name="isOfflineAndIdle">The vehicle is offline and has no order, so that an old state can do no harm.</param>
    /// <returns>The outcome of this state if it is stale, or of the unread one that it replaces; otherwise null.</returns>
    public MessageOutcome? PutState(StateMessage state, DateTimeOffset now, string? stateRequestId, bool isOfflineAndIdle)
    {
        lock (gate)
        {
            var isNewer = newestStamp is null || state.Stamp.IsNewerThan(newestStamp.Value);
            if (!isNewer && !IsFromResetClock(state, now, stateRequestId, isOfflineAndIdle))
            {
                latest = latest with { NeedsFreshState = true };
                return MessageOutcome.Stale;
            }

            var replacesUnreadState = hasUnreadState;
            newestStamp = state.Stamp;
            latest = new LatestMessages(state, now, state.Version);
            hasUnreadState = true;
            return replacesUnreadState ? MessageOutcome.Superseded : null;
        }
    }

    /// <summary>
    /// The last to arrive counts, whatever its stamp. The message that the broker sends for a broken connection was stamped when that
    /// connection began.
    /// </summary>
    public void PutConnection(ConnectionMessage connection)
    {
        lock (gate)
        {
            // The state is kept, since it may tell of a pick that ended just before the connection did.
            var isOnline = connection.ConnectionState == ConnectionState.Online;
            latest = latest with { Version = connection.Version, NeedsFreshState = isOnline, IsDisconnected = !isOnline };
        }
    }

    /// <summary>Marks the state as read. The messages stay, since later steps need them too.</summary>
    public (LatestMessages Latest, bool IsStateNew) Read()
    {
        lock (gate)
        {
            var isStateNew = hasUnreadState;
            hasUnreadState = false;
            return (latest, isStateNew);
        }
    }

    /// <summary>Drops a disconnected vehicle's last state once it has been acted on, or it would bring the vehicle back online.</summary>
    public void MarkActedOn(LatestMessages actedOn)
    {
        lock (gate)
        {
            var nothingHasArrivedSince = ReferenceEquals(actedOn, latest);
            if (nothingHasArrivedSince && latest.IsDisconnected)
            {
                latest = latest with { State = null };
            }
        }
    }

    /// <summary>Whether a state with an old stamp is to be believed, as coming from a vehicle whose clock has been set back.</summary>
    private bool IsFromResetClock(StateMessage state, DateTimeOffset now, string? stateRequestId, bool isOfflineAndIdle)
    {
        var mayHaveBeenOvertaken = now - latest.HeardAt <= MessageTiming.MaxDelay;
        if (mayHaveBeenOvertaken)
        {
            return false;
        }

        var answersStateRequest = state.FindAction(stateRequestId) is not null;
        return answersStateRequest || isOfflineAndIdle;
    }
}
