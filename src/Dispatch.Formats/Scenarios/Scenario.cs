using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Scenarios;

/// <summary>All that will happen in a simulated run. Times are seconds from its start.</summary>
public sealed record Scenario(Site Site, IReadOnlyList<ScenarioRobot> Robots, IReadOnlyList<ScenarioTask> Tasks, IReadOnlyList<Blockage> Blockages);

public sealed record ScenarioRobot(string Id, string Node, int Capacity);

/// <param name="Release">When the planner learns of it.</param>
/// <param name="Deadline">Null for the default one.</param>
public sealed record ScenarioTask(
    string Id, string Pickup, string Dropoff, double Release, double? Deadline, int Load = 1, Priority Priority = Priority.Routine);

/// <summary>The zone is blocked from <paramref name="From"/> up to, but not at, <paramref name="Until"/>.</summary>
public sealed record Blockage(string Zone, double From, double Until);
