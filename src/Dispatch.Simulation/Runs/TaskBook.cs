using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.Dispatchers;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Runs;

/// <summary>
/// Makes each of a scenario's tasks appear (releases it) at its time, and scores it by when its load really arrives in the simulated world,
/// whatever the dispatcher believes.
/// </summary>
internal sealed class TaskBook(SimulatedWorld world, IReadOnlyList<ScenarioTask> tasks)
{
    private readonly Queue<ScenarioTask> unreleased = new(tasks.OrderBy(task => task.Release));
    private readonly Dictionary<string, Delivery> open = [];
    private readonly ClearTrips trips = new(world.Site);

    /// <summary>The score of the tasks delivered so far.</summary>
    public Score Score { get; private set; }

    /// <summary>When a task was last released, picked up or delivered.</summary>
    public double LastProgressSeconds { get; private set; }

    public double NextReleaseSeconds => unreleased.TryPeek(out var next) ? next.Release : double.PositiveInfinity;

    public bool AreAllDelivered => open.Count == 0 && unreleased.Count == 0;

    /// <summary>The tasks that have been released, and not yet delivered.</summary>
    public IReadOnlyCollection<Delivery> OpenTasks => open.Values;

    public Delivery OpenTask(string id) => open[id];

    /// <summary>Puts the next task's load in the world, if its time has come.</summary>
    /// <returns>That task, or null.</returns>
    public ScenarioTask? ReleaseNextIfDue()
    {
        if (NextReleaseSeconds > world.NowSeconds)
        {
            return null;
        }

        var task = unreleased.Dequeue();
        var delivery = Deliveries.Of(task, world.Site, trips);
        open.Add(task.Id, delivery);
        world.Loads.Add(task.Id, task.Load, delivery.Pickup);
        LastProgressSeconds = world.NowSeconds;
        return task;
    }

    public void RecordPickup() => LastProgressSeconds = world.NowSeconds;

    public void RecordDelivery(string id)
    {
        var task = open[id];
        open.Remove(id);
        LastProgressSeconds = world.NowSeconds;

        var latenessSeconds = Math.Max(0, world.NowSeconds - task.DeadlineSeconds);
        var delaySeconds = world.NowSeconds - task.EarliestSeconds;
        var isLate = latenessSeconds > 0;
        Score += new Score
        {
            Tasks = 1,
            Late = isLate ? 1 : 0,
            LatenessSeconds = latenessSeconds,
            DelaySeconds = delaySeconds,

            // Equation 2.1 of the thesis.
            Cost = isLate ? Delivery.LatePenalty + (latenessSeconds * latenessSeconds) : delaySeconds,
        };
    }
}
