using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;
using Dispatch.Service.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Dispatch.Service.Tasks;

/// <summary>The query parameters that narrow a list of tasks.</summary>
/// <param name="Status">One or more of queued, assigned, loaded, delivered, returning and cancelled, with commas between.</param>
/// <param name="Priority">One or more of routine, urgent and stat, with commas between.</param>
/// <param name="Robot">The robot that has the task, or that carried it.</param>
/// <param name="Pickup">A node.</param>
/// <param name="Dropoff">A node.</param>
/// <param name="Since">Submitted at or after this time, which needs an offset.</param>
internal readonly record struct TaskFilter(
    [FromQuery(Name = "status")] string? Status,
    [FromQuery(Name = "priority")] string? Priority,
    [FromQuery(Name = "robot")] string? Robot,
    [FromQuery(Name = "pickup")] string? Pickup,
    [FromQuery(Name = "dropoff")] string? Dropoff,
    [FromQuery(Name = "since")] string? Since)
{
    public IQueryable<TaskRow> Apply(IQueryable<TaskRow> tasks)
    {
        var statuses = Query.Choices<TaskState>("status", Status);
        var priorities = Query.Choices<Priority>("priority", Priority);
        var since = Query.Time("since", Since);

        // A lambda cannot use a struct's own properties.
        var robot = Robot;
        var pickup = Pickup;
        var dropoff = Dropoff;
        return tasks
            .WhereGiven(statuses, task => statuses!.Contains(task.Status))
            .WhereGiven(priorities, task => priorities!.Contains(task.Priority))
            .WhereGiven(robot, task => task.Robot == robot)
            .WhereGiven(pickup, task => task.Pickup == pickup)
            .WhereGiven(dropoff, task => task.Dropoff == dropoff)
            .WhereGiven(since, task => task.SubmittedAt >= since);
    }
}
