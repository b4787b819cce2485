using Dispatch.Planning;
using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Batch;
using Dispatch.Planning.Charging;
using Dispatch.Solver;

namespace Dispatch.Service.Hosting;

internal static class PlannerSettings
{
    // More than a simulation's, since the service has a rolling period to spend on each round.
    private const int SearchIterationsPerTask = 20;
    private const int LeastWorkingPercent = 5;

    public static PlannerOptions Read(SettingsReader read)
    {
        var defaults = new PlannerOptions();
        return TripSolver.AddTo(new PlannerOptions
        {
            Policy = read.Choice("Policy", defaults.Policy, Enum.GetValues<Policy>().Where(policy => !policy.IsBound()), Policies.Name),
            MaxTasksPerRobot = read.Integer("MaxTasksPerRobot", defaults.MaxTasksPerRobot, 1, 100),
            Adaptive = ReadAdaptive(read, defaults.Adaptive),
            Batch = ReadBatch(read, defaults.Batch),
            Charging = ReadCharging(read, defaults.Charging),
        });
    }

    private static AdaptiveOptions ReadAdaptive(SettingsReader read, AdaptiveOptions defaults) => defaults with
    {
        IterationsPerTask = read.Integer("SearchIterationsPerTask", SearchIterationsPerTask, 0, 10_000),
        Repositions = read.Flag("IdleRepositioning", defaults.Repositions),
        Scouts = read.Flag("IdleScouting", defaults.Scouts),
        Remembers = read.Flag("BlockageMemory", defaults.Remembers),
    };

    private static BatchOptions ReadBatch(SettingsReader read, BatchOptions defaults) => new()
    {
        MaxTripSize = read.Integer("BatchMaxTripSize", defaults.MaxTripSize, 1, 16),
        MaxTripsPerRobot = read.Integer("BatchMaxTripsPerRobot", defaults.MaxTripsPerRobot, 1, 1000),
        MaxWork = read.Number("BatchMaxWork", defaults.MaxWork, 0, 60),
        TimeLimit = read.Seconds("BatchTimeLimitSeconds", 2, 0.01, 60),
    };

    private static ChargingOptions ReadCharging(SettingsReader read, ChargingOptions defaults)
    {
        var options = defaults with
        {
            ReservePercent = read.Number("Battery:ReservePercent", defaults.ReservePercent, 0, 90),
            TopUpBelowPercent = read.Number("Battery:TopUpBelowPercent", defaults.TopUpBelowPercent, 0, 100),
            FullPercent = read.Number("Battery:FullPercent", defaults.FullPercent, 10, 100),
            MostChargingShare = read.Number("Battery:MostChargingShare", defaults.MostChargingShare, 0, 1),
            Rates = new(
                Rate("Battery:DrivingPercentPerHour", defaults.Rates.DrivingPercentPerHour, BatteryRates.LeastPercentPerHour),
                Rate("Battery:StandingPercentPerHour", defaults.Rates.StandingPercentPerHour, 0),
                Rate("Battery:ChargingPercentPerHour", defaults.Rates.ChargingPercentPerHour, BatteryRates.LeastPercentPerHour)),
        };
        if (options.FullPercent < options.ReservePercent + LeastWorkingPercent)
        {
            read.Fault("Battery:FullPercent", $"must be at least {LeastWorkingPercent} above the reserve, or no robot could ever work");
        }

        return options;

        double Rate(string name, double fallback, double least) => read.Number(name, fallback, least, BatteryRates.MostPercentPerHour);
    }
}
