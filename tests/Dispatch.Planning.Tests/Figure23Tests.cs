using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

/// <summary>
/// Figure 2.3 of the thesis: every edge takes 1, the expected wait is 0.5, green is due at 5 and blue at 10.
/// <code>
/// start -X- a --- blue
///   |              |
///   e              b
///   |              |
///   d ----- c --- green
/// </code>
/// </summary>
public class Figure23Tests
{
    private static readonly SiteGraph Ring = TestSite.Of("start-a@x a-blue blue-b b-green green-c c-d d-e e-start");

    [Fact]
    public void At_time_0_the_robot_waits_for_the_blockage()
    {
        // Waiting:     blue at 0.5 + 2 = 2.5, green at 2.5 + 2 = 4.5; both on time, 7 in all.
        // Going round: green at 4, blue at 4 + 2 = 6; 10 in all.
        var plan = PlanAt(0);

        Assert.Equal("start a blue b green", Ring.Path(plan));
        Assert.Equal([2.5, 4.5], DeliveryTimes(plan));
    }

    [Fact]
    public void Still_blocked_at_time_1_waiting_would_make_green_late()
    {
        // Waiting: blue at 1 + 2.5 = 3.5, green at 5.5, which is 0.5 late: 3.5 + 10,000 + 0.25.
        // Going round: green at 1 + 4 = 5, just on time, and blue at 7: 12 in all.
        var plan = PlanAt(1);

        Assert.Equal("start e d c green b blue", Ring.Path(plan));
        Assert.Equal([5, 7], DeliveryTimes(plan));
    }

    private static RobotPlan PlanAt(double now)
    {
        Stop[] onBoard =
        [
            Stop.DropoffOf(Ring.Task("blue", "start", "blue", deadline: 10)),
            Stop.DropoffOf(Ring.Task("green", "start", "green", deadline: 5)),
        ];
        var snapshot = new Snapshot(
            now, [Ring.Robot("start", at: now, stops: onBoard)], [], [TestSite.Seen(true, now, meanBlocked: 0.5)], Observed: true);
        return new Planner(Ring, new() { Policy = Policy.ExpectedWait }).Plan(snapshot).Robots[0];
    }

    private static IEnumerable<double> DeliveryTimes(RobotPlan plan) =>
        plan.Steps.Where(step => step.StopCount > 0).Select(step => step.EtaSeconds);
}
