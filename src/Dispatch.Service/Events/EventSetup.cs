using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Events;

/// <summary>Sets up the ways in which committed events leave the service: the feed and the log.</summary>
internal static class EventSetup
{
    public static void AddEvents(this IServiceCollection services)
    {
        services.AddSingleton<EventFeed>();
        services.AddSingleton<EventLog>();
    }
}
