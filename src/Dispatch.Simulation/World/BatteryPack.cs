using Dispatch.Formats.Scenarios;

namespace Dispatch.Simulation.World;

/// <summary>
/// A simulated robot's battery. It empties at one rate while the robot drives and another while it stands, and fills on a charger.
/// </summary>
internal sealed class BatteryPack(ScenarioBattery spec, double startSeconds)
{
    private const double SecondsPerHour = 3600;
    private const double FullPercent = 100;

    private double atSeconds = startSeconds;
    private double drivingUntilSeconds;

    public double Percent { get; private set; } = spec.Percent;

    /// <summary>What the robot reports: whole per cents, as a gauge shows them.</summary>
    public double GaugePercent => Math.Floor(Percent);

    public bool IsDocked { get; set; }

    public bool IsFlat => Percent <= 0 && !IsDocked;

    public double LowestPercent { get; private set; } = spec.Percent;

    /// <summary>The time spent driving so far.</summary>
    public double DrivenSeconds { get; private set; }

    /// <summary>The time spent on chargers so far.</summary>
    public double ChargingSeconds { get; private set; }

    /// <summary>How often the battery has run out and been replaced.</summary>
    public int Swaps { get; private set; }

    /// <summary>The time in which the battery gains or loses one per cent at most, while the robot does not drive.</summary>
    public double SecondsPerPercentAtRest =>
        SecondsPerHour / Math.Max(spec.Rates.ChargingPercentPerHour, spec.Rates.StandingPercentPerHour);

    public void DriveUntil(double seconds) => drivingUntilSeconds = seconds;

    public void AdvanceTo(double nowSeconds)
    {
        if (nowSeconds <= atSeconds)
        {
            return;
        }

        var seconds = nowSeconds - atSeconds;
        var drivenSeconds = Math.Clamp(drivingUntilSeconds - atSeconds, 0, seconds);
        atSeconds = nowSeconds;
        Percent = Math.Clamp(Percent + PercentGained(seconds, drivenSeconds), 0, FullPercent);
        LowestPercent = Math.Min(LowestPercent, Percent);
        DrivenSeconds += drivenSeconds;
        if (IsDocked)
        {
            ChargingSeconds += seconds;
        }
    }

    /// <summary>Staff put in a full battery, which is first used at the given time.</summary>
    public void Swap(double doneAtSeconds)
    {
        Percent = FullPercent;
        atSeconds = doneAtSeconds;
        Swaps++;
    }

    private double PercentGained(double seconds, double drivenSeconds)
    {
        var rates = spec.Rates;
        if (IsDocked)
        {
            return seconds * rates.ChargingPercentPerHour / SecondsPerHour;
        }

        var standingSeconds = seconds - drivenSeconds;
        return -((drivenSeconds * rates.DrivingPercentPerHour) + (standingSeconds * rates.StandingPercentPerHour)) / SecondsPerHour;
    }
}
