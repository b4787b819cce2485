using Dispatch.Planning;
using Dispatch.Planning.Estimation;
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
        RobotTimeout = read.Seconds("RobotTimeoutSeconds", 60, 0.1, 365 * DaySeconds);
        StallTime = read.Seconds("StallSeconds", 90, 0.1, 365 * DaySeconds);
        RollingPeriod = read.Seconds("RollingPeriodSeconds", 5, 0.05, 3600);
        PlanningBudget = read.Seconds("PlanningBudgetSeconds", 0.5, 0.01, 60);
        LoadSeconds = read.Number("LoadSeconds", 0, 0, Limits.MostHandlingSeconds);
        UnloadSeconds = read.Number("UnloadSeconds", 0, 0, Limits.MostHandlingSeconds);
        Planner = PlannerSettings.Read(read);
        Estimation = Estimator.Read(read);
        InvalidInputException.ThrowIfAny(read.Faults);
    }

    public string? AdminKey { get; }

    public LogFormat LogFormat { get; }

    public TimeSpan RobotTimeout { get; }

    /// <summary>A heartbeat that says nothing new is stored only when the last one stored is this old.</summary>
    public TimeSpan HeartbeatPrecision => RobotTimeout / 30;

    /// <summary>How far a robot with work may overrun its next move or handover before it counts as stalled.</summary>
    public TimeSpan StallTime { get; }

    public TimeSpan RollingPeriod { get; }

    public TimeSpan PlanningBudget { get; }

    /// <summary>For a task that does not state its own.</summary>
    public double LoadSeconds { get; }

    /// <inheritdoc cref="LoadSeconds"/>
    public double UnloadSeconds { get; }

    public PlannerOptions Planner { get; }

    /// <summary>Null if means are not to be learnt.</summary>
    public EstimationOptions? Estimation { get; }
}
