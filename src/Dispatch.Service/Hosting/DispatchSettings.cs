using Dispatch.Fleet.Changes;
using Dispatch.Planning;
using Dispatch.Planning.Tours;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The settings that docs/settings.md describes. A class, since a record would print its key.</summary>
internal sealed class DispatchSettings
{
    private const double DaySeconds = 86_400;

    public DispatchSettings(SettingsReader read)
    {
        AdminKey = read.Text("AdminKey");
        if (AdminKey?.Any(character => character is < ' ' or > '~') == true)
        {
            read.Fault("AdminKey", "must be printable ASCII, since it travels in a header");
        }

        LogFormat = read.Choice("LogFormat", LogFormat.Text);
        var defaults = new FleetSettings();
        var fleet = new FleetSettings
        {
            RobotTimeout = read.Seconds("RobotTimeoutSeconds", defaults.RobotTimeout.TotalSeconds, 0.1, 365 * DaySeconds),
            StallTime = read.Seconds("StallSeconds", defaults.StallTime.TotalSeconds, 0.1, 365 * DaySeconds),
            RollingPeriod = read.Seconds("RollingPeriodSeconds", defaults.RollingPeriod.TotalSeconds, 0.05, 3600),
        };
        PlanningBudget = read.Seconds("PlanningBudgetSeconds", 0.5, 0.01, 60);
        Fleet = fleet with
        {
            LoadSeconds = read.Number("LoadSeconds", defaults.LoadSeconds, 0, Limits.MostHandlingSeconds),
            UnloadSeconds = read.Number("UnloadSeconds", defaults.UnloadSeconds, 0, Limits.MostHandlingSeconds),
            Planner = PlannerSettings.Read(read),
            Estimation = Estimator.Read(read),
        };
        InvalidInputException.ThrowIfAny(read.Faults);
    }

    public string? AdminKey { get; }

    public LogFormat LogFormat { get; }

    /// <summary>After this long, a round's search ends with the best plan so far.</summary>
    public TimeSpan PlanningBudget { get; }

    public FleetSettings Fleet { get; }
}
