using Dispatch.Fleet.Commands.Keys;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Access;
using Dispatch.Service.Events;
using Dispatch.Service.Hosting;
using Dispatch.Service.Settings;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service;

/// <summary>Starts the service in this process.</summary>
public static partial class DispatchService
{
    public const string DefaultUrl = ListenUrls.Default;

    /// <summary>Migrates the database, loads its state, and returns once the service is ready.</summary>
    /// <exception cref="InvalidInputException">A setting is bad, or the database cannot be opened.</exception>
    /// <exception cref="IOException">The address is taken.</exception>
    public static async Task<WebApplication> StartAsync(ServiceSetup setup, CancellationToken cancellation = default)
    {
        var app = Composition.Build(setup);
        try
        {
            await StartOrBlameDatabaseAsync(app, setup, cancellation);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static async Task StartOrBlameDatabaseAsync(WebApplication app, ServiceSetup setup, CancellationToken cancellation)
    {
        var database = app.Services.GetRequiredService<Database>();
        try
        {
            await StartInOrderAsync(app, setup, cancellation);
        }
        catch (Exception failure) when (DatabaseErrors.FindIn(failure) is not null)
        {
            var setting = database is PostgresDatabase ? PostgresConnectionString.SettingName : "--data";
            throw new InvalidInputException(setting, $"the {database.Description} cannot be opened: {failure.GetBaseException().Message}");
        }
    }

    private static async Task StartInOrderAsync(WebApplication app, ServiceSetup setup, CancellationToken cancellation)
    {
        var store = await OpenStoreAsync(app.Services, cancellation);
        if (setup.Site is not null)
        {
            var isInUse = await StartupSite.ApplyAsync(store, setup.Site);
            if (!isInUse)
            {
                LogKeptSite(app.Logger);
            }
        }

        // Without the background work there is no election. A test that runs the rounds itself still needs this replica to lead.
        if (!setup.PlansInBackground)
        {
            await store.ClaimEpochAsync();
        }

        await app.StartAsync(cancellation);

        // The first key is shown only once, so it is made after every step that could still fail the start.
        if (app.Services.GetRequiredService<DispatchSettings>().AdminKey is null)
        {
            await AddFirstKeyAsync(store, setup);
        }

        app.Services.GetRequiredService<Readiness>().HasStarted = true;
        LogStart(app);
    }

    private static async Task<FleetStore> OpenStoreAsync(IServiceProvider services, CancellationToken cancellation)
    {
        await services.GetRequiredService<Database>().MigrateAsync(cancellation);
        var store = services.GetRequiredService<FleetStore>();
        await store.RefreshAsync();
        store.Committed += services.GetRequiredService<EventLog>().Write;
        return store;
    }

    private static async Task AddFirstKeyAsync(FleetStore store, ServiceSetup setup)
    {
        var secret = KeySecrets.Create();
        var hash = KeySecrets.HashOf(secret);
        var change = await store.ExecuteAsync(new AddFirstKey(hash));
        var wasAdded = change.Rows<KeyRow>().Any();
        if (!wasAdded)
        {
            return;
        }

        try
        {
            await store.MarkShownAsync(new MarkKeySecretShown(KeyRow.FirstAdminId, hash));
            setup.ShowNewKey?.Invoke(secret);
        }
        catch (WrongStateException)
        {
            // Another replica has started at the same time, and shows its own key.
        }
    }

    private static void LogStart(WebApplication app)
    {
        foreach (var setting in app.Services.GetRequiredService<SettingsReader>().UnknownNames())
        {
            LogUnknownSetting(app.Logger, setting);
        }

        var urls = string.Join(", ", app.Urls);
        var database = app.Services.GetRequiredService<Database>();
        LogListening(app.Logger, urls, database.Description);
    }

    [LoggerMessage(
        LogLevel.Information,
        "Now listening on: {Urls:l} with Swagger UI at /swagger, and its data in the {Database:l}",
        EventName = "Listening")]
    private static partial void LogListening(ILogger logger, string urls, string database);

    [LoggerMessage(
        LogLevel.Warning,
        "The site file has not changed since the last start, so the site that was sent through the API since then is kept",
        EventName = "KeptSite")]
    private static partial void LogKeptSite(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "{Setting} is not a setting, and is ignored", EventName = "UnknownSetting")]
    private static partial void LogUnknownSetting(ILogger logger, string setting);
}
