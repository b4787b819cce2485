using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Alerts;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.State;

namespace Dispatch.Service.Tests.Faults;

/// <summary>Staff who act on robots, tasks, corridors and the site at random, and free the fleet when the faults stop.</summary>
/// <remarks>They send each request once. It may be lost, refused, repeated or overtaken.</remarks>
internal sealed class SimulatedStaff(IReadOnlyList<string> robots, Network network, Timeline timeline, FaultInjector faults)
{
    private const int MaxTicksClosed = 12;

    /// <summary>Whether nothing that staff have done still holds the fleet back.</summary>
    public static bool AllIsRestored(FleetState page) =>
        page.StoredSite.Site.Name == RingSite.Published.Name && !page.Robots.Values.Any(robot => robot.OutOfService);

    /// <summary>Does one tick's work.</summary>
    /// <param name="page">What the operations page shows, which may be behind.</param>
    public void Act(FleetState page)
    {
        if (!faults.IsActive)
        {
            Restore(page);
            return;
        }

        ChangeDuty();
        CloseAndReopen(page);
        PinAndAcknowledge(page);
        if (faults.Injects("site change", probability: 0.2))
        {
            var site = faults.ChooseFrom(RingSite.Versions);
            Send($"put the site {site.Name}", new ReplaceSite(site));
        }
    }

    private void Restore(FleetState page)
    {
        if (page.StoredSite.Site.Name != RingSite.Published.Name)
        {
            Send("restore the site", new ReplaceSite(RingSite.Published));
        }

        foreach (var robot in page.Robots.Values.Where(robot => robot.OutOfService))
        {
            Send($"put {robot.Id} back", new PutBackInService(robot.Id));
        }
    }

    private void ChangeDuty()
    {
        var robot = faults.ChooseFrom(robots);
        if (faults.Injects("robot taken out", probability: 0.1))
        {
            Send($"take {robot} out", new TakeOutOfService(robot));
        }
        else if (faults.Injects("robot put back", probability: 0.4))
        {
            Send($"put {robot} back", new PutBackInService(robot));
        }
        else if (faults.Injects("robot removed", probability: 0.1))
        {
            Send($"remove {robot}", new RemoveRobot(robot));
        }
    }

    private void CloseAndReopen(FleetState page)
    {
        var site = page.StoredSite.Site;
        var zones = site.Zones.Select(zone => ClosurePlace.Zone(zone.Id));
        var place = faults.ChooseFrom([.. zones, .. site.Edges.Select(edge => ClosurePlace.Edge(edge.Id))]);
        if (faults.Injects("closure", probability: 0.2))
        {
            var until = timeline.Now + (faults.Random.Next(1, MaxTicksClosed + 1) * Timeline.Tick);
            Send($"close {place.Id} until {until:HH:mm:ss}", new ClosePlace(place, until));
        }
        else if (faults.Injects("reopening", probability: 0.4))
        {
            Send($"reopen {place.Id}", new ReopenPlace(place));
        }
    }

    private void PinAndAcknowledge(FleetState page)
    {
        if (!page.OpenTasks.IsEmpty && faults.Injects("pin", probability: 0.2))
        {
            var task = faults.ChooseFrom([.. page.OpenTasks.Keys.Order(StringComparer.Ordinal)]);
            var robot = faults.ChooseFrom([.. robots, null]);
            Send($"pin {task} to {robot ?? "no robot"}", new ReassignTask(task, robot));
        }

        if (!page.ActiveAlerts.IsEmpty && faults.Injects("acknowledgement", probability: 0.3))
        {
            Send("acknowledge an alert", new AcknowledgeAlert(page.ActiveAlerts.Keys.Min()));
        }
    }

    private void Send(string name, ICommand command) => network.SendCommand($"staff {name}", command, change => change, onAnswer: _ => { });
}
