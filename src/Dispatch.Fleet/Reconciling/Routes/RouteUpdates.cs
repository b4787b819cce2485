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
            Store(draft, earlier, robot, proposed, proposal);
            return RouteOutcome.Fine;
        }

        var remainder = RemainderOfOwnRoute(draft, robot, earlier, siteChanged: draft.State.StoredSite != before.StoredSite);
        if (earlier is not null && (robot.Node != earlier.Node || robot.Edge != earlier.Edge))
        {
            robot = Setbacks.AfterMove(draft, earlier, robot, isOnRoute: remainder is not null);
        }

        if (remainder is { } ownSteps)
        {
            Store(draft, earlier, robot, ownSteps, proposal: null);

            // A robot that has turned another way since the plan's snapshot keeps to that way until the next round.
            return proposal is null ? RouteOutcome.Fine : RouteOutcome.NeedsAPlan;
        }

        var standstill = new Step(draft.State.StartNodeOf(robot), Edge: null, draft.Now, Actions: []);
        var standing = Store(draft, earlier, robot, [standstill], proposal: null);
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

    /// <summary>Makes a route of the steps, and writes the robot with it if anything has changed.</summary>
    /// <param name="proposal">The proposal that the steps are from, if they are from one.</param>
    private static Route Store(FleetDraft draft, RobotRow? earlier, RobotRow robot, ImmutableArray<Step> steps, RouteProposal? proposal)
    {
        var isNewPlan = proposal is not null;
        var handover = HandoverTiming.Of(robot, steps, draft.State, draft.Now);
        steps = HandoverTiming.WithStart(steps, handover, robot, draft.State, isNewPlan);
        var route = RouteRevision.Of(robot, steps, draft.State, draft.Now);
        if (proposal is not null)
        {
            route = RouteRevision.WithChances(route, proposal.OnTimeChances);
        }

        robot = Setbacks.AfterRouting(draft, robot, route, isNewPlan);
        robot = ProgressTimers.For(robot, route, draft.Now);
        if (handover != robot.Headway?.Handover)
        {
            robot = robot.With(robot.HeadwayOrNone() with { Handover = handover });
        }

        if (!ReferenceEquals(route, robot.Route))
        {
            robot = robot with { Route = route };
        }

        if (!ReferenceEquals(robot, draft.State.FindRobotEvenIfRetired(robot.Id)))
        {
            robot = draft.Put(robot);
        }

        RouteEvents.Record(draft, earlier, robot);
        return route;
    }
}
