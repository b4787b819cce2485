using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Tells what comes of one robot meeting a blockage, from what the robot does next. It has no say in that.</summary>
internal sealed class HoldUpStory(string robot, World world, Narrator narrator)
{
    // A robot also stands for a moment while the service plans a detour. That is no wait.
    private static readonly TimeSpan ShortestWait = TimeSpan.FromSeconds(3);

    private HoldUp? holdUp;

    public void Look(IEnumerable<Edge> inSight, IReadOnlyList<RouteStep> leg)
    {
        var blocked = inSight.Where(edge => world.IsBlocked(edge.Id)).Select(edge => world.ZoneOf(edge.Id));
        if (holdUp is null && blocked.FirstOrDefault(zone => Crosses(leg, zone!)) is { } zone)
        {
            holdUp = new HoldUp(zone, leg[^1].Node, narrator.Elapsed);
            narrator.Tell(Happening.Seen, $"{robot} finds {zone.Id} blocked on its way to {holdUp.Goal}, and reports it");
        }
    }

    /// <summary>The robot has lost its work, to a cancellation or another robot, so nothing is held up any more.</summary>
    public void Drop() => holdUp = null;

    public void Stand(string node)
    {
        if (holdUp is { IsWait: false } && narrator.Elapsed - holdUp.Since >= ShortestWait)
        {
            holdUp = holdUp with { IsWait = true };
            narrator.Tell(Happening.Wait, $"{robot} waits at {node} for {holdUp.Zone.Id} to clear");
        }
    }

    public void SetOff(IReadOnlyList<RouteStep> leg)
    {
        if (holdUp is not var (zone, goal, since, isWait))
        {
            return;
        }

        holdUp = null;
        if (!world.IsBlocked(zone.Edges[0]))
        {
            if (isWait)
            {
                narrator.Tell(Happening.Onward, $"{robot} goes on after waiting {(narrator.Elapsed - since).TotalSeconds:0} s");
            }
        }
        else if (leg[^1].Node != goal)
        {
            narrator.Tell(Happening.Replan, $"{robot} leaves {goal} for later and heads for {leg[^1].Node}");
        }
        else if (leg.FirstOrDefault(step => world.IsBlocked(step.Edge!)) is { Edge: { } alsoBlocked })
        {
            narrator.Tell(Happening.Replan, $"{robot} heads for {world.ZoneOf(alsoBlocked)!.Id}, in case that way to {goal} is open");
        }
        else
        {
            narrator.Tell(Happening.Detour, $"{robot} goes round {zone.Id} to {goal}, by way of {Landmarks(leg)}");
        }
    }

    private static bool Crosses(IReadOnlyList<RouteStep> leg, Zone zone) => leg.Any(step => zone.Edges.Contains(step.Edge));

    private string Landmarks(IReadOnlyList<RouteStep> leg) =>
        leg.Select(step => world.ZoneOf(step.Edge!)?.Id).OfType<string>().Distinct().Take(3).ToList() is { Count: > 0 } zones
            ? string.Join(", ", zones)
            : leg[(leg.Count - 1) / 2].Node;

    private sealed record HoldUp(Zone Zone, string Goal, TimeSpan Since, bool IsWait = false);
}
