using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Tasks;

/// <summary>Why a task has its robot, as things stood when it was given to it.</summary>
/// <param name="Reason">
/// For programs: <c>bestRobot</c>, <c>onlyRobot</c>, <c>planned</c>, <c>pinned</c> or <c>reportedPickup</c>. More may be added.
/// </param>
/// <param name="Message">For people.</param>
/// <param name="PreviousRobot">The robot that had it before.</param>
/// <param name="RunnerUp">The best of the other robots.</param>
/// <param name="RunnerUpSecondsLater">
/// How much later that one would have delivered it. If negative, it would have held up other tasks more.
/// </param>
internal sealed record AssignmentView(string Reason, string Message, string? PreviousRobot, string? RunnerUp, double? RunnerUpSecondsLater)
{
    /// <returns>Null unless the task still has the robot that it was last assigned to.</returns>
    public static AssignmentView? Of(TaskRow task)
    {
        var assignment = task.Assignment;
        if (assignment is null || assignment.Robot != task.Robot)
        {
            return null;
        }

        var message = Explain(assignment);
        if (assignment.Previous is not null)
        {
            message += $" Robot '{assignment.Previous}' had it before.";
        }

        double? secondsLater = assignment.RunnerUp is null ? null : assignment.SecondsLater;
        return new AssignmentView(ApiNames.Of(assignment.Cause), message, assignment.Previous, assignment.RunnerUp, secondsLater);
    }

    private static string Explain(Assignment assignment) => assignment.Cause switch
    {
        AssignmentCause.ReportedPickup => $"Robot '{assignment.Robot}' reported the pickup.",
        AssignmentCause.Pinned => $"Staff chose robot '{assignment.Robot}'.",
        AssignmentCause.OnlyRobot => $"Robot '{assignment.Robot}' was the only one that could take it.",
        AssignmentCause.Planned => $"Robot '{assignment.Robot}' had it in the best plan found for the fleet as a whole.",
        _ => CompareWithRunnerUp(assignment.Robot, assignment.RunnerUp, assignment.SecondsLater),
    };

    private static string CompareWithRunnerUp(string robot, string? runnerUp, double secondsLater) => secondsLater switch
    {
        > 0 => $"Robot '{robot}' was expected to deliver it {secondsLater:0} s sooner than the next best, '{runnerUp}'.",
        < 0 => $"Robot '{robot}' held up other tasks less than '{runnerUp}', which could have delivered it {-secondsLater:0} s sooner.",
        _ => $"Robot '{robot}' was expected to deliver it as soon as the next best, '{runnerUp}'.",
    };
}
