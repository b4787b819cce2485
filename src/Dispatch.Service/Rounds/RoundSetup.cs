using Dispatch.Service.Replicas;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Rounds;

/// <summary>Sets up the planning rounds, which the leader runs.</summary>
internal static class RoundSetup
{
    public static void AddRounds(this IServiceCollection services)
    {
        services.AddSingleton<RoundRunner>();
        services.AddSingleton(PlanningWatch.WithMetric);
        services.AddSingleton<FallbackLog>();
        services.AddSingleton<PlannerHealth>();
        services.AddLeaderWork<PlanningLoop>();
    }
}
