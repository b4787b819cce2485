using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A delivery has been ordered. The same order again changes nothing, and another order with the same id is refused.</summary>
internal sealed record SubmitTask(string TaskId, string Pickup, string Dropoff) : ICommand
{
    public int Load { get; init; } = 1;

    public Priority Priority { get; init; } = Priority.Routine;

    /// <summary>The earliest pickup; now by default.</summary>
    public DateTimeOffset? ReadyAt { get; init; }

    /// <summary>By default, the site's default time after the load is ready.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>By default, as in the settings.</summary>
    public double? LoadSeconds { get; init; }

    /// <summary>By default, as in the settings.</summary>
    public double? UnloadSeconds { get; init; }

    /// <summary>The task is from a scenario file, which has been checked by its own rules. Those allow any id and any two nodes.</summary>
    public bool IsFromScenario { get; init; }

    /// <summary>Does the slow work that a site's first task needs, so that applying it holds up no other write.</summary>
    public static void Prepare(FleetState state) => _ = state.Graph?.DefaultDeadlineSeconds;

    public void Apply(FleetDraft draft)
    {
        if (draft.FindTask(TaskId) is { } existing)
        {
            if (ClashWith(existing, draft.Caller) is { } clash)
            {
                throw new WrongStateException([clash]);
            }

            return;
        }

        var graph = draft.State.RequireGraph();
        if (!IsFromScenario)
        {
            InvalidInputException.ThrowIfAny(FaultsOn(graph));
        }

        var task = new TaskRow(TaskId, Pickup, Dropoff, Load, Priority)
        {
            Number = draft.NextNumber(),
            SubmittedAt = draft.Now,
            Ward = draft.Caller?.OwnWard,
            ReadyAt = ReadyAt,
            DeadlineStated = Deadline is not null,
            LoadSeconds = LoadSeconds ?? draft.Settings.LoadSeconds,
            LoadSecondsStated = LoadSeconds is not null,
            UnloadSeconds = UnloadSeconds ?? draft.Settings.UnloadSeconds,
            UnloadSecondsStated = UnloadSeconds is not null,
        };
        var deadline = Deadline ?? Instants.FromSeconds(task.ReleasedAt().ToSeconds() + graph.DefaultDeadlineSeconds);
        draft.Put(task with { Deadline = deadline });
        draft.Record(new EventRow("task.queued") { Task = TaskId, Node = Pickup });
    }

    /// <summary>Why this order is not a repeat of the task that has its id; null if it is a repeat.</summary>
    public InputFault? ClashWith(TaskRow existing, Caller? caller)
    {
        if (caller is not null && !caller.MaySee(existing))
        {
            return new InputFault("id", "is taken: choose another");
        }

        var fields = FieldsThatDifferFrom(existing);
        if (fields.Count == 0)
        {
            return null;
        }

        return new InputFault("id", $"task '{TaskId}' already exists with another {string.Join(" and ", fields)}");
    }

    /// <summary>All that keeps this order from becoming a new task on a site.</summary>
    public List<InputFault> FaultsOn(SiteGraph graph)
    {
        List<InputFault> faults = [.. Ids.Check("id", TaskId), .. PlaceFaultsOn(graph)];
        if (Deadline < ReadyAt)
        {
            faults.Add(new InputFault("deadline", "is before readyAt"));
        }

        return faults;
    }

    private List<InputFault> PlaceFaultsOn(SiteGraph graph)
    {
        List<InputFault> unknownNodes = [.. graph.CheckNode("pickup", Pickup), .. graph.CheckNode("dropoff", Dropoff)];
        if (unknownNodes.Count > 0)
        {
            return unknownNodes;
        }

        if (Pickup == Dropoff)
        {
            return [new InputFault("dropoff", "is the same node as the pickup")];
        }

        if (!graph.Connects(Pickup, Dropoff))
        {
            return [new InputFault("dropoff", $"no path leads from '{Pickup}' to '{Dropoff}', even with nothing blocked")];
        }

        return [];
    }

    private List<string> FieldsThatDifferFrom(TaskRow task)
    {
        (string Name, bool IsSame)[] fields =
        [
            ("pickup", Pickup == task.Pickup),
            ("dropoff", Dropoff == task.Dropoff),
            ("load", Load == task.Load),
            ("priority", Priority == task.Priority),
            ("readyAt", ReadyAt == task.ReadyAt),
            ("deadline", Deadline == IfStated(task.Deadline, task.DeadlineStated)),
            ("loadSeconds", LoadSeconds == IfStated(task.LoadSeconds, task.LoadSecondsStated)),
            ("unloadSeconds", UnloadSeconds == IfStated(task.UnloadSeconds, task.UnloadSecondsStated)),
        ];
        return [.. fields.Where(field => !field.IsSame).Select(field => field.Name)];
    }

    /// <summary>The value as the first order gave it; null if that order left it to the default.</summary>
    private static T? IfStated<T>(T value, bool wasStated)
        where T : struct => wasStated ? value : null;
}
