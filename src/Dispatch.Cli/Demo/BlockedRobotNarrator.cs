using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>
/// Prints what comes of one robot meeting a blockage: a wait, a detour or another goal. It only watches what the robot does next.
/// </summary>
/// <remarks>A leg is the robot's way to its next action.</remarks>
internal sealed class BlockedRobotNarrator(string robot, RealTimeWorld world, Narrator narrator)
{
    private const int MaxLandmarks = 3;

    // A robot also stands for a moment while the service plans a detour. That is no wait.
    private static readonly TimeSpan MinWait = TimeSpan.FromSeconds(3);

    // Null while nothing is in the robot's way.
    private Obstacle? obstacle;

    /// <summary>Tells if the robot sees a blockage on the leg that it is driving.</summary>
    public void OnLook(IEnumerable<Zone> zonesInSight, IReadOnlyList<RouteStep> leg)
    {
        if (obstacle is not null)
        {
            return;
        }

        var inTheWay = zonesInSight.FirstOrDefault(zone => world.IsBlocked(zone) && Crosses(leg, zone));
        if (inTheWay is not null)
        {
            obstacle = new Obstacle(inTheWay, Goal: leg[^1].Node, SeenAt: narrator.Elapsed);
            narrator.Tell(Topic.Seen, $"{robot} finds {inTheWay.Id} blocked on its way to {obstacle.Goal}, and reports it");
        }
    }

    /// <summary>The robot has lost its work, to a cancellation or another robot, so nothing is held up any more.</summary>
    public void OnWorkLost() => obstacle = null;

    /// <summary>Tells, once, that the robot waits for the blockage to clear.</summary>
    public void OnStand(string node)
    {
        if (obstacle is { IsWaitedFor: false } && narrator.Elapsed - obstacle.SeenAt >= MinWait)
        {
            obstacle = obstacle with { IsWaitedFor = true };
            narrator.Tell(Topic.Wait, $"{robot} waits at {node} for {obstacle.Zone.Id} to clear");
        }
    }

    /// <summary>Tells how the robot gets past the blockage that it had met, if it had met one.</summary>
    public void OnSetOff(IReadOnlyList<RouteStep> leg)
    {
        if (obstacle is null)
        {
            return;
        }

        if (world.IsBlocked(obstacle.Zone))
        {
            TellOtherWay(obstacle, leg);
        }
        else if (obstacle.IsWaitedFor)
        {
            var waited = narrator.Elapsed - obstacle.SeenAt;
            narrator.Tell(Topic.Onward, $"{robot} goes on after waiting {waited.TotalSeconds:0} s");
        }

        obstacle = null;
    }

    private static bool Crosses(IReadOnlyList<RouteStep> leg, Zone zone) => leg.Any(step => zone.Edges.Contains(step.Edge));

    private void TellOtherWay(Obstacle met, IReadOnlyList<RouteStep> leg)
    {
        var newGoal = leg[^1].Node;
        var alsoBlocked = leg.Select(step => world.ZoneBlocking(step.Edge!)).FirstOrDefault(zone => zone is not null);
        if (newGoal != met.Goal)
        {
            narrator.Tell(Topic.Replan, $"{robot} leaves {met.Goal} for later and heads for {newGoal}");
        }
        else if (alsoBlocked is not null)
        {
            narrator.Tell(Topic.Replan, $"{robot} heads for {alsoBlocked.Id}, in case that way to {met.Goal} is open");
        }
        else
        {
            narrator.Tell(Topic.Detour, $"{robot} goes round {met.Zone.Id} to {met.Goal}, by way of {LandmarksOf(leg)}");
        }
    }

    /// <summary>The first few zones on a leg or, if it has none, the node in its middle.</summary>
    private string LandmarksOf(IReadOnlyList<RouteStep> leg)
    {
        var zones = leg.Select(step => world.ZoneOf(step.Edge!)).OfType<Zone>().Where(world.IsKnownToBlock);
        var names = zones.Select(zone => zone.Id).Distinct().Take(MaxLandmarks).ToList();
        if (names.Count == 0)
        {
            return leg[(leg.Count - 1) / 2].Node;
        }

        return string.Join(", ", names);
    }

    /// <summary>A blocked zone that the robot has met on its way to a node.</summary>
    private sealed record Obstacle(Zone Zone, string Goal, TimeSpan SeenAt, bool IsWaitedFor = false);
}
