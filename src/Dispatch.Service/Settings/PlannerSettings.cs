using Dispatch.Planning;
using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Batch;
using Dispatch.Planning.Charging;
using Dispatch.Solver;

namespace Dispatch.Service.Settings;

/// <summary>Reads the settings that become the planner's options.</summary>
internal static class PlannerSettings
{
    // The service searches for longer than a simulation does, since it has seconds to spare between rounds.
    private const int SearchIterationsPerTask = 20;

    // A robot works on the charge between its reserve and full, so the two must be at least this far apart.
    private const int MinWorkingPercent = 5;

    public static PlannerOptions Read(SettingsReader read)
    {
        var defaults = new PlannerOptions();

        // A bound is a policy that is only a yardstick: it is shown the true blockages, or has none. Only a simulation can run one.
        var policies = Enum.GetValues<Policy>().Where(policy => !policy.IsBound());
        var options = new PlannerOptions
        {
            Policy = read.Choice("Policy", defaults.Policy, policies, Policies.Name),
            MaxTasksPerRobot = read.Integer("MaxTasksPerRobot", defaults.MaxTasksPerRobot, min: 1, max: 100),
            Adaptive = ReadAdaptive(read, defaults.Adaptive),
            Batch = ReadBatch(read, defaults.Batch),
            Charging = ReadCharging(read, defaults.Charging),
        };
        return TripSolver.AddTo(options);
    }

    private static AdaptiveOptions ReadAdaptive(SettingsReader read, AdaptiveOptions defaults) => defaults with
    {
        IterationsPerTask = read.Integer("SearchIterationsPerTask", SearchIterationsPerTask, min: 0, max: 10_000),
        Repositions = read.Flag("IdleRepositioning", defaults.Repositions),
        Scouts = read.Flag("IdleScouting", defaults.Scouts),
        Remembers = read.Flag("BlockageMemory", defaults.Remembers),
    };

    private static BatchOptions ReadBatch(SettingsReader read, BatchOptions defaults) => new()
    {
        MaxTripSize = read.Integer("BatchMaxTripSize", defaults.MaxTripSize, min: 1, max: 16),
        MaxTripsPerRobot = read.Integer("BatchMaxTripsPerRobot", defaults.MaxTripsPerRobot, min: 1, max: 1000),
        MaxWork = read.Number("BatchMaxWork", defaults.MaxWork, min: 0, max: 60),
        TimeLimit = read.Seconds("BatchTimeLimitSeconds", fallback: 2, min: 0.01, max: 60),
    };

    private static ChargingOptions ReadCharging(SettingsReader read, ChargingOptions defaults)
    {
        var options = defaults with
        {
            ReservePercent = read.Number("Battery:ReservePercent", defaults.ReservePercent, min: 0, max: 90),
            TopUpBelowPercent = read.Number("Battery:TopUpBelowPercent", defaults.TopUpBelowPercent, min: 0, max: 100),
            FullPercent = read.Number("Battery:FullPercent", defaults.FullPercent, min: 10, max: 100),
            MostChargingShare = read.Number("Battery:MostChargingShare", defaults.MostChargingShare, min: 0, max: 1),
            Rates = ReadBatteryRates(read, defaults.Rates),
        };
        if (options.FullPercent < options.ReservePercent + MinWorkingPercent)
        {
            read.AddFault("Battery:FullPercent", $"must be at least {MinWorkingPercent} above the reserve, or no robot could ever work");
        }

        return options;
    }

    private static BatteryRates ReadBatteryRates(SettingsReader read, BatteryRates defaults)
    {
        const double minRate = BatteryRates.LeastPercentPerHour;
        const double maxRate = BatteryRates.MostPercentPerHour;
        return new BatteryRates(
            read.Number("Battery:DrivingPercentPerHour", defaults.DrivingPercentPerHour, minRate, maxRate),
            read.Number("Battery:StandingPercentPerHour", defaults.StandingPercentPerHour, min: 0, maxRate),
            read.Number("Battery:ChargingPercentPerHour", defaults.ChargingPercentPerHour, minRate, maxRate));
    }
}
