using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Fleet.State;

namespace Dispatch.Service.Tests.Faults;

/// <summary>Compares what a replica has in memory with what a new one loads from the database.</summary>
internal static class StateComparison
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static void RequireSame(FleetState inMemory, FleetState rebuilt)
    {
        foreach (var (remembered, stored) in Describe(inMemory).Zip(Describe(rebuilt)))
        {
            ViolationException.Require(remembered == stored, $"memory differs from the database: {remembered} is stored as {stored}");
        }
    }

    private static IEnumerable<string> Describe(FleetState state)
    {
        object[] parts =
        [
            state.Head,
            state.Graph.Site,
            state.Robots.Values,
            state.RetiredRobots.Values,
            state.Robots.Keys.Select(robot => state.TasksOf(robot).Select(task => task.Id)),
            state.OpenTasks.Values.OrderBy(task => task.Number),
            state.Zones.Values.OrderBy(zone => zone.Id, StringComparer.Ordinal),
            state.ClosedZoneIds,
            state.ActiveAlerts.Values.OrderBy(alert => alert.Number),
        ];
        return parts.Select(part => JsonSerializer.Serialize(part, Json));
    }
}
