using Dispatch.Service.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Events;

/// <summary>Sets up the ways in which committed events leave the service: the feed and the log.</summary>
internal static class EventSetup
{
    public static void AddEvents(this IServiceCollection services, SettingsReader read)
    {
        services.AddSingleton(new OpenStreams(read));
        services.AddSingleton<EventFeed>();
        services.AddSingleton<EventLog>();
    }
}
