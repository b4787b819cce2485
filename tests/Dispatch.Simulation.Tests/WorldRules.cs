using Dispatch.Formats.Scenarios;

namespace Dispatch.Simulation.Tests;

/// <summary>Replays a trace against its scenario, sharing no code with the simulator.</summary>
internal static class WorldRules
{
    public static void AssertKept(Scenario scenario, IReadOnlyList<TraceEvent> trace)
    {
        var edges = scenario.Site.Edges.ToDictionary(edge => edge.Id);
        var tasks = scenario.Tasks.ToDictionary(task => task.Id);
        foreach (var robot in scenario.Robots)
        {
            var (node, freeAt, onBoard) = (robot.Node, 0.0, new HashSet<ScenarioTask>());
            foreach (var (at, _, kind, edgeId, taskId) in trace.Where(e => e.Robot == robot.Id))
            {
                Assert.True(at >= freeAt - 1e-9, $"{robot.Id} is still busy at {at}.");
                freeAt = at;
                if (kind == "move")
                {
                    var edge = edges[edgeId];
                    var zones = scenario.Site.Zones.Where(zone => zone.Edges.Contains(edgeId)).Select(zone => zone.Id).ToList();
                    Assert.True(node == edge.From || (node == edge.To && !edge.OneWay));
                    Assert.DoesNotContain(scenario.Blockages, span => zones.Contains(span.Zone) && span.From <= at && at < span.Until);
                    var closures = scenario.Closures.Where(span => span.Edge == edgeId || zones.Contains(span.Zone));
                    Assert.DoesNotContain(closures, span => span.From <= at && at < span.Until);
                    Assert.DoesNotContain(scenario.HoldUps, span => span.Robot == robot.Id && span.From <= at && at < span.Until);
                    (node, freeAt) = (node == edge.From ? edge.To : edge.From, at + edge.TravelSeconds);
                }
                else if (kind == "pickup")
                {
                    Assert.True(node == tasks[taskId].Pickup && at >= tasks[taskId].Release && onBoard.Add(tasks[taskId]));
                    Assert.True(onBoard.Sum(task => task.Load) <= robot.Capacity);
                }
                else if (kind == "dropoff")
                {
                    Assert.True(node == tasks[taskId].Dropoff && onBoard.Remove(tasks[taskId]));
                }
            }
        }

        Assert.Equal(tasks.Keys.Order(), trace.Where(e => e.Event == "dropoff").Select(e => e.Task).Order());
    }
}
