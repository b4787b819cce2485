using Dispatch.Fleet.Commands.Robots;
using Dispatch.Planning.Charging;

namespace Dispatch.Fleet.Tests;

public class BatteryReadingTests
{
    private const string LongEdge = "e~a";
    private const int EdgeSeconds = 1000;
    private const double DrivingPercentPerHour = 36;

    private static readonly BatteryRates Assumed = new(DrivingPercentPerHour: 15, StandingPercentPerHour: 3, ChargingPercentPerHour: 50);

    [Theory]
    [InlineData(10)]
    [InlineData(250)]
    public void Heartbeats_along_an_edge_do_not_change_what_is_learnt(int heartbeatSeconds)
    {
        var withoutHeartbeats = RatesAfterDriving(heartbeatSeconds: EdgeSeconds);

        Assert.Equal(withoutHeartbeats, RatesAfterDriving(heartbeatSeconds));
        Assert.Equal(DrivingPercentPerHour, withoutHeartbeats.DrivingPercentPerHour, tolerance: 2);
    }

    private static BatteryRates RatesAfterDriving(int heartbeatSeconds)
    {
        var fleet = new TestFleet();
        var start = fleet.Now;
        fleet.Execute(new RegisterRobot("r1", "e", Capacity: 1));
        foreach (var (from, to) in new[] { ("e", "a"), ("a", "e"), ("e", "a") })
        {
            for (var seconds = 0; seconds < EdgeSeconds; seconds += heartbeatSeconds)
            {
                Report(from, LongEdge);
                fleet.Now += TimeSpan.FromSeconds(heartbeatSeconds);
            }

            Report(to, edge: null);
        }

        return fleet.State.Robots["r1"].LearntRates(Assumed);

        void Report(string node, string edge)
        {
            var percent = 90 - (DrivingPercentPerHour * (fleet.Now - start).TotalHours);
            fleet.Execute(new ReportPosition("r1", node, edge) { BatteryPercent = percent });
            Assert.Equal(percent, fleet.State.Robots["r1"].BatteryPercent);
        }
    }
}
