using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Turns steps into a robot's next route. The old route is kept if it says the same, so that nothing needs to be stored.</summary>
internal static class RouteRevision
{
    // Smaller shifts than these are not worth a commit, nor waking the robot's long poll.
    private const double ChanceTolerance = 0.02;
    private static readonly TimeSpan EtaTolerance = TimeSpan.FromSeconds(5);

    /// <param name="steps">From where the robot is.</param>
    public static Route Of(RobotRow robot, ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        steps = WithClosuresMarked(steps, state, now);
        steps = WaitingSpot.Apply(robot, steps, state, now);
        var routeState = StateOf(robot, steps, state, now);
        if (SaysTheSame(robot.Route, routeState, steps))
        {
            return robot.Route;
        }

        var version = Math.Max(robot.Route.Version + 1, state.Head.MinRouteVersion);
        return robot.Route with { Version = version, State = routeState, Steps = steps };
    }

    /// <summary>The route with a plan's chances that its tasks are on time, unless they hardly differ from those that it has.</summary>
    public static Route WithChances(Route route, Dictionary<string, double> chances) =>
        HaveOnlyDrifted(route.OnTimeChances, chances) ? route : route with { OnTimeChances = chances };

    private static bool HaveOnlyDrifted(IReadOnlyDictionary<string, double> stored, Dictionary<string, double> chances)
    {
        foreach (var (task, chance) in chances)
        {
            if (!stored.TryGetValue(task, out var storedChance) || Math.Abs(storedChance - chance) > ChanceTolerance)
            {
                return false;
            }
        }

        return chances.Count == stored.Count;
    }

    private static ImmutableArray<Step> WithClosuresMarked(ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        for (var index = 0; index < steps.Length; index++)
        {
            var step = steps[index];
            var isClosed = step.Edge is not null && state.IsEdgeClosed(step.Edge, now);
            if (isClosed != step.Closed)
            {
                steps = steps.SetItem(index, step with { Closed = isClosed });
            }
        }

        return steps;
    }

    private static RouteState StateOf(RobotRow robot, ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        var here = steps[0];
        if (here.HasActions())
        {
            return here.Actions[0].NotReady ? RouteState.Idle : RouteState.Moving;
        }

        if (steps.Length == 1)
        {
            return here.Charge is null ? RouteState.Idle : RouteState.Moving;
        }

        // A robot that is under way finishes its edge, whatever lies beyond.
        if (robot.IsUnderWay())
        {
            return RouteState.Moving;
        }

        var next = steps[1];
        var isWayShut = next.IsBarred() || state.BlockingZone(next.Edge!, now) is not null;
        return isWayShut ? RouteState.Waiting : RouteState.Moving;
    }

    private static bool SaysTheSame(Route route, RouteState state, ImmutableArray<Step> steps)
    {
        if (state != route.State || steps.Length != route.Steps.Length)
        {
            return false;
        }

        // The ETA of a robot that stays where it is would rise with every plan, and tells nobody anything.
        var staysPut = state == RouteState.Idle || (steps.Length == 1 && steps[0].IsOnlyACharge());
        for (var index = 0; index < steps.Length; index++)
        {
            var old = route.Steps[index];
            var etaHasShifted = !staysPut && (steps[index].Eta - old.Eta).Duration() > EtaTolerance;
            if (etaHasShifted || !AsksTheSame(old, steps[index]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AsksTheSame(Step first, Step second) =>
        first.Node == second.Node
        && first.Edge == second.Edge
        && first.Closed == second.Closed
        && first.HeldFor == second.HeldFor
        && first.Charge == second.Charge
        && first.Actions.AsSpan().SequenceEqual(second.Actions.AsSpan());
}
