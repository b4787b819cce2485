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
    /// <returns>The robot as it is after the report.</returns>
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

        var change = await store.ExecuteAsync(command);
        return change.State.Robots[robot];
    }

    private bool MaySkipCommit(ReportPosition command, [NotNullWhen(true)] RobotRow? stored)
    {
        if (stored is null || !command.IsOnlyAHeartbeatOf(stored))
        {
            return false;
        }

        // While the database fails, a heartbeat is answered with the last route and not with an error.
        return store.IsFailing || !settings.IsHeartbeatDue(stored.LastSeenAt, clock.GetUtcNow());
    }
}
