using Dispatch.Fleet.Commands.Keys;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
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
            var store = await OpenStoreAsync(app.Services, cancellation);
            if (setup.Site is { } site && !await StartupSite.ApplyAsync(store, site))
            {
                KeptSite(app.Logger);
            }

            if (!setup.PlansInBackground)
            {
                await store.ClaimEpochAsync();
            }

            await app.StartAsync(cancellation);

            // Made last, so that a start which fails cannot take the only showing of the key with it.
            if (app.Services.GetRequiredService<DispatchSettings>().AdminKey is null)
            {
                await AddFirstKeyAsync(store, setup);
            }

            app.Services.GetRequiredService<Readiness>().Started = true;
            Announce(app);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static async Task<FleetStore> OpenStoreAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var database = services.GetRequiredService<Database>();
        try
        {
            await database.MigrateAsync(cancellation);
            var store = services.GetRequiredService<FleetStore>();
            await store.RefreshAsync();
            store.Committed += services.GetRequiredService<EventLog>().Write;
            return store;
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            var setting = database is PostgresDatabase ? "ConnectionStrings__Dispatch" : "--data";
            throw new InvalidInputException(setting, $"the {database.Description} cannot be opened: {failure.GetBaseException().Message}");
        }
    }

    private static async Task AddFirstKeyAsync(FleetStore store, ServiceSetup setup)
    {
        var secret = KeySecrets.Create();
        var change = await store.ExecuteAsync(new AddFirstKey(KeySecrets.HashOf(secret)));
        if (change.Rows<KeyRow>().Any())
        {
            setup.ShowNewKey?.Invoke(secret);
        }
    }

    private static void Announce(WebApplication app)
    {
        foreach (var setting in app.Services.GetRequiredService<SettingsReader>().UnknownNames())
        {
            UnknownSetting(app.Logger, setting);
        }

        var (urls, database) = (string.Join(", ", app.Urls), app.Services.GetRequiredService<Database>().Description);
        Listening(app.Logger, urls, database);
    }

    [LoggerMessage(LogLevel.Information, "Now listening on: {Urls:l} with Swagger UI at /swagger, and its data in the {Database:l}")]
    private static partial void Listening(ILogger logger, string urls, string database);

    [LoggerMessage(LogLevel.Warning,
        "The site file has not changed since the last start, so the site that was sent through the API since then is kept")]
    private static partial void KeptSite(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "{Setting} is not a setting, and is ignored")]
    private static partial void UnknownSetting(ILogger logger, string setting);
}
