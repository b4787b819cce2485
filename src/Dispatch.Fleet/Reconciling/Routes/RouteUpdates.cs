using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Whether the update of a robot's route calls for a new plan.</summary>
internal enum RouteOutcome
{
    /// <summary>The robot has a route that it can go on with.</summary>
    Fine,

    /// <summary>The robot has lost its route, or could not take up the one that a plan proposed.</summary>
    NeedsAPlan,
}

/// <summary>
/// Keeps a robot's route up to date after every command. The route always starts where the robot is and holds only what is still to do, so
/// the robot need remember nothing.
/// </summary>
internal static class RouteUpdates
{
    /// <summary>Gives the robot what is left of the proposed route, or else of its own. If it is on neither, it stands still.</summary>
    /// <param name="before">The state before the command.</param>
    public static RouteOutcome Update(FleetDraft draft, string id, FleetState before, RouteProposal? proposal)
    {
        var robot = draft.State.FindRobotEvenIfRetired(id)!;
        var earlier = before.FindRobot(id);
        if (proposal is not null && RemainderOfProposal(draft, robot, proposal) is { } proposed)
        {
            var route = RouteRevision.Of(robot, proposed, draft.State, draft.Now);
            Store(draft, earlier, robot, RouteRevision.WithChances(route, proposal.OnTimeChances));
            return RouteOutcome.Fine;
        }

        if (RemainderOfOwnRoute(draft, robot, earlier, siteChanged: draft.State.StoredSite != before.StoredSite) is { } remainder)
        {
            Store(draft, earlier, robot, RouteRevision.Of(robot, remainder, draft.State, draft.Now));

            // A robot that has turned another way since the plan's snapshot keeps to that way until the next round.
            return proposal is null ? RouteOutcome.Fine : RouteOutcome.NeedsAPlan;
        }

        var standstill = new Step(draft.State.StartNodeOf(robot), Edge: null, draft.Now, Actions: []);
        var standing = RouteRevision.Of(robot, [standstill], draft.State, draft.Now);
        Store(draft, earlier, robot, standing);
        var wasStandingAlready = standing.Version == robot.Route.Version;
        return wasStandingAlready ? RouteOutcome.Fine : RouteOutcome.NeedsAPlan;
    }

    private static ImmutableArray<Step>? RemainderOfProposal(FleetDraft draft, RobotRow robot, RouteProposal proposal)
    {
        if (!robot.IsOnDuty())
        {
            return null;
        }

        var steps = proposal.Steps;
        if (robot is { StoppedOnEdge: true, Edge: { } edgeId })
        {
            // A robot cannot turn back on a one-way edge, so its plan begins at the far end, which it has yet to reach.
            var edge = draft.State.RequireGraph().EdgeOf(edgeId);
            if (edge.OneWay && steps[0].Node == edge.To)
            {
                var here = new Step(robot.Node, Edge: null, draft.Now, Actions: []);
                steps = [here, steps[0] with { Edge = edgeId }, .. steps.AsSpan()[1..]];
            }
        }

        return RouteRemainder.Of(steps, robot, draft.State);
    }

    /// <param name="earlier">The robot before the command; null if it was not in the fleet.</param>
    private static ImmutableArray<Step>? RemainderOfOwnRoute(FleetDraft draft, RobotRow robot, RobotRow? earlier, bool siteChanged)
    {
        var hasJustStopped = robot.StoppedOnEdge && earlier is { StoppedOnEdge: false };
        var hasLostAnEdge = siteChanged && !CanBeDriven(robot.Route, draft.State.RequireGraph());
        if (!robot.IsOnDuty() || hasJustStopped || hasLostAnEdge)
        {
            return null;
        }

        return RouteRemainder.Of(robot.Route.Steps, robot, draft.State);
    }

    private static bool CanBeDriven(Route route, SiteGraph graph)
    {
        var hops = route.Steps.Zip(route.Steps.Skip(1), (from, to) => (From: from, To: to));
        return hops.All(hop => graph.Across(hop.To.Edge!, hop.From.Node) == hop.To.Node);
    }

    private static void Store(FleetDraft draft, RobotRow? earlier, RobotRow robot, Route route)
    {
        // A stall is timed from the moment when the route first told the robot to move or to handle a load.
        DateTimeOffset? toldToMoveAt = null;
        if (AsksForProgress(route))
        {
            toldToMoveAt = robot.ToldToMoveAt ?? draft.Now;
        }

        var updated = robot;
        if (!ReferenceEquals(route, robot.Route) || toldToMoveAt != robot.ToldToMoveAt)
        {
            updated = draft.Put(robot with { Route = route, ToldToMoveAt = toldToMoveAt });
        }

        RouteEvents.Record(draft, earlier, updated);
    }

    /// <summary>
    /// Whether a robot that does not follow this route counts as stalled. It does not if it is only going to a place to wait, or to a
    /// charge that it could do without.
    /// </summary>
    private static bool AsksForProgress(Route route)
    {
        var leadsToNeededCharge = route.Steps.Length > 1 && route.ChargeStep()?.Charge?.IsNeeded() == true;
        return route.State == RouteState.Moving && (leadsToNeededCharge || route.HasActions());
    }
}
