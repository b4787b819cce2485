using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Faults;

/// <summary>What staff do after a fail-over: they look where each load is, and tell the service what it has forgotten.</summary>
/// <remarks>Each load is checked until the service is right about it once. From then on, the service is on its own again.</remarks>
internal sealed class LoadAudit(Database database, PhysicalLoads loads)
{
    private readonly SortedSet<string> toCheck = new(StringComparer.Ordinal);

    public bool IsDone => toCheck.Count == 0;

    public void Begin(IEnumerable<string> tasks) => toCheck.UnionWith(tasks);

    /// <summary>
    /// The one case without a fail-over. A robot has been sent back for a load that staff took off it and has reached it, when a repeat of
    /// its first pickup arrives. Nothing tells that repeat from a second pickup.
    /// </summary>
    public void BeginForRepeatedPickups(FleetState page)
    {
        foreach (var task in page.OpenTasks.Values.Where(task => task.Progress.IsOnBoard))
        {
            var wasSentBack = task.Assignment.Cause != AssignmentCause.ReportedPickup && task.Assignment.TakenOff.Contains(task.Robot);
            if (wasSentBack && loads.NodeOf(task.Id) == task.RelocatedTo)
            {
                toCheck.Add(task.Id);
            }
        }
    }

    /// <param name="send">Has the service execute a command at once.</param>
    public async Task ActAsync(Func<ICommand, Task> send)
    {
        foreach (var id in toCheck.Where(id => !loads.Unreported.Contains(id)).ToList())
        {
            // A task that is missing has yet to be sent again by its ward.
            if (Find(id) is not { } task)
            {
                continue;
            }

            if (IsWhereBelieved(task))
            {
                toCheck.Remove(id);
            }
            else if (CorrectionFor(task) is { } correction)
            {
                await send(correction);
            }
            else
            {
                loads.MoveByHand(id, BelievedNode(task) ?? task.Pickup);
            }
        }
    }

    /// <returns>Null if the load is believed to be on a robot.</returns>
    private static string BelievedNode(TaskRow task) => task.Status switch
    {
        TaskState.Queued or TaskState.Assigned => task.RelocatedTo ?? task.Pickup,
        TaskState.Delivered => task.Dropoff,
        TaskState.Cancelled => task.Pickup,
        _ => null,
    };

    private bool IsWhereBelieved(TaskRow task) =>
        task.Progress.IsOnBoard ? loads.CarrierOf(task.Id) == task.Robot : loads.NodeOf(task.Id) == BelievedNode(task);

    /// <returns>Null if no request says what is the case, so that the load has to be carried to where the service expects it.</returns>
    private ICommand CorrectionFor(TaskRow task)
    {
        var node = loads.NodeOf(task.Id);
        if (task.Progress.IsFinished)
        {
            return null;
        }

        if (node is null)
        {
            var isFirstPickup = task.Progress.AwaitsPickup && task.RelocatedTo is null;
            return isFirstPickup ? new ConfirmPickup(task.Id, loads.CarrierOf(task.Id)) : null;
        }

        if (node == task.Dropoff)
        {
            return new DeliverByHand(task.Id);
        }

        return task.Progress.IsOnBoard ? new RelocateLoad(task.Id, node, task.Robot) : null;
    }

    private TaskRow Find(string id)
    {
        using var db = database.Open();
        return db.Tasks.Find(id);
    }
}
