using System.Collections.ObjectModel;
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
    Charge,
}

/// <summary>A handover of a load.</summary>
/// <param name="NotReady">A pickup whose load is not ready yet. The robot is shown its route only up to here.</param>
internal sealed record StepAction(ActionType Type, string Task, bool NotReady = false);

internal sealed record Step(string Node, string? Edge, DateTimeOffset Eta, IReadOnlyList<StepAction> Actions)
{
    /// <summary>
    /// Staff have closed its edge. The plan counts on the reopening, but the robot is shown its route only up to the step before.
    /// </summary>
    public bool Closed { get; init; }

    /// <summary>Only ever on the last step, where it follows the actions.</summary>
    public StepCharge? Charge { get; init; }

    public bool IsStop() => Actions.Count > 0 || Charge is not null;
}

/// <summary>A <see cref="Planning.Charging.ChargeStop"/>, less the node that its step gives.</summary>
internal sealed record StepCharge(double UntilPercent, double RestUntilPercent, bool PutsOffStops);

/// <summary>A robot's route as it is stored, from where the robot is.</summary>
/// <param name="Version">Rises whenever the state or the steps change.</param>
internal sealed record Route(long Version, RouteState State, IReadOnlyList<Step> Steps)
{
    // Smaller shifts of an ETA are not worth a commit and a wake-up of the robot's poll.
    private static readonly TimeSpan EtaTolerance = TimeSpan.FromSeconds(5);

    private const double ChanceTolerance = 0.02;

    public static Route None { get; } = new(0, RouteState.Idle, []);

    /// <summary>By task, the chance of delivery by the deadline. The robot is not shown these, so they leave the version alone.</summary>
    public IReadOnlyDictionary<string, double> OnTimeChances { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    public IEnumerable<StepAction> Actions => Steps.SelectMany(step => step.Actions);

    /// <summary>The step at which the robot is to charge.</summary>
    public Step? ChargeStep() => Steps is [.., { Charge: not null } last] ? last : null;

    public bool FitsOn(SiteGraph graph) =>
        Steps.Zip(Steps.Skip(1)).All(hop => graph.Across(hop.Second.Edge!, hop.First.Node) == hop.Second.Node);

    /// <summary>The way from a node to the next step with an action or, if there is none, to the end.</summary>
    public IEnumerable<string> EdgesToNextStop(string node) => Steps.Zip(Steps.Skip(1))
        .SkipWhile(hop => hop.First.Node != node)
        .TakeWhile(hop => hop.First.Actions.Count == 0)
        .Select(hop => hop.Second.Edge!);

    public bool HasChancesNear(IReadOnlyDictionary<string, double> chances) => chances.Count == OnTimeChances.Count
        && chances.All(
            chance => OnTimeChances.TryGetValue(chance.Key, out var stored) && Math.Abs(stored - chance.Value) <= ChanceTolerance);

    /// <summary>This route if the new one says the same, else the new one with the next version.</summary>
    public Route Revise(RouteState state, IReadOnlyList<Step> steps)
    {
        var staysPut = state == RouteState.Idle || steps is [{ Charge: not null, Actions.Count: 0 }];
        var same = state == State && steps.Count == Steps.Count && steps.Zip(Steps).All(pair =>
            pair.First.Node == pair.Second.Node
            && pair.First.Edge == pair.Second.Edge
            && pair.First.Closed == pair.Second.Closed
            && pair.First.Actions.SequenceEqual(pair.Second.Actions)
            && pair.First.Charge == pair.Second.Charge
            && (staysPut || (pair.First.Eta - pair.Second.Eta).Duration() <= EtaTolerance));
        return same ? this : this with { Version = Version + 1, State = state, Steps = steps };
    }
}
