using Dispatch.Service.Settings;

namespace Dispatch.Service.Retention;

/// <summary>How many days each kind of record is kept; 0 is for ever.</summary>
internal sealed class RetentionSettings(SettingsReader read)
{
    private const int MaxDays = 36_500;

    public int TaskDays { get; } = read.Integer("KeepTasksDays", fallback: 365, min: 0, max: MaxDays);

    public int EventDays { get; } = read.Integer("KeepEventsDays", fallback: 365, min: 0, max: MaxDays);

    public int ObservationDays { get; } = read.Integer("KeepObservationsDays", fallback: 90, min: 0, max: MaxDays);

    public int AlertDays { get; } = read.Integer("KeepAlertsDays", fallback: 365, min: 0, max: MaxDays);
}
