using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Charging;

namespace Dispatch.Simulation.World;

/// <summary>A simulated robot's battery. The planner is told whole per cents, as from a gauge, and learns the rates.</summary>
internal sealed class BatteryPack(ScenarioBattery spec, BatteryRates assumed)
{
    private BatteryRecord record = new(Math.Floor(spec.Percent), 0);
    private BatteryRates? learnt;
    private double atSeconds;
    private double drivingUntilSeconds;
    private double drivenSinceReading;
    private double chargingSeconds;
    private double lowestPercent = spec.Percent;
    private int flats;

    public double Percent { get; private set; } = spec.Percent;

    public bool IsFlat => Percent <= 0 && !IsDocked;

    public bool IsDocked
    {
        get;
        set
        {
            Read();
            field = value;
        }
    }

    public Score Score => new() { Flats = flats, ChargingSeconds = chargingSeconds, LowestBatteryPercent = lowestPercent };

    /// <summary>The time in which no robot that stands still gains or loses more than one per cent, within limits.</summary>
    public static double CheckSecondsFor(IEnumerable<ScenarioRobot> robots) => robots
        .Select(robot => robot.Battery?.Rates is { } rates
            ? Math.Clamp(3600 / Math.Max(rates.ChargingPercentPerHour, rates.StandingPercentPerHour), 5, 600)
            : double.PositiveInfinity)
        .Append(double.PositiveInfinity)
        .Min();

    public Battery Report(ChargeStop? charge) => new(record.Percent, learnt ??= record.RatesFrom(assumed), charge);

    public void DriveUntil(double seconds) => drivingUntilSeconds = seconds;

    public void AdvanceTo(double now)
    {
        if (now <= atSeconds)
        {
            return;
        }

        var (seconds, rates) = (now - atSeconds, spec.Rates);
        var driven = Math.Clamp(drivingUntilSeconds - atSeconds, 0, seconds);
        var gain = IsDocked
            ? seconds * rates.ChargingPercentPerHour
            : -(driven * rates.DrivingPercentPerHour) - ((seconds - driven) * rates.StandingPercentPerHour);
        (Percent, atSeconds) = (Math.Clamp(Percent + (gain / 3600), 0, 100), now);
        drivenSinceReading += driven;
        chargingSeconds += IsDocked ? seconds : 0;
        lowestPercent = Math.Min(lowestPercent, Percent);
        if (Math.Floor(Percent) != record.Percent)
        {
            Read();
        }
    }

    public void Swap(double doneAtSeconds)
    {
        (Percent, atSeconds, flats) = (100, doneAtSeconds, flats + 1);
        Read();
    }

    private void Read()
    {
        record = record.With(Math.Floor(Percent), atSeconds, drivenSinceReading, IsDocked);
        (learnt, drivenSinceReading) = (null, 0);
    }
}
