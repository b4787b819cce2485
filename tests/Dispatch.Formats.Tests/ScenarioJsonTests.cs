using System.Text;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Tests;

public sealed class ScenarioJsonTests
{
    private const string Valid = """
        { "site": { "name": "s",
            "nodes": [{ "id": "a", "floor": "1", "x": 0, "y": 0 }, { "id": "b", "floor": "1", "x": 5, "y": 0 }],
            "edges": [{ "id": "e", "from": "a", "to": "b", "travelSeconds": 5 }],
            "zones": [{ "id": "z", "edges": ["e"] }] },
          "robots": [{ "id": "r1", "node": "a", "capacity": 4 }],
          "tasks": [{ "id": "t1", "pickup": "a", "dropoff": "b", "release": 0.30000000000000004 },
                    { "id": "t2", "pickup": "b", "dropoff": "a", "release": 12, "deadline": 402, "load": 2, "priority": "stat" }],
          "blockages": [{ "zone": "z", "from": 7, "until": 130 }] }
        """;

    [Fact]
    public void What_is_written_reads_back_exactly()
    {
        var scenario = Read(ScenarioJson.Write(Read(Valid)));

        Assert.Equal([new ScenarioRobot("r1", "a", 4)], scenario.Robots);
        Assert.Equal([new ScenarioTask("t1", "a", "b", 0.1 + 0.2, null), new("t2", "b", "a", 12, 402, 2, Priority.Stat)], scenario.Tasks);
        Assert.Equal([new Blockage("z", 7, 130)], scenario.Blockages);
        Assert.Equal(["e"], Assert.Single(scenario.Site.Zones).Edges);
    }

    [Fact]
    public void Speeds_and_times_of_handling_read_back_with_the_defaults_filled_in()
    {
        var text = Valid
            .Replace("\"robots\"", "\"loadSeconds\": 20, \"unloadSeconds\": 9, \"robots\"", StringComparison.Ordinal)
            .Replace("\"capacity\": 4", "\"capacity\": 4, \"speedFactor\": 1.5", StringComparison.Ordinal)
            .Replace("\"load\": 2", "\"load\": 2, \"readyAt\": 60, \"loadSeconds\": 0", StringComparison.Ordinal);

        var scenario = Read(ScenarioJson.Write(Read(text)));

        Assert.Equal(1.5, scenario.Robots[0].SpeedFactor);
        Assert.Equal([(null, 20, 9), (60, 0, 9)], scenario.Tasks.Select(task => (task.ReadyAt, task.LoadSeconds, task.UnloadSeconds)));
    }

    [Theory]
    [InlineData("\"capacity\": 4", "\"capacity\": 4, \"speedFactor\": 0", "robots[0].speedFactor: must be from 0.05 to 20")]
    [InlineData("\"load\": 2", "\"readyAt\": -1", "tasks[1].readyAt: must be from 0")]
    [InlineData("\"load\": 2", "\"readyAt\": 500", "tasks[1].deadline: must not be before 'readyAt'")]
    [InlineData("\"load\": 2", "\"unloadSeconds\": -1", "tasks[1].unloadSeconds: must be from 0 to 3600")]
    [InlineData("\"robots\"", "\"loadSeconds\": 1e6, \"robots\"", "loadSeconds: must be from 0 to 3600")]
    [InlineData("\"node\": \"a\"", "\"node\": \"c\"", "robots[0].node: there is no node 'c'")]
    [InlineData("\"capacity\": 4", "\"capacity\": 0", "robots[0].capacity: must be at least 1")]
    [InlineData("\"t2\"", "\"t1\"", "tasks[1].id: 't1' is already the id of tasks[0]")]
    [InlineData("\"release\": 12", "\"release\": -1", "tasks[1].release: must be from 0")]
    [InlineData("\"release\": 12", "\"release\": 1797831000", "tasks[1].release: must be from 0")]
    [InlineData("\"release\": 12", "\"release\": \"noon\"", "tasks[1].release: must be a number")]
    [InlineData("402", "11", "tasks[1].deadline: must not be before 'release'")]
    [InlineData("\"zone\": \"z\"", "\"zone\": \"y\"", "blockages[0].zone: there is no zone 'y'")]
    [InlineData("130", "6", "blockages[0].until: must not be before 'from'")]
    [InlineData("130", "1e300", "blockages[0].until: must be from 0")]
    [InlineData("\"to\": \"b\"", "\"to\": \"c\"", "site.edges[0].to: there is no node 'c'")]
    [InlineData("\"site\"", "\"place\"", "site: is required")]
    public void A_slip_gives_one_fault_that_names_its_field(string right, string wrong, string expected)
    {
        var error = Assert.Throws<InvalidInputException>(() => Read(Valid.Replace(right, wrong, StringComparison.Ordinal)));

        Assert.StartsWith(expected, Assert.Single(error.Faults).ToString());
    }

    [Fact]
    public void Every_fault_is_reported_at_once()
    {
        var text = Valid.Replace("\"r1\"", "1", StringComparison.Ordinal).Replace("130", "-1", StringComparison.Ordinal);

        var error = Assert.Throws<InvalidInputException>(() => Read(text));

        Assert.Equal(["robots[0].id", "blockages[0].until"], error.Faults.Select(fault => fault.Field));
    }

    private static Scenario Read(string text) => ScenarioJson.Read(Encoding.UTF8.GetBytes(text));
}
