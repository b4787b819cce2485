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
    public static AssignmentView? Of(TaskRow task)
    {
        if (task.Assignment is not { } assignment || assignment.Robot != task.Robot)
        {
            return null;
        }

        var move = assignment.Previous is null ? "" : $" Robot '{assignment.Previous}' had it before.";
        return new(
            ApiNames.Of(assignment.Cause), Explain(assignment) + move, assignment.Previous, assignment.RunnerUp,
            assignment.RunnerUp is null ? null : assignment.SecondsLater);
    }

    private static string Explain(Assignment assignment)
    {
        var (robot, cause, other, later, _) = assignment;
        return cause switch
        {
            AssignmentCause.ReportedPickup => $"Robot '{robot}' reported the pickup.",
            AssignmentCause.Pinned => $"Staff chose robot '{robot}'.",
            AssignmentCause.OnlyRobot => $"Robot '{robot}' was the only one that could take it.",
            AssignmentCause.Planned => $"Robot '{robot}' had it in the best plan found for the fleet as a whole.",
            _ when later > 0 => $"Robot '{robot}' was expected to deliver it {later:0} s sooner than the next best, '{other}'.",
            _ when later < 0 =>
                $"Robot '{robot}' held up other tasks less than '{other}', which could have delivered it {-later:0} s sooner.",
            _ => $"Robot '{robot}' was expected to deliver it as soon as the next best, '{other}'.",
        };
    }
}
