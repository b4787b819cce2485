using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>What stands between a task and its delivery in a round.</summary>
/// <param name="Wait">The wait at shut zones that no robot can avoid.</param>
/// <param name="MaxFill">The share of a robot's capacity that may be in use once this load is on board. With 0, the load stays put.</param>
internal readonly record struct Prospect(ShutWait Wait, double MaxFill)
{
    public static Prospect Clear => new(ShutWait.None, MaxFill: 1);

    /// <summary>The shut zone that is to blame if no robot takes the task, if any.</summary>
    public int? CutOffZone { get; init; } = Wait.Exists ? Wait.Zone : null;

    /// <summary>If set, no other robot may fetch the load.</summary>
    public string? OnlyRobot { get; init; }
}

/// <summary>Finds out for each task whether it can be done now and, if not, whether its load is worth a place on board meanwhile.</summary>
internal sealed class Prospects(SiteGraph site, OnlineGraph graph, ShutZones shutZones, Snapshot snapshot)
{
    private bool hasLetOneIn;

    public Prospect OfLoadOnBoard(Delivery delivery, RobotState robot)
    {
        var wait = shutZones.WaitBetween(robot.Node, delivery.Dropoff);
        if (!wait.Exists)
        {
            wait = WaitToGetBack(delivery);
        }

        return new Prospect(wait, MaxFill: 1);
    }

    public Prospect OfLoadToFetch(Delivery delivery)
    {
        // A robot that waits to reach a pickup has nothing of that task on board. So only a longer wait afterwards has a price.
        var toFetch = WaitToFetch(delivery);
        var toDeliver = shutZones.WaitBetween(delivery.Pickup, delivery.Dropoff);
        if (toDeliver.Seconds > toFetch.Seconds)
        {
            return new Prospect(toDeliver.TogetherWith(toFetch), MaxFillFor(delivery, toDeliver));
        }

        if (toFetch.Exists)
        {
            var staysPut = toFetch.IsLongFor(delivery) && delivery.PinnedTo is null;
            return new Prospect(toFetch.TogetherWith(toDeliver), MaxFill: staysPut ? 0 : 1);
        }

        // Staff may send as many robots into a dead end as they choose.
        var toGetBack = WaitToGetBack(delivery);
        if (!toGetBack.Exists || delivery.PinnedTo is not null)
        {
            return Prospect.Clear;
        }

        return ProspectOfDeadEnd(delivery, toGetBack);
    }

    /// <summary>Stat tasks may cost the fleet one robot, and no other task may cost it any.</summary>
    private Prospect ProspectOfDeadEnd(Delivery delivery, ShutWait toGetBack)
    {
        var staysPut = new Prospect(toGetBack, MaxFill: 0);
        if (delivery.Priority != Priority.Stat || snapshot.Robots.Any(robot => WaitToGetOut(robot.Node).Exists))
        {
            return staysPut;
        }

        var bound = snapshot.Robots.FirstOrDefault(robot => robot.Stops.Any(stop => !stop.IsPickup && WaitToGetOut(stop.Node).Exists));
        if (bound is not null)
        {
            return Prospect.Clear with { OnlyRobot = bound.Id, CutOffZone = toGetBack.Zone };
        }

        // The first task chooses the robot. The others can join it from the next round on.
        if (hasLetOneIn)
        {
            return staysPut;
        }

        hasLetOneIn = true;
        return Prospect.Clear;
    }

    private double MaxFillFor(Delivery delivery, ShutWait wait)
    {
        // The robot has been sent for the load, or staff have chosen it.
        if (delivery.PinnedTo is not null)
        {
            return 1;
        }

        var tripSeconds = graph.LegBetween(delivery.Pickup, delivery.Dropoff).DriveSeconds;
        return PlacePrices.MaxFill(delivery, wait, tripSeconds, snapshot.NowSeconds);
    }

    /// <summary>The shortest wait that any suitable robot has before it can load the task.</summary>
    private ShutWait WaitToFetch(Delivery delivery)
    {
        ShutWait? shortest = null;
        for (var index = 0; index < snapshot.Robots.Count; index++)
        {
            var robot = snapshot.Robots[index];
            if (robot.Capacity < delivery.Load || !robot.MayFetch(delivery) || !site.Connects(robot.Node, delivery.Pickup))
            {
                continue;
            }

            var wait = shutZones.WaitBetween(robot.Node, delivery.Pickup).TogetherWith(WaitForRoom(robot, delivery));
            if (!wait.Exists)
            {
                return ShutWait.None;
            }

            if (shortest is null || wait.Seconds < shortest.Value.Seconds)
            {
                shortest = wait;
            }
        }

        return shortest ?? ShutWait.None;
    }

    /// <summary>The wait of a robot whose room for a load is taken by loads that are cut off for long.</summary>
    private ShutWait WaitForRoom(RobotState robot, Delivery delivery)
    {
        if (robot.CarriedLoad() + delivery.Load <= robot.Capacity)
        {
            return ShutWait.None;
        }

        var room = (long)robot.Capacity;
        var longest = ShutWait.None;
        foreach (var (other, isPickup) in robot.Stops)
        {
            var wait = shutZones.WaitBetween(robot.Node, other.Dropoff);
            if (!isPickup && wait.IsLongFor(delivery) && !robot.Stops.Contains(Stop.PickupOf(other)))
            {
                room -= other.Load;
                longest = longest.TogetherWith(wait);
            }
        }

        return delivery.Load <= room ? ShutWait.None : longest;
    }

    /// <summary>The wait at a dropoff where one-way edges let a robot in, and a shut zone does not let it out.</summary>
    private ShutWait WaitToGetBack(Delivery delivery)
    {
        var wait = WaitToGetOut(delivery.Dropoff);
        if (!wait.Exists)
        {
            return ShutWait.None;
        }

        var deadEnds = shutZones.DeadEnds;
        var isForARobotThere = deadEnds.Contains(delivery.Pickup)
            && snapshot.Robots.Any(robot => deadEnds.Contains(robot.Node) && !shutZones.WaitBetween(robot.Node, delivery.Pickup).Exists);
        return isForARobotThere ? ShutWait.None : wait;
    }

    private ShutWait WaitToGetOut(int node)
    {
        var deadEnds = shutZones.DeadEnds;
        return deadEnds.Contains(node) ? shutZones.WaitBetween(node, deadEnds.MainNodeNear(node)) : ShutWait.None;
    }
}
