using Dispatch.Fleet.Rows;
using Dispatch.Formats.Scenarios;
using Dispatch.Simulation;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>A scenario that has been played on the service's rules, with <see cref="Principles"/> checked at every step.</summary>
internal sealed class PlayedDay
{
    private readonly Scenario scenario;
    private readonly RunResult run;

    public PlayedDay(Scenario scenario)
    {
        this.scenario = scenario;
        var principles = new Principles(scenario);
        try
        {
            run = Simulator.Run(scenario, new() { KeepTrace = true, OnFleetEvent = Events.Add, AfterMoment = principles.Check });
        }
        catch (Planning.InvalidInputException neverEnds)
        {
            Assert.Fail($"{neverEnds.Message}\n{principles.LatestFleetText()}");
        }
    }

    public List<EventRow> Events { get; } = [];

    public Score Score => run.Score;

    public IEnumerable<TraceEvent> Trace(string kind) => run.Trace.Where(happening => happening.Event == kind);

    public double PickedUpAt(string task) => Trace("pickup").Single(happening => happening.Task == task).Seconds;

    public double DeliveredAt(string task) => Trace("dropoff").Single(happening => happening.Task == task).Seconds;

    public bool WasLate(string task) => DeliveredAt(task) > scenario.Tasks.Single(other => other.Id == task).Deadline;

    public IEnumerable<EventRow> Alerts(string kind) =>
        Events.Where(row => row.Type == "alert.raised" && row.Detail.Contains($", {kind}:", StringComparison.Ordinal));
}
