using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Robots;
using static Dispatch.Service.Tests.Faults.ViolationException;

namespace Dispatch.Service.Tests.Faults;

/// <summary>What must hold within any one state. The rules are stated afresh, so that they share no mistake with the service.</summary>
internal static class StateRules
{
    /// <param name="mayHaveForgottenDropoffs">If so, the service may believe a robot to carry too much. It must still add no more.</param>
    public static void Check(FleetState state, DateTimeOffset now, bool mayHaveForgottenDropoffs)
    {
        var site = state.StoredSite.Site;
        var closedEdges = ClosedEdges(state, now);
        foreach (var robot in state.Robots.Values)
        {
            CheckCargo(robot, state, mayHaveForgottenDropoffs);
            CheckWay(robot, site, closedEdges);
            CheckDuty(robot);
        }

        foreach (var task in state.OpenTasks.Values.OrderBy(task => task.Number))
        {
            CheckTask(task, state);
        }
    }

    private static HashSet<string> ClosedEdges(FleetState state, DateTimeOffset now)
    {
        var closures = state.Zones.Values.Where(row => row.ClosedUntil > now).ToList();
        var closedZones = state.StoredSite.Site.Zones.Where(zone => closures.Exists(row => row.Id == zone.Id));
        return [.. closedZones.SelectMany(zone => zone.Edges), .. closures.Select(row => row.ReportedEdge).OfType<string>()];
    }

    private static void CheckCargo(RobotRow robot, FleetState state, bool mayHaveForgottenDropoffs)
    {
        var own = state.OpenTasks.Values.Where(task => task.Robot == robot.Id).ToDictionary(task => task.Id);
        var aboard = own.Values.Where(task => task.Progress.IsOnBoard).Select(task => task.Id).ToHashSet();

        // A late repeat of the first pickup of such a load is taken for a second pickup, whatever else is on board.
        var mayHaveRepeatedAPickup = aboard.Any(task => own[task].Assignment.TakenOff.Contains(robot.Id));
        if (!mayHaveForgottenDropoffs && !mayHaveRepeatedAPickup)
        {
            CheckLoad();
        }

        foreach (var (type, task, _) in robot.Route.Actions)
        {
            Require(own.ContainsKey(task), $"{task} is in the route of {robot.Id}, which does not hold it");
            var changesCargo = type == ActionType.Pickup ? aboard.Add(task) : aboard.Remove(task);
            Require(changesCargo, $"the route of {robot.Id} has a stray {type} of {task}");
            if (type == ActionType.Pickup)
            {
                CheckLoad();
            }
        }

        void CheckLoad() => Require(aboard.Sum(task => own[task].Load) <= robot.Capacity, $"{robot.Id} is planned over capacity");
    }

    private static void CheckWay(RobotRow robot, Site site, HashSet<string> closedEdges)
    {
        var steps = RouteView.Of(robot).Steps;
        Require(site.Nodes.Any(node => node.Id == robot.Node), $"{robot.Id} is at {robot.Node}, which the site lacks");
        foreach (var (from, to) in steps.Zip(steps.Skip(1)))
        {
            var edge = site.Edges.SingleOrDefault(edge => edge.Id == to.Edge);
            var leadsThere = edge?.From == from.Node && edge.To == to.Node;
            var leadsBack = edge is { OneWay: false } && edge.To == from.Node && edge.From == to.Node;
            Require(leadsThere || leadsBack, $"{robot.Id} is sent from {from.Node} along {to.Edge}, which the site does not allow");
            Require(!closedEdges.Contains(to.Edge), $"{robot.Id} is sent along {to.Edge}, which is closed");
        }
    }

    private static void CheckDuty(RobotRow robot)
    {
        var standsStill = RouteView.Of(robot).Steps is [{ Actions.Count: 0 }];
        Require(standsStill || !robot.OutOfService, $"{robot.Id} is out of service, and is told to work");
    }

    private static void CheckTask(TaskRow task, FleetState state)
    {
        var nodes = state.StoredSite.Site.Nodes.Select(node => node.Id).ToList();
        var needed = task.Status == TaskState.Returning ? task.Pickup : task.Dropoff;
        var hasItsPlaces = nodes.Contains(needed) && (task.Progress.IsOnBoard || nodes.Contains(task.RelocatedTo ?? task.Pickup));
        var isFlagged = state.ActiveAlerts.Values.Any(alert => alert.Task == task.Id);
        Require(hasItsPlaces || isFlagged, $"{task.Id} needs a node that the site lacks, and nobody is told");
        Require(task.Robot is null || state.Robots.ContainsKey(task.Robot), $"{task.Id} is with {task.Robot}, which has left the fleet");
        if (task.Status == TaskState.Assigned)
        {
            Require(!state.Robots[task.Robot].OutOfService, $"{task.Id} waits for {task.Robot}, which is out of service");
            Require((task.PinnedTo ?? task.Robot) == task.Robot, $"{task.Id} is pinned to {task.PinnedTo}, and given to {task.Robot}");
        }
    }
}
