using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Robots;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

internal static class ObservationChanges
{
    private static readonly TimeSpan OldestCredible = TimeSpan.FromDays(30);

    // A waiting robot repeats itself every second. The rolling period takes those in, without a round for each.
    private static readonly TimeSpan RepeatWindow = TimeSpan.FromSeconds(5);

    public static ObservationRow Observe(this Change change, ObservationRequest request)
    {
        var observer = request.Robot is null ? null : change.State.NamedRobot(request.Robot);
        var at = request.ObservedAt < change.Now ? request.ObservedAt.Value : change.Now;
        if (change.Now - at > OldestCredible)
        {
            throw new InvalidInputException(
                "observedAt", $"is over {OldestCredible.Days} days ago, so the sender's clock is wrong: leave it out");
        }

        var zones = ZonesSeen(change, request, at);
        if (request.Blocked && observer is { Edge: { } edge, StoppedOnEdge: false } && at >= observer.MovedAt
            && zones.Exists(zone => zone.Edges.Contains(edge)))
        {
            change.Follow(observer with { StoppedOnEdge = true }, []);
        }

        foreach (var zone in zones.Where(_ => !IsOfClosedEdge(change, request, at)))
        {
            Note(change, zone, request.Blocked, at, observer, request.Continuous);
        }

        return change.Put(
            new ObservationRow(change.NextNumber(), zones.FirstOrDefault()?.Id, request.Edge, request.Blocked, request.Robot, at));
    }

    /// <summary>
    /// A robot that has come out at the far end found the edge free when it entered, or, if it was stopped on it, just now.
    /// </summary>
    public static void NoteCrossing(this Change change, RobotRow robot, string edge)
    {
        var at = robot.StoppedOnEdge ? change.Now : robot.MovedAt;
        foreach (var zone in change.State.RequireGraph().ZonesOf(edge)
            .Where(zone => change.State.Zones.GetValueOrDefault(zone.Id)?.SeenAt != at))
        {
            Note(change, zone, blocked: false, at, robot);
        }
    }

    private static bool IsOfClosedEdge(Change change, ObservationRequest request, DateTimeOffset at) =>
        request.Edge is { } edge && change.State.ClosedUntil(edge) > at;

    private static List<Zone> ZonesSeen(Change change, ObservationRequest request, DateTimeOffset at)
    {
        var graph = change.State.RequireGraph();
        if (request.Edge is not null && !graph.EdgeIndex.ContainsKey(request.Edge))
        {
            throw new InvalidInputException("edge", $"the site has no edge '{request.Edge}'");
        }

        if (request.Zone is not null)
        {
            var zone = graph.ZoneIndex.TryGetValue(request.Zone, out var index)
                ? graph.Site.Zones[index]
                : throw new InvalidInputException("zone", $"the site has no zone '{request.Zone}'");
            return request.Edge is null || zone.Edges.Contains(request.Edge)
                ? [zone]
                : throw new InvalidInputException("edge", $"edge '{request.Edge}' is not in zone '{zone.Id}'");
        }

        if (request.Blocked && !graph.ZonesOf(request.Edge!).Any() && !IsOfClosedEdge(change, request, at))
        {
            change.ReportZone(request.Edge!);
        }

        return [.. change.State.RequireGraph().ZonesOf(request.Edge!)];
    }

    private static void Note(Change change, Zone zone, bool blocked, DateTimeOffset at, RobotRow? observer, bool continuous = false)
    {
        var before = change.State.RowOf(zone.Id);
        var closedUntil = zone.Edges.Select(change.State.ClosedUntil).ToList();
        if (at < before.SeenAt || closedUntil.TrueForAll(until => until > at))
        {
            return;
        }

        change.Put(before.WithSighting(new(blocked, at.ToSeconds(), continuous), change.State.BeliefAbout(zone).Rates, closedUntil.Max()));
        if (blocked != before.Blocked)
        {
            change.Record(new(blocked ? "zone.blocked" : "zone.cleared") { Zone = zone.Id, Robot = observer?.Id });
        }

        if (blocked != before.Blocked || !(at - before.SeenAt < RepeatWindow))
        {
            TellRobotsAbout(change, zone);
            change.RequestPlan();
        }
    }

    /// <summary>Robots about to enter the zone start or stop waiting now, not at the next plan.</summary>
    private static void TellRobotsAbout(Change change, Zone zone)
    {
        foreach (var robot in change.State.Robots.Values.Where(robot => robot.Route.Steps is [_, { Edge: { } next }, ..]
            && zone.Edges.Contains(next)))
        {
            change.Follow(robot);
        }
    }
}
