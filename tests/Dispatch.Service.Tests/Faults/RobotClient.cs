using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Robots;
using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.Faults;

/// <summary>A robot's software. It follows the last route that it heard, however stale, and repeats what has gone unanswered.</summary>
/// <remarks>
/// The body throws a <see cref="BrokenRuleException"/>, which fails the run, if a route leads it along an edge that does not leave its
/// node, to load over its capacity, or to unload what it does not carry.
/// </remarks>
internal sealed class RobotClient(
    RobotBody body, SimulatedWorld world, PhysicalLoads loads, Network network, Timeline timeline, FaultInjector faults)
{
    private const int MaxSilentTicksPastTimeout = 3;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(40);

    private readonly HeardRoute route = new();
    private readonly Handovers handovers = new(body, loads, network, timeline);
    private DateTimeOffset silentUntil;
    private long lastReportSequence;

    // Null from each move of the robot until a report is answered.
    private PositionReport answeredReport;

    /// <summary>A planted fault: the robot confirms a dropoff before the report of its position has been answered.</summary>
    public bool IsHasty { get; init; }

    public bool IsDone => handovers.Unconfirmed is null;

    public RegisterRobot Registration => new(Id, body.NodeId, body.Spec.Capacity);

    private string Id => body.Id;

    private bool ServiceKnowsPosition => answeredReport?.Node == body.NodeId && answeredReport.Edge == body.EdgeId;

    /// <summary>Does one tick's work.</summary>
    public void Act()
    {
        FallSilentByChance();
        if (faults.IsActive && timeline.Now < silentUntil)
        {
            return;
        }

        if (body.Edge is { } edge)
        {
            ArriveUnlessBlocked(edge);
        }

        if (body.IsStanding && IsDone)
        {
            FollowRoute();
        }

        if (handovers.Unconfirmed is { } action && MayConfirm(action))
        {
            handovers.Confirm(onRefusal: route.Abandon);
        }

        if (ServiceKnowsPosition && timeline.Now - answeredReport.SentAt < Heartbeat)
        {
            PollRoute();
        }
        else
        {
            ReportPosition();
        }
    }

    private void FallSilentByChance()
    {
        if (timeline.Now >= silentUntil && faults.Injects("silent robot", probability: 0.03))
        {
            var pastTimeout = faults.Random.Next(MaxSilentTicksPastTimeout + 1) * Timeline.Tick;
            silentUntil = timeline.Now + SimulatedService.Settings.Fleet.RobotTimeout + pastTimeout;
        }
    }

    private void ArriveUnlessBlocked(int edge)
    {
        answeredReport = null;
        if (!IsBlocked(edge))
        {
            body.FinishActivity();
            route.SkipTo(body.NodeId);
            return;
        }

        ReportObservation(body.EdgeId, isBlocked: true);
        route.Abandon();

        // On a one-way edge the robot can only wait where it is.
        if (!world.Site.Site.Edges[edge].OneWay)
        {
            body.TurnBack();
        }
    }

    private void FollowRoute()
    {
        if (route.TakeAction() is { } action)
        {
            if (!handovers.TryMake(action))
            {
                route.Abandon();
            }
        }
        else if (route.NextEdge is { } edgeId)
        {
            DepartOrObserve(edgeId);
        }
    }

    private void DepartOrObserve(string edgeId)
    {
        var edge = world.Site.EdgeIndex[edgeId];
        if (!route.SaysToWait && body.TryDepart(edge))
        {
            answeredReport = null;
        }
        else
        {
            ReportObservation(edgeId, IsBlocked(edge));
        }
    }

    /// <summary>The robot's position tells a delivery from a return, and a second pickup from a repeat of the first.</summary>
    private bool MayConfirm(ActionView action)
    {
        var isFirstPickup = action.Type == ActionType.Pickup && !loads.WasMovedByHand(action.Task);
        return isFirstPickup || ServiceKnowsPosition || IsHasty;
    }

    private void PollRoute()
    {
        var handoversBefore = handovers.AnsweredCount;
        var poll = new Request(
            $"{Id} polls",
            store => Task.FromResult<object>(RouteView.Of(store.State.RequireRobot(Id))),
            answer => AdoptRoute(answer, handoversBefore));
        network.Send(poll with { IsRead = true });
    }

    /// <summary>Whoever brings a removed robot back registers it where it stands at that moment, so this request is never stale.</summary>
    private void RegisterAgain()
    {
        answeredReport = null;
        network.Send(new Request($"{Id} is registered again", store => store.WriteAsync(RegisterIfUnknown), OnAnswer: _ => { }));

        object RegisterIfUnknown(FleetTransaction fleet)
        {
            if (!fleet.State.Robots.ContainsKey(Id))
            {
                fleet.Execute(Registration);
                fleet.Execute(new ReportPosition(Id, body.NodeId, body.EdgeId) { Sequence = lastReportSequence });
            }

            return true;
        }
    }

    private void ReportPosition()
    {
        lastReportSequence++;
        var handoversBefore = handovers.AnsweredCount;
        var report = new PositionReport(body.NodeId, body.EdgeId, timeline.Now);
        var command = new ReportPosition(Id, report.Node, report.Edge) { Sequence = lastReportSequence };
        var name = $"{Id} is at {report.Node} {report.Edge} #{command.Sequence}";
        network.SendCommand(name, command, change => RouteView.Of(change.State.Robots[Id]), answer =>
        {
            if (command.Sequence == lastReportSequence && answer is RouteView)
            {
                answeredReport = report;
            }

            AdoptRoute(answer, handoversBefore);
        });
    }

    private void AdoptRoute(object answer, int handoversWhenAsked)
    {
        if (answer is NotFoundException)
        {
            RegisterAgain();
        }

        // A route that was asked for before a handover was confirmed does not know of it.
        var knowsOfEveryHandover = IsDone && handoversWhenAsked == handovers.AnsweredCount;
        if (answer is not RouteView heard || !knowsOfEveryHandover)
        {
            return;
        }

        var isAdopted = route.TryReplace(heard);
        if (isAdopted && body.IsStanding)
        {
            route.SkipTo(body.NodeId);
        }
    }

    private void ReportObservation(string edgeId, bool isBlocked)
    {
        var command = new ReportObservation(isBlocked) { Edge = edgeId, Robot = Id, ObservedAt = timeline.Now };
        var state = isBlocked ? "blocked" : "free";
        network.SendCommand($"{Id} sees {edgeId} {state}", command, change => change, onAnswer: _ => { });
    }

    private bool IsBlocked(int edge) => world.Blockages.ZoneBlocking(edge) is not null;

    private sealed record PositionReport(string Node, string Edge, DateTimeOffset SentAt);
}
