using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Tests;

public class WaitModelTests
{
    // The door was seen blocked 75 s ago, with means of 300 and 100, so its wait is 25 + 75·exp(−elapsed/75).
    // The robot is 75 s from it, passes it for the pickup, and passes it again on the way back.
    [Theory]
    [InlineData(Policy.ExpectedWait, 52.591, 52.591)]
    [InlineData(Policy.Static, 100, 100)]
    [InlineData(Policy.Optimistic, 1, 1)]
    [InlineData(Policy.Pessimistic, 1e6, 1e6)]
    [InlineData(Policy.SingleStep, 35.150, 35.150)]
    [InlineData(Policy.MultiStep, 35.150, 30.559)]
    [InlineData(Policy.Revealed, 95, 95)]
    [InlineData(Policy.NoBlockages, 0, 0)]
    public void Each_policy_has_its_own_wait(Policy policy, double waitThere, double waitBack)
    {
        var site = TestSite.Of("a-b:75 b-c:10@door");
        var door = new ZoneBelief(new(300, 100), new Sighting(true, 0), policy == Policy.Revealed ? 170 : null);
        var snapshot = new Snapshot(75, [site.Robot("a", at: 75)], [site.Task("t", "c", "b")], [door], Observed: true);

        var etas = new Planner(site, new() { Policy = policy }).Plan(snapshot).Robots[0].Steps.Select(step => step.EtaSeconds).ToList();

        Assert.Equal(waitThere, etas[2] - etas[1] - 10, 1e-3);
        Assert.Equal(waitBack, etas[3] - etas[2] - 10, 1e-3);
    }
}
