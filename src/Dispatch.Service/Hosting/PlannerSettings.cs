using Dispatch.Planning;

namespace Dispatch.Service.Hosting;

internal static class PlannerSettings
{
    public static PlannerOptions Read(SettingsReader read)
    {
        var defaults = new PlannerOptions();
        return new PlannerOptions
        {
            Policy = read.Choice("Policy", defaults.Policy, Enum.GetValues<Policy>().Where(policy => !policy.IsBound()), Policies.Name),
            MaxTasksPerRobot = read.Integer("MaxTasksPerRobot", defaults.MaxTasksPerRobot, 1, 100),
        };
    }
}
