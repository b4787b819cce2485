using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Robots;
using Dispatch.Simulation.World;
using static Dispatch.Service.Tests.Faults.ViolationException;

namespace Dispatch.Service.Tests.Faults;

/// <summary>A robot's software. It follows the last route that it heard, however stale, and repeats what has gone unanswered.</summary>
/// <remarks>
/// The body throws a <see cref="BrokenRuleException"/>, which fails the run, if a route leads it along an edge that does not leave its
/// node, to load over its capacity, or to unload what it does not carry.
/// </remarks>
internal sealed class RobotClient(RobotBody body, SimulatedWorld world, Network network, Timeline timeline, FaultInjector faults)
{
    private const int MaxSilentTicksPastTimeout = 3;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(40);

    private readonly HeardRoute route = new();
    private DateTimeOffset silentUntil;
    private long lastReportSequence;

    // Null from each move of the robot until a report is answered.
    private PositionReport answeredReport;

    // A pickup or dropoff that the robot has made, and whose confirmation has not been answered yet.
    private ActionView unconfirmed;
    private int answeredHandovers;

    /// <summary>A planted fault: the robot confirms a dropoff before the report of its position has been answered.</summary>
    public bool IsHasty { get; init; }

    public bool IsDone => unconfirmed is null;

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

        if (body.IsStanding && unconfirmed is null)
        {
            FollowRoute();
        }

        if (unconfirmed is not null && MayConfirm(unconfirmed))
        {
            Confirm(unconfirmed);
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
            HandOver(action);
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

    private void HandOver(ActionView action)
    {
        if (action.Type == ActionType.Dropoff)
        {
            Unload(action.Task);
        }
        else if (world.Loads.PlaceOf(action.Task)?.Node == body.Node)
        {
            Load(action.Task);
        }
        else
        {
            // The route is stale: another robot has taken the load.
            route.Abandon();
            return;
        }

        timeline.Record($"{Id} does the {action.Type} of {action.Task} at {body.NodeId}");
        unconfirmed = action;
    }

    /// <summary>The service tells a delivery from a return by where the robot is, so it must have heard that first.</summary>
    private bool MayConfirm(ActionView action) => action.Type == ActionType.Pickup || ServiceKnowsPosition || IsHasty;

    private void Confirm(ActionView action)
    {
        var handoversBefore = answeredHandovers;
        ICommand command = action.Type == ActionType.Pickup ? new ConfirmPickup(action.Task, Id) : new ConfirmDropoff(action.Task, Id);
        network.SendCommand($"{Id} confirms the {action.Type} of {action.Task}", command, change => change.TaskOf(action.Task), answer =>
        {
            var isFirstAnswer = answeredHandovers == handoversBefore;
            if (isFirstAnswer)
            {
                EndHandover(action, isRefused: answer is Exception);
            }
        });
    }

    private void EndHandover(ActionView action, bool isRefused)
    {
        unconfirmed = null;
        answeredHandovers++;
        if (isRefused)
        {
            Require(action.Type == ActionType.Pickup, $"{Id} has unloaded {action.Task} as told, and is refused");
            Unload(action.Task);
            route.Abandon();
        }
    }

    private void PollRoute()
    {
        var handoversBefore = answeredHandovers;
        network.Send(new Request(
            $"{Id} polls",
            store => Task.FromResult<object>(RouteView.Of(store.State.RequireRobot(Id))),
            answer => AdoptRoute(answer, handoversBefore)));
    }

    private void ReportPosition()
    {
        lastReportSequence++;
        var handoversBefore = answeredHandovers;
        var report = new PositionReport(body.NodeId, body.EdgeId, timeline.Now);
        var command = new ReportPosition(Id, report.Node, report.Edge) { Sequence = lastReportSequence };
        var name = $"{Id} is at {report.Node} {report.Edge} #{command.Sequence}";
        network.SendCommand(name, command, change => RouteView.Of(change.State.Robots[Id]), answer =>
        {
            if (command.Sequence == lastReportSequence)
            {
                answeredReport = report;
            }

            AdoptRoute(answer, handoversBefore);
        });
    }

    private void AdoptRoute(object answer, int handoversWhenAsked)
    {
        // A route that was asked for before a handover was confirmed does not know of it.
        var knowsOfEveryHandover = unconfirmed is null && handoversWhenAsked == answeredHandovers;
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

    private void Load(string task)
    {
        body.BeginLoading(task, seconds: 0);
        body.FinishActivity();
    }

    private void Unload(string task)
    {
        body.BeginUnloading(task, seconds: 0);
        body.FinishActivity();
    }

    private sealed record PositionReport(string Node, string Edge, DateTimeOffset SentAt);
}
