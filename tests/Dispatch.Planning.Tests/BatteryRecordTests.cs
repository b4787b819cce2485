using Dispatch.Planning.Charging;

namespace Dispatch.Planning.Tests;

public class BatteryRecordTests
{
    [Fact]
    public void With_no_readings_the_rates_are_the_assumed_ones()
    {
        var rates = new BatteryRecord(80, 0).RatesFrom(BatteryRates.Assumed);

        Assert.Equal(BatteryRates.Assumed, rates);
    }

    [Theory]
    [InlineData(45, 9)]
    [InlineData(8, 1)]
    public void Driving_and_standing_are_told_apart_in_whole_per_cents(double driving, double standing)
    {
        var random = new Random(1);
        var record = new BatteryRecord(100, 0);
        var percent = 100.0;
        var seconds = 0.0;
        for (var isDriving = true; percent > 30; isDriving = !isDriving)
        {
            for (var report = random.Next(400); report > 0; report--)
            {
                percent -= (isDriving ? driving : standing) * 5 / 3600;
                seconds += 5;
                record = record.With(Math.Floor(percent), seconds, isDriving ? 5 : 0, docked: false);
            }
        }

        var rates = record.RatesFrom(BatteryRates.Assumed);
        Assert.InRange(rates.DrivingPercentPerHour / driving, 0.9, 1.1);
        Assert.InRange(rates.StandingPercentPerHour / standing, 0.7, 1.3);
    }

    [Fact]
    public void A_much_faster_drain_shows_in_the_first_few_per_cent()
    {
        var record = Enumerable.Range(1, 4)
            .Aggregate(new BatteryRecord(90, 0), (so, step) => so.With(90 - step, 30 * step, 30, docked: false));

        // 4% in 120 s is 120% an hour. The assumed 15% counts as 30 s more.
        Assert.InRange(record.RatesFrom(BatteryRates.Assumed).DrivingPercentPerHour, 95, 100);
    }

    [Fact]
    public void Charging_is_learnt_only_from_rises_on_a_charger()
    {
        var record = Enumerable.Range(1, 60)
            .Aggregate(new BatteryRecord(40, 0), (so, step) => so.With(40 + step, 36 * step, 0, docked: true));
        record = record.With(100, 50_000, 0, docked: true);

        var rates = record.RatesFrom(BatteryRates.Assumed);
        Assert.InRange(rates.ChargingPercentPerHour, 94, 100);
        Assert.Equal(BatteryRates.Assumed.StandingPercentPerHour, rates.StandingPercentPerHour);
    }

    [Fact]
    public void A_swapped_battery_teaches_nothing()
    {
        var record = new BatteryRecord(90, 0).With(10, 5, 5, docked: false).With(100, 10, 0, docked: true);

        Assert.Equal(BatteryRates.Assumed, record.RatesFrom(BatteryRates.Assumed));
    }

    [Fact]
    public void One_sudden_drop_is_put_down_to_the_gauge_and_a_second_is_believed()
    {
        var once = new BatteryRecord(99, 0).With(90, 4, 4, docked: false);

        Assert.Equal(BatteryRates.Assumed, once.RatesFrom(BatteryRates.Assumed));
        Assert.Equal(BatteryRates.Assumed, once.With(90, 8, 4, false).With(85, 12, 4, false).RatesFrom(BatteryRates.Assumed));
        Assert.InRange(once.With(85, 8, 4, docked: false).RatesFrom(BatteryRates.Assumed).DrivingPercentPerHour, 500, 600);
    }

    [Fact]
    public void A_gauge_that_flickers_cancels_itself_out()
    {
        var record = Enumerable.Range(1, 3000)
            .Aggregate(new BatteryRecord(90, 0), (so, second) => so.With(90 - (2 * (second % 2)), second, 0, docked: false));

        Assert.InRange(record.RatesFrom(BatteryRates.Assumed).StandingPercentPerHour, 0, 4);
    }
}
