using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using static System.FormattableString;
using static Dispatch.Planning.Printable;

namespace Dispatch.Simulation.World;

/// <summary>Stops a run that can never finish, and says why.</summary>
internal sealed class Watchdog(Scenario scenario, SiteGraph site, Blockages blockages, Robot[] robots)
{
    private const int PatienceDays = 14;

    private readonly double patienceSeconds = (PatienceDays * 86_400) + (4 * scenario.Site.Edges.Sum(edge => edge.TravelSeconds));
    private double progressedAt;

    /// <summary>Robots only ever lose the ability to reach a place, so a task that none can do now will never be done.</summary>
    public void CheckHeld(IReadOnlyList<HeldTask> held)
    {
        for (var index = 0; index < held.Count; index++)
        {
            if (WhyNever(held[index]) is { } cause)
            {
                throw Never(held[index].Delivery, cause);
            }
        }
    }

    public void Check(double now, bool progressed, List<Delivery> queue)
    {
        var anyAtWork = Array.Exists(robots, static robot => robot.HasWork);
        var ready = anyAtWork ? null : queue.Find(delivery => delivery.ReadySeconds <= now);
        progressedAt = progressed || !(anyAtWork || ready is not null) ? now : progressedAt;
        if (now - progressedAt > patienceSeconds)
        {
            if (ready is not null)
            {
                throw Never(ready, "no robot gets the charge to do it and reach a charger with its reserve");
            }

            var blocked = site.Site.Zones
                .Select((zone, index) => (zone.Id, Until: blockages.BlockedUntil(index)))
                .Where(zone => zone.Until is not null)
                .Select(zone => Invariant($"; zone {Quote(zone.Id)} is blocked until {zone.Until} s"));
            throw new InvalidInputException(
                "blockages",
                $"the run can never finish: nothing has been picked up or delivered for {PatienceDays} days"
                    + string.Concat(blocked.Take(5)));
        }
    }

    private InvalidInputException Never(Delivery delivery, string cause) => new(
        $"tasks[{scenario.Tasks.TakeWhile(task => task.Id != delivery.Id).Count()}]",
        $"task {Quote(delivery.Id)} can never be delivered: {cause}");

    private string? WhyNever(HeldTask held) => held.Reason switch
    {
        HoldReason.NoRobot => "there are no robots",
        HoldReason.TooHeavy => $"no robot has the capacity for its load of {held.Delivery.Load}",
        HoldReason.Unreachable or HoldReason.Stranded =>
            $"no robot that can carry it has a path to {NameOf(held.Delivery.Pickup)} and on to {NameOf(held.Delivery.Dropoff)}",
        _ => null,
    };

    private string NameOf(int node) => Quote(site.Site.Nodes[node].Id);
}
