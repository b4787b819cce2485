namespace Dispatch.Simulation.Tests;

public sealed class TraceJsonTests
{
    [Fact]
    public void Each_event_is_one_line_with_its_exact_time()
    {
        var text = TraceJson.Write([new(0.1 + 0.2, "r1", "move", Edge: "e\n1"), new(71, "r1", "dropoff", Task: "t1")]);

        string[] expected =
        [
            """{"t":0.30000000000000004,"robot":"r1","event":"move","edge":"e\n1"}""",
            """{"t":71,"robot":"r1","event":"dropoff","task":"t1"}""",
            "",
        ];
        Assert.Equal(expected, text.Split('\n'));
    }
}
