using Dispatch.Formats.Scenarios;
using Dispatch.Simulation.Dispatchers;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Runs;

/// <summary>Acts as the staff who close zones and edges: it shuts each place at its time, and tells the dispatcher.</summary>
internal sealed class StaffDriver(IEnumerable<ScenarioClosure> closures, SimulatedWorld world, IDispatcher dispatcher)
{
    private readonly Queue<ScenarioClosure> coming = new(
        closures.Where(closure => closure.Until > closure.From).OrderBy(closure => closure.From));

    /// <summary>When a closure next begins or ends.</summary>
    public double NextMomentSeconds => Math.Min(NextStartSeconds, world.Closures.NextEndSeconds);

    private double NextStartSeconds => coming.TryPeek(out var next) ? next.From : double.PositiveInfinity;

    public void CloseWhatIsDue()
    {
        while (NextStartSeconds <= world.NowSeconds)
        {
            Close(coming.Dequeue());
        }
    }

    private void Close(ScenarioClosure closure)
    {
        // To close a place again changes its time, so a closure that lies within another would end that one early.
        var isWithinAnother = world.Closures.InForce.Any(
            other => other.Zone == closure.Zone && other.Edge == closure.Edge && other.Until >= closure.Until);
        if (!isWithinAnother)
        {
            world.Closures.Begin(closure);
            dispatcher.Close(closure);
        }
    }
}
