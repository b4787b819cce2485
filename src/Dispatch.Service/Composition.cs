using Dispatch.Planning;
using Dispatch.Service.Access;
using Dispatch.Service.Events;
using Dispatch.Service.Hosting;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.OpenApi;
using Dispatch.Service.OperationsPage;
using Dispatch.Service.Proxies;
using Dispatch.Service.Replicas;
using Dispatch.Service.Retention;
using Dispatch.Service.Robots;
using Dispatch.Service.Rounds;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Dispatch.Service.Telemetry;
using Dispatch.Service.Tls;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Vehicles.Broker;
using Dispatch.Service.Vehicles.Settings;
using Dispatch.Service.Webhooks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service;

/// <summary>Puts the service together: its configuration, each folder's services, and the steps that a request goes through.</summary>
internal static class Composition
{
    /// <exception cref="InvalidInputException">A setting is bad.</exception>
    public static WebApplication Build(ServiceSetup setup)
    {
        var builder = CreateBuilder(setup);
        AddServices(builder.Services, builder.Configuration, setup);

        var app = builder.Build();
        UseMiddleware(app);
        MapRoutes(app);
        return app;
    }

    private static WebApplicationBuilder CreateBuilder(ServiceSetup setup)
    {
        // The empty builder reads no stray appsettings.json, and no environment unless asked to.
        var options = new WebApplicationOptions { ApplicationName = "Dispatch.Service", ContentRootPath = AppContext.BaseDirectory };
        var builder = WebApplication.CreateEmptyBuilder(options);
        if (setup.ReadEnvironment)
        {
            builder.Configuration.AddEnvironmentVariables("ASPNETCORE_");
            builder.Configuration.AddEnvironmentVariables();
        }

        builder.Configuration.AddInMemoryCollection(setup.Settings);
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Configure(builder.Configuration.GetSection("Kestrel"));
        });

        var urls = setup.Urls ?? builder.Configuration["urls"];
        builder.WebHost.UseUrls(ListenUrls.Check(urls ?? ListenUrls.Default));
        return builder;
    }

    /// <summary>Each folder's <c>…Setup</c> class reads the folder's settings, and adds its services and its background work.</summary>
    private static void AddServices(IServiceCollection services, IConfigurationManager configuration, ServiceSetup setup)
    {
        var read = new SettingsReader(configuration);
        services.AddSingleton(read);
        services.AddSingleton(setup.Clock);

        // The features.
        services.AddRobots();
        services.AddEvents(read);
        services.AddWebhooks(read);
        services.AddRetention(read);
        var vehicles = new VehicleSettings(read);
        services.AddVehicles(vehicles);
        services.AddBroker(vehicles.Broker);

        // The fleet, its storage and its planning.
        var settings = new DispatchSettings(read);
        services.AddSingleton(settings);
        services.AddSingleton(settings.Fleet);
        services.AddStorage(configuration, setup.DataDirectory);
        services.AddReplicas(competesToLead: setup.PlansInBackground);
        services.AddRounds();

        // What every request relies on.
        services.AddTls(configuration);
        services.AddProxies(read);
        services.AddHttp();
        services.AddAccess(read);
        services.AddLimits(read);
        services.AddApiDocument();

        // What operators watch.
        services.AddTelemetry(configuration);
        services.AddHealth();

        read.ThrowIfAnyFault();
        services.AddLog(configuration, settings.LogFormat, setup.Log);
    }

    /// <summary>A request goes through these steps in order, and then reaches its route.</summary>
    private static void UseMiddleware(WebApplication app)
    {
        app.UseProxies();
        app.UseMiddleware<HeadRequests>();
        app.UseMiddleware<ErrorBoundary>();
        app.UseRouting();
        app.UseMiddleware<KeyCheck>();
        app.UseRateLimiter();
        app.Use(app.Services.GetRequiredService<FreshReads>().BeforeReadAsync);
        app.UseMiddleware<RoleCheck>();
        app.UseMiddleware<WriteGate>();
        app.UseApiDocument();
    }

    private static void MapRoutes(WebApplication app)
    {
        app.MapPage();
        app.MapHealth();
        app.MapMetrics();
        app.MapApi();
    }
}
