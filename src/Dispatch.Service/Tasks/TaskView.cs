using Dispatch.Fleet;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;

namespace Dispatch.Service.Tasks;

/// <param name="Status"><c>returning</c> means cancelled while on board, and on its way back to the pickup.</param>
/// <param name="Robot">The robot that has it, or that carried it.</param>
/// <param name="Eta">When it is expected to be unloaded, or was; null while no route holds it.</param>
/// <param name="Late">Whether it was delivered after its deadline, or is expected to be.</param>
/// <param name="OnTimeProbability">
/// The chance that it is delivered by its deadline. Null unless a route is delivering it, and under the thesis's policies.
/// </param>
/// <param name="Waiting">Why it is not moving, if it is not.</param>
/// <param name="Assignment">Why it has its robot.</param>
/// <param name="Reassignments">How often it has gone from one robot to another.</param>
/// <param name="PinnedTo">The robot that staff have chosen for it.</param>
/// <param name="RelocatedTo">Where staff left the load after taking it off a robot.</param>
/// <param name="ToBeReturned">It was cancelled and then relocated, so it is fetched only to be brought back to its pickup.</param>
internal sealed record TaskView(
    string Id,
    TaskState Status,
    string Pickup,
    string Dropoff,
    int Load,
    Priority Priority,
    double LoadSeconds,
    double UnloadSeconds,
    string? Robot,
    DateTimeOffset? Eta,
    DateTimeOffset Deadline,
    bool Late,
    double? OnTimeProbability,
    WaitView? Waiting,
    AssignmentView? Assignment,
    int Reassignments,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? ReadyAt,
    DateTimeOffset? PickedUpAt,
    DateTimeOffset? FinishedAt,
    string? PinnedTo,
    string? RelocatedTo,
    bool ToBeReturned)
{
    public static TaskView Of(TaskRow task, FleetState state, DateTimeOffset now)
    {
        var robot = task.Robot is null ? null : state.Robots.GetValueOrDefault(task.Robot);
        var eta = state.EtaOf(task);
        var late = state.IsLate(task, now);
        return new(
            task.Id, task.Status, task.Pickup, task.Dropoff, task.Load, task.Priority, task.LoadSeconds, task.UnloadSeconds,
            task.Robot, eta, task.Deadline, late, eta is null ? null : OnTimeChance(task, robot, now),
            WaitView.Of(task, robot, state, now), AssignmentView.Of(task), task.Reassignments,
            task.SubmittedAt, task.ReadyAt, task.PickedUpAt, task.FinishedAt, task.PinnedTo, task.RelocatedTo, task.ToBeReturned);
    }

    /// <summary>A task as a command has left it.</summary>
    public static TaskView After(FleetChange change, string id) => Of(change.TaskOf(id), change.State, change.Now);

    private static double? OnTimeChance(TaskRow task, RobotRow? robot, DateTimeOffset now) =>
        task.Status is TaskState.Assigned or TaskState.Loaded && robot?.Route.OnTimeChances.TryGetValue(task.Id, out var chance) == true
            ? now > task.Deadline ? 0 : chance
            : null;
}
