using System.Collections.Concurrent;
using System.Text.Json;
using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles.Control;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;
using Dispatch.Service.Vehicles.Settings;

namespace Dispatch.Service.Vehicles;

/// <summary>Puts each message in its vehicle's inbox, runs the vehicles' steps, and returns what to send. It knows no MQTT.</summary>
/// <remarks>
/// A message is returned only after the commit that records it, which only the leader can make. So whichever replica leads next knows
/// of all that may have been sent. <see cref="RunDueStepsAsync"/> serves one caller at a time; the rest is safe from any thread.
/// </remarks>
internal sealed class VehicleMessageRouter(
    FleetStore store, VehicleSettings settings, FleetSettings fleetSettings, VehicleMetrics metrics, VehicleLog log, TimeProvider clock)
{
    private readonly ConcurrentDictionary<VehicleName, VehicleInbox> inboxes = [];

    // The ids of the vehicles that are due a step. This is a set: the values mean nothing.
    private readonly ConcurrentDictionary<string, bool> dueIds = [];

    /// <summary>For a new connection to the broker. What was heard before is out of date, since messages may have been missed.</summary>
    public void ClearInboxes() => inboxes.Clear();

    /// <returns>Whether the message has made its vehicle due a step.</returns>
    public bool Receive(string topic, ReadOnlySpan<byte> payload, bool isRetained)
    {
        if (settings.Topics.Parse(topic) is not { } source)
        {
            return false;
        }

        var fleet = store.State;
        if (!fleet.VehicleIds.TryGetValue(source.Sender, out var id))
        {
            metrics.CountReceived(MessageOutcome.UnknownVehicle);
            log.WarnOfUnknownVehicle(source.Sender);
            return false;
        }

        try
        {
            if (source.Subtopic == Topics.Connection)
            {
                ReceiveConnection(fleet.Vehicles[id], payload);
            }
            else
            {
                ReceiveState(fleet, fleet.Vehicles[id], payload, isRetained);
            }

            return MarkDue(id);
        }
        catch (JsonException malformed)
        {
            metrics.CountReceived(MessageOutcome.Malformed);
            log.WarnOfMalformedMessage(topic, malformed.Message);
            return false;
        }
    }

    /// <returns>Whether the robot is a vehicle, and was not yet due a step.</returns>
    public bool MarkDue(string robot)
    {
        if (dueIds.ContainsKey(robot) || !store.State.Vehicles.ContainsKey(robot))
        {
            return false;
        }

        return dueIds.TryAdd(robot, true);
    }

    /// <summary>Makes every vehicle due a step, for what only the passing of time brings: repeats, retries and blockages.</summary>
    public void MarkAllDue()
    {
        foreach (var id in store.State.VehicleIds.Values)
        {
            dueIds[id] = true;
        }
    }

    /// <summary>Runs a step for each vehicle that is due one. The steps start together, so that their changes share a commit.</summary>
    /// <exception cref="DeposedException">This replica no longer leads.</exception>
    public async Task<List<OutgoingMessage>> RunDueStepsAsync()
    {
        List<Task<IReadOnlyList<OutgoingMessage>>> steps = [];
        foreach (var id in dueIds.Keys.Order(StringComparer.Ordinal))
        {
            if (dueIds.TryRemove(id, out _))
            {
                steps.Add(RunStepAsync(id));
            }
        }

        var messagesOfSteps = await Task.WhenAll(steps);
        return [.. messagesOfSteps.SelectMany(messages => messages)];
    }

    private void ReceiveConnection(VehicleRow vehicle, ReadOnlySpan<byte> payload)
    {
        InboxOf(vehicle).PutConnection(MessageReader.ReadConnection(payload, vehicle.Name()));
        metrics.CountReceived(MessageOutcome.Applied);
    }

    private void ReceiveState(FleetState fleet, VehicleRow vehicle, ReadOnlySpan<byte> payload, bool isRetained)
    {
        var state = MessageReader.ReadState(payload, vehicle.Name());
        if (isRetained)
        {
            // The broker may have kept this state for any length of time.
            metrics.CountReceived(MessageOutcome.Stale);
            return;
        }

        var isOnline = fleet.FindRobot(vehicle.Id) is { Online: true };
        var isOfflineAndIdle = !isOnline && vehicle.Session.Order is null;
        var inbox = InboxOf(vehicle);
        var now = clock.GetUtcNow().ToStoredPrecision();
        var outcome = inbox.PutState(state, now, vehicle.Session.StateRequestId, isOfflineAndIdle);
        if (outcome is not null)
        {
            metrics.CountReceived(outcome.Value);
        }
    }

    private VehicleInbox InboxOf(VehicleRow vehicle)
    {
        if (inboxes.TryGetValue(vehicle.Name(), out var inbox))
        {
            return inbox;
        }

        return inboxes.GetOrAdd(vehicle.Name(), new VehicleInbox(vehicle.Session.Stamp, clock.GetUtcNow()));
    }

    private async Task<IReadOnlyList<OutgoingMessage>> RunStepAsync(string id)
    {
        var fleet = store.State;
        if (fleet.FindVehicle(id) is not { } vehicle || fleet.Graph is null)
        {
            return [];
        }

        var inbox = InboxOf(vehicle);
        var (latest, isStateNew) = inbox.Read();
        try
        {
            IReadOnlyList<OutgoingMessage>? messages = [];
            if (WouldChangeAnything(fleet, vehicle, latest))
            {
                messages = await CommitStepAsync(vehicle, latest);
            }

            if (messages is null)
            {
                return [];
            }

            inbox.MarkActedOn(latest);
            return messages;
        }
        catch (Exception failure) when (failure is not DeposedException)
        {
            // The inbox keeps its messages for the next step. The store has logged a failing database already.
            if (!Database.IsFailure(failure))
            {
                log.ReportFailedStep(id, failure);
            }

            return [];
        }
        finally
        {
            if (isStateNew)
            {
                metrics.CountReceived(MessageOutcome.Applied);
            }
        }
    }

    /// <summary>Most steps change nothing. A dry run in memory finds that out without the database.</summary>
    private bool WouldChangeAnything(FleetState fleet, VehicleRow vehicle, LatestMessages latest)
    {
        var context = new TransactionContext(fleetSettings, clock.GetUtcNow(), fleet.Head.Revision + 1);
        var dryRun = new FleetTransaction(fleet, context);
        VehicleController.Run(new VehicleStep(dryRun, vehicle, latest, settings));
        return !dryRun.Finish().Written.IsEmpty;
    }

    /// <returns>The messages to send; null if the vehicle's row has changed meanwhile, which leaves the work to the next step.</returns>
    private Task<IReadOnlyList<OutgoingMessage>?> CommitStepAsync(VehicleRow vehicle, LatestMessages latest)
    {
        // The order's task may be finished, and the store loads a finished task only if it is named beforehand.
        var orderTask = vehicle.Session.Order?.Action?.Task;
        return store.WriteAsLeaderAsync(RunIfRowIsUnchanged, orderTask is null ? [] : [orderTask]);

        // A changed row may hold an order for another task than the one that was loaded.
        IReadOnlyList<OutgoingMessage>? RunIfRowIsUnchanged(FleetTransaction transaction)
        {
            if (!ReferenceEquals(transaction.State.FindVehicle(vehicle.Id), vehicle))
            {
                return null;
            }

            return VehicleController.Run(new VehicleStep(transaction, vehicle, latest, settings));
        }
    }
}
