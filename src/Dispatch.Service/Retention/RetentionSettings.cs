using Dispatch.Service.Hosting;
using Dispatch.Service.Replicas;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Retention;

/// <summary>How many days each kind of record is kept; 0 is for ever.</summary>
internal sealed class RetentionSettings(SettingsReader read)
{
    private const int MostDays = 36_500;

    public int TaskDays { get; } = read.Integer("KeepTasksDays", 365, 0, MostDays);

    public int EventDays { get; } = read.Integer("KeepEventsDays", 365, 0, MostDays);

    public int ObservationDays { get; } = read.Integer("KeepObservationsDays", 90, 0, MostDays);

    public int AlertDays { get; } = read.Integer("KeepAlertsDays", 365, 0, MostDays);
}

internal static class RetentionServices
{
    public static IServiceCollection AddRetention(this IServiceCollection services, SettingsReader read) =>
        services.AddSingleton(new RetentionSettings(read)).AddSingleton<Sweep>().AddSingleton<ILeaderWork, RetentionLoop>();
}
