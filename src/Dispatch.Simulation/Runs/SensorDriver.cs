using Dispatch.Simulation.Dispatchers;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Runs;

/// <summary>Acts as a zone's sensor: it reports the zone's state at the start, and then each change at once.</summary>
internal sealed class SensorDriver(int zone, SimulatedWorld world, IDispatcher dispatcher)
{
    /// <summary>When the sensor next has something to report.</summary>
    public double NextMomentSeconds { get; private set; }

    public void ReportIfDue()
    {
        if (NextMomentSeconds <= world.NowSeconds)
        {
            dispatcher.ReportSensor(zone);
            NextMomentSeconds = world.Blockages.NextChangeSeconds(zone);
        }
    }
}
