using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

/// <param name="Status"><c>returning</c> means cancelled while on board, and on its way back to the pickup.</param>
/// <param name="Robot">The robot that has it, or that carried it.</param>
/// <param name="Eta">When it is expected to be unloaded, or was; null while no route holds it.</param>
/// <param name="Late">Whether it was delivered after its deadline, or is expected to be.</param>
/// <param name="Waiting">Why it is not moving, if it is not.</param>
internal sealed record TaskView(
    string Id,
    TaskState Status,
    string Pickup,
    string Dropoff,
    int Load,
    Priority Priority,
    string? Robot,
    DateTimeOffset? Eta,
    DateTimeOffset Deadline,
    bool Late,
    WaitView? Waiting,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? ReadyAt,
    DateTimeOffset? PickedUpAt,
    DateTimeOffset? FinishedAt)
{
    public static TaskView Of(TaskRow task, FleetState state, DateTimeOffset now)
    {
        var robot = task.Robot is null ? null : state.Robots.GetValueOrDefault(task.Robot);
        var unloading = new StepAction(ActionType.Dropoff, task.Id);
        var eta = task.Status == TaskState.Delivered ? task.FinishedAt : robot?.Route.Steps.FirstOrDefault(step => step.Actions.Contains(unloading))?.Eta;
        var late = task.Status switch
        {
            TaskState.Delivered => eta > task.Deadline,
            TaskState.Cancelled or TaskState.Returning => false,
            _ => eta > task.Deadline || now > task.Deadline,
        };
        return new(
            task.Id, task.Status, task.Pickup, task.Dropoff, task.Load, task.Priority, task.Robot, eta, task.Deadline, late,
            WaitView.Of(task, robot, state, now), task.SubmittedAt, task.ReadyAt, task.PickedUpAt, task.FinishedAt);
    }
}
