using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Access;
using Dispatch.Service.Hosting;
using Dispatch.Service.Http;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

internal static class TaskSubmission
{
    /// <summary>Stores a new task, or finds the one that the same request made before.</summary>
    public static (TaskRow Task, bool IsNew) SubmitTask(this Change change, TaskRequest request, DispatchSettings settings)
    {
        if (request.Id is not null && change.FindTask(request.Id) is { } existing)
        {
            return change.Clash(existing, request) is { } cause ? throw new WrongStateException("id", cause) : (existing, false);
        }

        var graph = change.State.RequireGraph();
        InvalidInputException.ThrowIfAny(Check(request, graph));
        var id = request.Id ?? Guid.CreateVersion7(change.Now).ToString();
        var task = new TaskRow(id, request.Pickup, request.Dropoff, request.Load, request.Priority)
        {
            Number = change.NextNumber(),
            SubmittedAt = change.Now,
            Ward = change.Caller.OwnWard(),
            ReadyAt = request.ReadyAt,
            DeadlineStated = request.Deadline is not null,
            LoadSeconds = request.LoadSeconds ?? settings.LoadSeconds,
            LoadSecondsStated = request.LoadSeconds is not null,
            UnloadSeconds = request.UnloadSeconds ?? settings.UnloadSeconds,
            UnloadSecondsStated = request.UnloadSeconds is not null,
        };
        task = change.Put(task with
        {
            Deadline = request.Deadline
            ?? Instants.FromSeconds(task.ReleasedAt().ToSeconds() + graph.DefaultDeadlineSeconds)
        });
        change.Record(new("task.queued") { Task = id, Node = task.Pickup });
        change.RequestPlan();
        return (task, true);
    }

    /// <summary>Why the request is not a repeat of the task that has its id, or null if it is one.</summary>
    public static string? Clash(this Change change, TaskRow existing, TaskRequest request) =>
        !change.Caller.MaySee(existing) ? "is taken: choose another"
        : Differences(TaskRequest.Of(existing), request) is { Count: > 0 } fields
            ? $"task '{request.Id}' already exists with another {string.Join(" and ", fields)}"
        : null;

    public static List<InputFault> Check(TaskRequest request, SiteGraph graph)
    {
        List<InputFault> faults = [.. graph.CheckNode("pickup", request.Pickup), .. graph.CheckNode("dropoff", request.Dropoff)];
        if (faults.Count == 0 && request.Pickup == request.Dropoff)
        {
            faults.Add(new("dropoff", "is the same node as the pickup"));
        }
        else if (faults.Count == 0 && !graph.Connects(graph.NodeIndex[request.Pickup], graph.NodeIndex[request.Dropoff]))
        {
            faults.Add(new("dropoff", $"no path leads from '{request.Pickup}' to '{request.Dropoff}', even with nothing blocked"));
        }

        if (request.Deadline < request.ReadyAt)
        {
            faults.Add(new("deadline", "is before readyAt"));
        }

        return request.Id is null ? faults : [.. Ids.Check("id", request.Id), .. faults];
    }

    private static List<string> Differences(TaskRequest first, TaskRequest second)
    {
        (string Field, bool Same)[] fields =
        [
            ("pickup", first.Pickup == second.Pickup),
            ("dropoff", first.Dropoff == second.Dropoff),
            ("load", first.Load == second.Load),
            ("priority", first.Priority == second.Priority),
            ("readyAt", first.ReadyAt == second.ReadyAt),
            ("deadline", first.Deadline == second.Deadline),
            ("loadSeconds", first.LoadSeconds == second.LoadSeconds),
            ("unloadSeconds", first.UnloadSeconds == second.UnloadSeconds),
        ];
        return [.. fields.Where(field => !field.Same).Select(field => field.Field)];
    }
}
