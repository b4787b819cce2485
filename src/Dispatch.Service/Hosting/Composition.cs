using Dispatch.Service.Access;
using Dispatch.Service.Events;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.OperationsPage;
using Dispatch.Service.Replicas;
using Dispatch.Service.Retention;
using Dispatch.Service.Robots;
using Dispatch.Service.Rounds;
using Dispatch.Service.Storage;
using Dispatch.Service.Telemetry;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Webhooks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Serilog;

namespace Dispatch.Service.Hosting;

/// <summary>Puts the service's parts together.</summary>
internal static class Composition
{
    public static WebApplication Build(ServiceSetup setup)
    {
        // The empty builder reads no stray appsettings.json, and no environment unless asked to.
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = "Dispatch.Service", ContentRootPath = AppContext.BaseDirectory });
        if (setup.ReadEnvironment)
        {
            builder.Configuration.AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables();
        }

        builder.Configuration.AddInMemoryCollection(setup.Settings);
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Configure(builder.Configuration.GetSection("Kestrel"));
        });
        builder.WebHost.UseUrls(ListenUrls.Check(setup.Urls ?? builder.Configuration["urls"] ?? DispatchService.DefaultUrl));
        AddServices(builder.Services, builder.Configuration, setup);

        var app = builder.Build();
        app.UseMiddleware<ErrorBoundary>();
        app.UseRouting();
        app.UseMiddleware<KeyCheck>();
        app.UseRateLimiter();
        app.Use(app.Services.GetRequiredService<FreshReads>().BeforeReadAsync);
        app.UseMiddleware<RoleCheck>();
        app.UseApiDocument();
        app.MapPage();
        app.MapHealth();
        app.MapMetrics();
        app.MapApi();
        return app;
    }

    private static void AddServices(IServiceCollection services, IConfiguration configuration, ServiceSetup setup)
    {
        var reader = new SettingsReader(configuration);
        services.AddSingleton<EventFeed>().AddWebhooks(reader).AddRetention(reader).AddVehicles(reader).AddTelemetry(configuration);
        var settings = new DispatchSettings(reader);
        services.AddSingleton(reader).AddSingleton(settings).AddSingleton(settings.Fleet).AddSingleton(setup.Clock);
        services.AddSerilog(Logging.Create(configuration, settings.LogFormat, setup.Log), dispose: true).AddSingleton<EventLog>();

        services.AddSingleton<Database>(_ => configuration.GetConnectionString("Dispatch") is { Length: > 0 } connection
            ? new PostgresDatabase(connection)
            : new SqliteDatabase(setup.DataDirectory));
        services.AddSingleton<FleetStore>().AddSingleton<RouteWatch>();
        services.AddSingleton<RoundRunner>().AddSingleton<FallbackLog>().AddSingleton<PlannerHealth>();
        services.AddSingleton<FreshReads>().AddSingleton<ILeaderWork, PlanningLoop>();
        if (setup.PlansInBackground)
        {
            services.AddHostedService<Leadership>();
        }

        services.AddRouting().Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));
        services.AddAccess(reader);
        services.AddLimits(reader);
        services.AddHealth();
        services.AddApiDocument();
    }
}
