using Dispatch.Fleet;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;

namespace Dispatch.Service.Tasks;

/// <param name="Status"><c>returning</c> means cancelled while on board, and on its way back to the pickup.</param>
/// <param name="Robot">The robot that has it, or that carried it.</param>
/// <param name="Eta">When it is expected to be unloaded, or was; null while no route holds it, unless it waits for a closure.</param>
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
        var robot = task.Robot is null ? null : state.FindRobot(task.Robot);
        var eta = state.EtaOf(task);
        return new TaskView(
            Id: task.Id,
            Status: task.Status,
            Pickup: task.Pickup,
            Dropoff: task.Dropoff,
            Load: task.Load,
            Priority: task.Priority,
            LoadSeconds: task.LoadSeconds,
            UnloadSeconds: task.UnloadSeconds,
            Robot: task.Robot,
            Eta: eta,
            Deadline: task.Deadline,
            Late: state.IsLate(task, now),
            OnTimeProbability: OnTimeChance(task, robot, eta, now),
            Waiting: WaitReasons.Find(task, robot, state, now),
            Assignment: AssignmentView.Of(task),
            Reassignments: task.Reassignments,
            SubmittedAt: task.SubmittedAt,
            ReadyAt: task.ReadyAt,
            PickedUpAt: task.PickedUpAt,
            FinishedAt: task.FinishedAt,
            PinnedTo: task.PinnedTo,
            RelocatedTo: task.RelocatedTo,
            ToBeReturned: task.ToBeReturned);
    }

    /// <summary>A task as a command has left it.</summary>
    public static TaskView After(FleetChange change, string id) => Of(change.TaskOf(id), change.State, change.Now);

    private static double? OnTimeChance(TaskRow task, RobotRow? robot, DateTimeOffset? eta, DateTimeOffset now)
    {
        var isBeingDelivered = eta is not null && (task.Status is TaskState.Assigned or TaskState.Loaded);
        if (!isBeingDelivered || robot is null)
        {
            return null;
        }

        if (!robot.Route.OnTimeChances.TryGetValue(task.Id, out var plannedChance))
        {
            return null;
        }

        // The plan may have been made before the deadline passed.
        return now > task.Deadline ? 0 : plannedChance;
    }
}
