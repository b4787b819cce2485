using Dispatch.Fleet.Changes;
using Dispatch.Planning.Tours;

namespace Dispatch.Service.Settings;

/// <summary>The settings of the service as a whole and of the fleet's rules. A feature's own settings are in its folder.</summary>
/// <remarks>This is a class because a record would print the admin key.</remarks>
internal sealed class DispatchSettings
{
    private const double YearSeconds = 365 * 24 * 3600;

    public DispatchSettings(SettingsReader read)
    {
        AdminKey = read.Text("AdminKey");
        if (AdminKey is not null && !IsPrintableAscii(AdminKey))
        {
            read.AddFault("AdminKey", "must be printable ASCII, since it travels in a header");
        }

        LogFormat = read.Choice("LogFormat", LogFormat.Text);

        var defaults = new FleetSettings();
        var robotTimeout = read.Seconds("RobotTimeoutSeconds", defaults.RobotTimeout.TotalSeconds, min: 0.1, max: YearSeconds);
        var stallTime = read.Seconds("StallSeconds", defaults.StallTime.TotalSeconds, min: 0.1, max: YearSeconds);
        var rollingPeriod = read.Seconds("RollingPeriodSeconds", defaults.RollingPeriod.TotalSeconds, min: 0.05, max: 3600);
        PlanningBudget = read.Seconds("PlanningBudgetSeconds", fallback: 0.5, min: 0.01, max: 60);
        Fleet = new FleetSettings
        {
            RobotTimeout = robotTimeout,
            StallTime = stallTime,
            RollingPeriod = rollingPeriod,
            LoadSeconds = read.Number("LoadSeconds", defaults.LoadSeconds, min: 0, max: Limits.MostHandlingSeconds),
            UnloadSeconds = read.Number("UnloadSeconds", defaults.UnloadSeconds, min: 0, max: Limits.MostHandlingSeconds),
            Planner = PlannerSettings.Read(read),
            Estimation = Estimator.Read(read),
        };
    }

    /// <summary>Null if none is set, in which case the first start makes a key.</summary>
    public string? AdminKey { get; }

    public LogFormat LogFormat { get; }

    /// <summary>After this long, a round's search ends with the best plan so far.</summary>
    public TimeSpan PlanningBudget { get; }

    public FleetSettings Fleet { get; }

    private static bool IsPrintableAscii(string text) => text.All(character => character is >= ' ' and <= '~');
}
