using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Rounds;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dispatch.Service.Tests.Faults;

/// <summary>One life of the service, from its start to its crash: the real store and planning round, without a host.</summary>
internal sealed class SimulatedService
{
    private readonly RoundRunner round;
    private readonly Database database;
    private readonly TimeProvider clock;
    private DateTimeOffset listeningSince;

    public SimulatedService(Database database, TimeProvider clock)
    {
        this.database = database;
        this.clock = clock;
        listeningSince = clock.GetUtcNow();
        Store = new FleetStore(database, Settings.Fleet, clock, NullLogger<FleetStore>.Instance);
        var fallbacks = new FallbackLog(clock, NullLogger<FallbackLog>.Instance);
        round = new RoundRunner(Store, Settings, new PlanningWatch(Settings, clock), fallbacks, clock);
    }

    public static DispatchSettings Settings { get; } = new(new SettingsReader(new ConfigurationBuilder().Build()));

    public FleetStore Store { get; }

    /// <summary>Runs the requests in one batch, in their order.</summary>
    /// <returns>For each its result, its refusal, or null if the database failed.</returns>
    public async Task<object[]> HandleAsync(IReadOnlyList<Request> requests)
    {
        if (requests is [var only])
        {
            return [await AnswerAsync(only)];
        }

        // Queued from within the store's loop, they are all waiting when it next looks, however threads are scheduled.
        List<Task<object>> answers = [];
        await SurviveAsync(Store.WriteAsync(QueueAll));
        return await Task.WhenAll(answers);

        bool QueueAll(FleetTransaction unused)
        {
            answers.AddRange(requests.Select(AnswerAsync));
            return true;
        }
    }

    /// <summary>A replica looks at the database before it answers a read. A write catches up by itself, under the lock.</summary>
    public Task CatchUpForReadsAsync(IReadOnlyList<Request> requests) =>
        requests.Any(request => request.IsRead) ? Store.RefreshAsync() : Task.CompletedTask;

    public async Task LeadAsync()
    {
        listeningSince = clock.GetUtcNow();
        while (!Store.IsLeader)
        {
            await SurviveAsync(Store.ClaimEpochAsync());
        }
    }

    public Task PlanAsync() => SurviveAsync(round.RunAsync(listeningSince));

    /// <summary>Commits rows as another replica would, so that no reconciler sets them right.</summary>
    public Task CorruptAsync(Func<FleetState, IEnumerable<Row>> corruptRows) => SurviveAsync(CommitAsync(corruptRows));

    private async Task CommitAsync(Func<FleetState, IEnumerable<Row>> rowsFor)
    {
        await Store.RefreshAsync();
        var revision = Store.State.Head.Revision + 1;
        var rows = rowsFor(Store.State).Append(Store.State.Head);
        await using (var db = database.Open())
        {
            await database.SaveAsync(db, rows.Select(row => new WrittenRow(row with { Revision = revision }, IsNew: false)));
        }

        await Store.RefreshAsync();
    }

    private async Task SurviveAsync(Task work)
    {
        try
        {
            await work;
        }
        catch (FaultyDatabase.OutageException)
        {
            listeningSince = clock.GetUtcNow();
        }
        catch (DeposedException) when (!Store.IsLeader)
        {
            // Its successor started, or the database failed over, while it planned.
        }
    }

    private async Task<object> AnswerAsync(Request request)
    {
        try
        {
            return await request.Call(Store);
        }
        catch (Exception refusal) when (refusal is WrongStateException or InvalidInputException or NotFoundException)
        {
            return refusal;
        }
        catch (FaultyDatabase.OutageException)
        {
            return null;
        }
    }
}
