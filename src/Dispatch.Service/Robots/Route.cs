using Dispatch.Planning.Sites;
using Dispatch.Service.Sites;

namespace Dispatch.Service.Robots;

internal enum RouteState
{
    Idle,
    Moving,
    Waiting,
}

internal enum ActionType
{
    Pickup,
    Dropoff,
}

/// <param name="NotReady">A pickup whose load is not ready yet. The robot is shown its route only up to here.</param>
internal sealed record StepAction(ActionType Type, string Task, bool NotReady = false);

internal sealed record Step(string Node, string? Edge, DateTimeOffset Eta, IReadOnlyList<StepAction> Actions);

/// <summary>A robot's route as it is stored, from where the robot is.</summary>
/// <param name="Version">Rises whenever anything else here changes.</param>
internal sealed record Route(long Version, RouteState State, IReadOnlyList<Step> Steps)
{
    // Smaller shifts of an ETA are not worth a commit and a wake-up of the robot's poll.
    private static readonly TimeSpan EtaTolerance = TimeSpan.FromSeconds(5);

    public static Route None { get; } = new(0, RouteState.Idle, []);

    public IEnumerable<StepAction> Actions => Steps.SelectMany(step => step.Actions);

    public bool FitsOn(SiteGraph graph) => Steps.Zip(Steps.Skip(1)).All(hop => graph.Across(hop.Second.Edge!, hop.First.Node) == hop.Second.Node);

    /// <summary>This route if the new one says the same, else the new one with the next version.</summary>
    public Route Revise(RouteState state, IReadOnlyList<Step> steps)
    {
        var same = state == State && steps.Count == Steps.Count && steps.Zip(Steps).All(pair =>
            pair.First.Node == pair.Second.Node
            && pair.First.Edge == pair.Second.Edge
            && pair.First.Actions.SequenceEqual(pair.Second.Actions)
            && (state == RouteState.Idle || (pair.First.Eta - pair.Second.Eta).Duration() <= EtaTolerance));
        return same ? this : new Route(Version + 1, state, steps);
    }
}
