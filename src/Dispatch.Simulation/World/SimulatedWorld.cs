using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>What is really so, whatever the fleet believes: the time, the blockages, the closures, the robots and the loads.</summary>
/// <remarks>
/// The simulator, the demo and the fault simulation all play in this world. It knows nothing of routes or plans, and moves only when it is
/// told to. Nodes, edges and zones go by their indexes in <see cref="Site"/>. It serves one thread at a time.
/// </remarks>
internal sealed class SimulatedWorld(SiteGraph site)
{
    private readonly List<RobotBody> robots = [];

    public SiteGraph Site => site;

    public double NowSeconds { get; private set; }

    public Blockages Blockages { get; } = new(site);

    public Closures Closures { get; } = new(site);

    public Loads Loads { get; } = new();

    public IReadOnlyList<RobotBody> Robots => robots;

    /// <summary>If set, what the robots do is added to it.</summary>
    public List<TraceEvent>? Trace { get; init; }

    public RobotBody AddRobot(ScenarioRobot spec)
    {
        var robot = new RobotBody(spec, robots.Count, this);
        robots.Add(robot);
        return robot;
    }

    /// <summary>Lets time pass. Blockages begin and end, closures end, and batteries empty and fill.</summary>
    public void AdvanceTo(double seconds)
    {
        NowSeconds = seconds;
        Blockages.AdvanceTo(seconds);
        Closures.AdvanceTo(seconds);
        foreach (var robot in robots)
        {
            robot.Battery?.AdvanceTo(seconds);
        }
    }
}
