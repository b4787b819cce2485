using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Blockages;

namespace Dispatch.Fleet.Tests;

/// <summary>A sensor that promises to report each change. Its zone, "lift", is free for 9,000 s and blocked for 30 s on average.</summary>
public class SensorTests
{
    private const double Hour = 3600;

    private readonly TestFleet fleet = new();

    private ZoneBelief Belief => fleet.State.BeliefAbout(fleet.State.RequireZone("lift"), fleet.Now, fleet.State.SiteShapes());

    private ZoneForecast Forecast => Belief.ForecastAt(fleet.Now.ToSeconds());

    private double SecondsSinceSighting => fleet.Now.ToSeconds() - Belief.LastSeen.Value.AtSeconds;

    private bool KeepsRobotsOut => fleet.State.BlockingZone("a~c", fleet.Now) is not null;

    [Fact]
    public void A_blockage_stays_certain_and_is_expected_to_last_longer_as_it_ages()
    {
        Sense(blocked: true);
        var waitAtFirst = Forecast.ExpectedWaitSeconds;

        Wait(1800);

        Assert.Equal(1, Forecast.BlockedProbability, tolerance: 1e-9);
        Assert.True(Forecast.ExpectedWaitSeconds > 10 * waitAtFirst);
        Assert.True(KeepsRobotsOut);
        Assert.True(Belief.IsWatched);
    }

    [Fact]
    public void An_observation_without_the_promise_fades()
    {
        fleet.Execute(new ReportObservation(Blocked: true) { Zone = "lift", Continuous = true });

        Wait(1800);

        Assert.True(Forecast.BlockedProbability < 0.1);
        Assert.False(KeepsRobotsOut);
    }

    [Fact]
    public void Once_the_promise_has_run_out_the_belief_fades_from_the_last_report()
    {
        Sense(blocked: true);

        Wait(Hour + 1);

        Assert.Equal(Hour + 1, SecondsSinceSighting);
        Assert.False(KeepsRobotsOut);
        Assert.False(Belief.IsWatched);
    }

    [Fact]
    public void Silence_raises_an_alert_only_for_the_time_that_the_service_has_listened()
    {
        Sense(blocked: false);
        Wait(5 * Hour);
        var restartedAt = fleet.Now;

        Wait(Hour);
        fleet.Execute(new CheckTimeouts(restartedAt));
        Assert.Empty(fleet.AlertKinds());

        Wait(1);
        fleet.Execute(new CheckTimeouts(restartedAt));
        Assert.Equal(["sensorSilent"], fleet.AlertKinds());

        Sense(blocked: false);
        Assert.Empty(fleet.AlertKinds());
    }

    [Fact]
    public void A_promise_can_be_withdrawn()
    {
        Sense(blocked: true);

        Sense(blocked: true, watchSeconds: 0);

        Assert.Null(fleet.State.Zones["lift"].Sensor);
    }

    [Fact]
    public void A_heartbeat_calls_for_no_plan_and_is_learnt_from_as_watched_time()
    {
        Sense(blocked: false);
        Wait(600);

        var change = Sense(blocked: false);

        Assert.False(change.WantsPlan);
        Assert.Equal(600, Assert.Single(fleet.State.Zones["lift"].Evidence.Bins).Count);
    }

    [Fact]
    public void A_stuck_sensor_is_overruled_by_a_robot_until_it_reports_a_change()
    {
        fleet.Execute(new RegisterRobot("r1", "a", 1));
        Sense(blocked: true);
        for (var look = 0; look < 2; look++)
        {
            Wait(600);
            fleet.Execute(new ReportObservation(Blocked: false) { Zone = "lift", Robot = "r1" });
            Wait(1);
            Sense(blocked: true);
            Assert.False(KeepsRobotsOut);
        }

        Assert.Equal(["sensorDisputed"], fleet.AlertKinds());
        Sense(blocked: false);
        Sense(blocked: true);
        Assert.True(KeepsRobotsOut);
        Assert.Empty(fleet.AlertKinds());
    }

    [Fact]
    public void A_blockage_that_only_the_sensor_has_seen_for_an_hour_is_worth_a_look()
    {
        Sense(blocked: true, watchSeconds: 9 * Hour);

        Wait(Hour + 1);
        Assert.False(Belief.IsWatched);
        Assert.True(KeepsRobotsOut);

        fleet.Execute(new ReportObservation(Blocked: true) { Zone = "lift" });
        Assert.True(Belief.IsWatched);
    }

    [Fact]
    public void A_change_in_a_closure_holds_afterwards_and_teaches_nothing()
    {
        Sense(blocked: true);
        fleet.Execute(new ClosePlace(ClosurePlace.Zone("lift"), fleet.Now.AddSeconds(100)));
        Wait(50);

        Sense(blocked: false);
        Wait(100);

        Assert.False(KeepsRobotsOut);
        Assert.True(Belief.IsWatched);
        Assert.Empty(fleet.State.Zones["lift"].Evidence.Bins);
    }

    [Fact]
    public void A_delayed_report_overrides_no_newer_one()
    {
        Sense(blocked: false);

        fleet.Execute(new ReportObservation(Blocked: true) { Zone = "lift", WatchSeconds = Hour, ObservedAt = fleet.Now.AddSeconds(-1) });

        Assert.False(KeepsRobotsOut);
        Assert.True(Belief.IsWatched);
    }

    [Fact]
    public void A_sensor_on_an_edge_outside_the_zones_makes_it_a_zone()
    {
        fleet.Execute(new ClosePlace(ClosurePlace.Edge("e~a"), fleet.Now.AddSeconds(100)));

        fleet.Execute(new ReportObservation(Blocked: false) { Edge = "e~a", WatchSeconds = Hour });

        Assert.Equal("edge:e~a", Assert.Single(fleet.State.Zones.Values, row => row.Sensor is not null).Id);
    }

    private FleetChange Sense(bool blocked, double watchSeconds = Hour) =>
        fleet.Execute(new ReportObservation(blocked) { Zone = "lift", WatchSeconds = watchSeconds });

    private void Wait(double seconds) => fleet.Now = fleet.Now.AddSeconds(seconds);
}
