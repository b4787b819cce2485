using System.Collections.Concurrent;
using System.Text.Json;
using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles.Control;
using Dispatch.Service.Vehicles.Protocol;
using Dispatch.Service.Vehicles.Settings;

namespace Dispatch.Service.Vehicles;

/// <summary>Takes in vehicles' messages, gives each its turns, and hands back what is to be sent. It knows nothing of MQTT.</summary>
/// <remarks>
/// A message leaves only after the fenced commit that records it. So whichever replica leads next knows of all that may have been sent.
/// <see cref="WorkAsync"/> serves one caller at a time; the rest is safe from any thread.
/// </remarks>
internal sealed class Switchboard(
    FleetStore store, VehicleSettings settings, FleetSettings fleetSettings, VehicleMetrics metrics, VehicleLog log, TimeProvider clock)
{
    private readonly ConcurrentDictionary<VehicleName, Mailbox> mailboxes = [];
    private readonly ConcurrentDictionary<string, bool> due = [];

    /// <summary>Forgets what has been heard, since more may have been said while nobody listened.</summary>
    public void StartListening() => mailboxes.Clear();

    /// <returns>Whether the vehicle has just become due a turn.</returns>
    public bool Receive(string topic, ReadOnlySpan<byte> payload, bool isRetained)
    {
        if (settings.Topics.Parse(topic) is not var (name, subtopic))
        {
            return false;
        }

        var state = store.State;
        if (!state.VehicleIds.TryGetValue(name, out var id))
        {
            metrics.Count(MessageOutcome.UnknownVehicle);
            log.Unknown(name);
            return false;
        }

        try
        {
            if (Post(state, state.Vehicles[id], subtopic, payload, isRetained) is { } outcome)
            {
                metrics.Count(outcome);
            }

            return Wake(id);
        }
        catch (JsonException malformed)
        {
            metrics.Count(MessageOutcome.Malformed);
            log.Malformed(topic, malformed.Message);
            return false;
        }
    }

    /// <returns>Whether this is a vehicle, and was not yet due a turn.</returns>
    public bool Wake(string robot) => !due.ContainsKey(robot) && store.State.Vehicles.ContainsKey(robot) && due.TryAdd(robot, true);

    /// <summary>For what the passing of time brings: repeats, retries and blockages.</summary>
    public void WakeAll()
    {
        foreach (var id in store.State.VehicleIds.Values)
        {
            due[id] = true;
        }
    }

    /// <summary>Gives a turn to each vehicle that is due one. Their changes share a commit.</summary>
    /// <exception cref="DeposedException">This replica no longer leads.</exception>
    public async Task<List<Outgoing>> WorkAsync()
    {
        var ids = due.Keys.Order(StringComparer.Ordinal).Where(id => due.TryRemove(id, out _));
        return [.. (await Task.WhenAll(ids.Select(TakeTurnAsync))).SelectMany(messages => messages)];
    }

    private MessageOutcome? Post(FleetState fleet, VehicleRow vehicle, string subtopic, ReadOnlySpan<byte> payload, bool isRetained)
    {
        if (subtopic == Topics.Connection)
        {
            MailboxOf(vehicle).Put(Incoming.Read(payload, ProtocolJson.Default.ConnectionMessage, vehicle.Name()));
            return MessageOutcome.Applied;
        }

        // Nothing tells how old a retained state is.
        var state = Incoming.Read(payload, ProtocolJson.Default.StateMessage, vehicle.Name());
        var isAnyNews = vehicle.Session.Order is null && fleet.Robots.GetValueOrDefault(vehicle.Id) is not { Online: true };
        return isRetained
            ? MessageOutcome.Stale
            : MailboxOf(vehicle).Put(state, clock.GetUtcNow().ToStoredPrecision(), vehicle.Session.QuestionId, isAnyNews);
    }

    private Mailbox MailboxOf(VehicleRow vehicle) => mailboxes.GetOrAdd(
        vehicle.Name(), static (_, known) => new Mailbox(known.Session.Stamp, known.clock.GetUtcNow()), (vehicle.Session, clock));

    private async Task<IReadOnlyList<Outgoing>> TakeTurnAsync(string id)
    {
        var state = store.State;
        if (state.FindVehicle(id) is not { } vehicle || state.Graph is null)
        {
            return [];
        }

        var mailbox = MailboxOf(vehicle);
        var (mail, isNew) = mailbox.Read();
        try
        {
            // Most turns change nothing, which a rehearsal finds out without the database.
            var rehearsal = new FleetTransaction(state, new TransactionContext(fleetSettings, clock.GetUtcNow(), state.Head.Revision + 1));
            Play(rehearsal);
            var messages = rehearsal.Finish().Written.IsEmpty
                ? []
                : await store.WriteAsLeaderAsync(Play, vehicle.Session.Order?.Action?.Task is { } task ? [task] : []);
            if (messages is not null)
            {
                mailbox.MarkDone(mail);
            }

            return messages ?? [];
        }
        catch (Exception failure) when (failure is not DeposedException)
        {
            // The mail stays for the next turn. The store has reported a failing database already.
            if (!Database.IsFailure(failure))
            {
                log.Failed(id, failure);
            }

            return [];
        }
        finally
        {
            if (isNew)
            {
                metrics.Count(MessageOutcome.Applied);
            }
        }

        // If the vehicle's row has changed meanwhile, the task named to the store may be the wrong one. The next turn will do.
        IReadOnlyList<Outgoing>? Play(FleetTransaction fleet) => ReferenceEquals(fleet.State.FindVehicle(id), vehicle)
            ? Conductor.Play(new Turn(fleet, vehicle, mail, settings))
            : null;
    }
}
