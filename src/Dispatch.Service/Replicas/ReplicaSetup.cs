using Dispatch.Service.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Replicas;

/// <summary>Sets up the election of a leader among the replicas, and registers the background work that only the leader does.</summary>
internal static class ReplicaSetup
{
    /// <param name="competesToLead">False if the caller runs the leader's work itself, as tests do.</param>
    public static void AddReplicas(this IServiceCollection services, bool competesToLead)
    {
        services.AddSingleton<FreshReads>();
        if (competesToLead)
        {
            services.AddHostedService<Leadership>();
            services.AddHostedService<RecoveryProbe>();
        }
    }

    /// <summary>Runs the work on this replica whenever it leads.</summary>
    public static void AddLeaderWork<TWork>(this IServiceCollection services)
        where TWork : class, ILeaderWork => services.AddSingleton<ILeaderWork, TWork>();
}
