using Dispatch.Planning;
using Dispatch.Planning.Batch;
using Dispatch.Solver;

namespace Dispatch.Service.Hosting;

internal static class PlannerSettings
{
    public static PlannerOptions Read(SettingsReader read)
    {
        var defaults = new PlannerOptions();
        return TripSolver.AddTo(new PlannerOptions
        {
            Policy = read.Choice("Policy", defaults.Policy, Enum.GetValues<Policy>().Where(policy => !policy.IsBound()), Policies.Name),
            MaxTasksPerRobot = read.Integer("MaxTasksPerRobot", defaults.MaxTasksPerRobot, 1, 100),
            Batch = ReadBatch(read, defaults.Batch),
        });
    }

    private static BatchOptions ReadBatch(SettingsReader read, BatchOptions defaults) => new()
    {
        MaxTripSize = read.Integer("BatchMaxTripSize", defaults.MaxTripSize, 1, 16),
        MaxTripsPerRobot = read.Integer("BatchMaxTripsPerRobot", defaults.MaxTripsPerRobot, 1, 1000),
        MaxWork = read.Number("BatchMaxWork", defaults.MaxWork, 0, 60),
        TimeLimit = read.Seconds("BatchTimeLimitSeconds", 2, 0.01, 60),
    };
}
