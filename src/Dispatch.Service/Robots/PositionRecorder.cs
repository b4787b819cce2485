using System.Diagnostics.CodeAnalysis;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Robots;

/// <summary>Commits a robot's position report, unless it is a heartbeat that changes nothing.</summary>
internal sealed class PositionRecorder(FleetStore store, FreshReads reads, FleetSettings settings, TimeProvider clock)
{
    /// <returns>The robot as it is after the report. A heartbeat that cannot be stored gets the last route, and no error.</returns>
    public async ValueTask<RobotRow> RecordAsync(string robot, PositionReport report)
    {
        var command = report.ToCommand(robot);

        // Another replica may have changed the robot, so a commit is only skipped on the strength of a fresh state.
        if (MaySkipCommit(command, store.State.FindRobot(robot)))
        {
            await reads.CatchUpAsync();
        }

        var stored = store.State.FindRobot(robot);
        if (MaySkipCommit(command, stored))
        {
            return stored;
        }

        try
        {
            var change = await store.ExecuteAsync(command);
            return change.State.Robots[robot];
        }
        catch (Exception failure) when (Database.IsFailure(failure) && stored is not null && command.IsOnlyAHeartbeatOf(stored))
        {
            return stored;
        }
    }

    private bool MaySkipCommit(ReportPosition command, [NotNullWhen(true)] RobotRow? stored)
    {
        if (stored is null || !command.IsOnlyAHeartbeatOf(stored))
        {
            return false;
        }

        // A heartbeat does not wait for a database that is away.
        return store.Health.IsAway || !settings.IsHeartbeatDue(stored.LastSeenAt, clock.GetUtcNow());
    }
}
