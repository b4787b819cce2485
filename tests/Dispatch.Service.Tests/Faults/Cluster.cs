using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Faults;

/// <summary>The replicas of a run: which of them leads, which can reach the database, and whether each remembers what is stored.</summary>
internal sealed class Cluster(FaultyDatabase database, Timeline timeline, FaultInjector faults)
{
    private const int MaxTicksCutOff = 5;

    private readonly List<SimulatedService> replicas = [];
    private readonly List<SimulatedService> crashed = [];
    private readonly Dictionary<SimulatedService, DateTimeOffset> cutOffUntil = [];

    // These have not been compared with the database since its history last went back.
    private readonly HashSet<SimulatedService> toCompare = [];

    public SimulatedService Leader { get; private set; }

    /// <summary>Whether some replica may have seen no error at a fail-over.</summary>
    public bool HasMissedAFailOver { get; private set; }

    private List<SimulatedService> Connected => replicas.FindAll(replica => cutOffUntil.GetValueOrDefault(replica) <= timeline.Now);

    public async Task StartAsync(int replicaCount)
    {
        replicas.AddRange(Enumerable.Range(0, replicaCount).Select(_ => new SimulatedService(database, timeline.Clock)));
        Leader = replicas[0];
        await Leader.LeadAsync();
    }

    public string NameOf(SimulatedService replica) => $"replica {replicas.IndexOf(replica)}";

    public SimulatedService ChooseConnected() => replicas.Count == 1 ? Leader : faults.ChooseFrom(Connected);

    /// <returns>The replica that takes itself for the leader. After a fail-over it may be wrong about that.</returns>
    public async Task<SimulatedService> ElectIfNeededAsync()
    {
        if (!Leader.Store.IsLeader || !Connected.Contains(Leader))
        {
            Leader = ChooseConnected();
            await Leader.LeadAsync();
        }

        return Leader;
    }

    /// <summary>Tells the replicas of each other's commits. While there are faults, many such notifications are lost.</summary>
    public async Task NotifyAsync()
    {
        if (replicas.Count == 1)
        {
            return;
        }

        foreach (var replica in Connected.Where(_ => !faults.Injects("lost notification", probability: 0.6)))
        {
            await replica.Store.RefreshAsync();
            await CompareIfDueAsync(replica);
        }
    }

    /// <summary>One replica reaches the database again at once. The others follow in any order, when it may have committed a lot.</summary>
    public async Task ReconnectAfterFailOverAsync()
    {
        var first = faults.ChooseFrom(replicas);

        // A replica that has no connection open at that moment, or is frozen, sees no error.
        var goesUnnoticed = faults.Injects("unnoticed fail-over", probability: 0.3);
        HasMissedAFailOver |= goesUnnoticed;
        foreach (var replica in replicas)
        {
            var ticksCutOff = replica == first ? 0 : faults.Random.Next(MaxTicksCutOff + 1);
            cutOffUntil[replica] = timeline.Now + (ticksCutOff * Timeline.Tick);
            toCompare.Add(replica);
            if (!goesUnnoticed || faults.Chance(0.3))
            {
                replica.Store.Resign();
                await database.WhileAwayAsync(replica.Store.TryRefreshAsync);
            }
        }
    }

    /// <summary>Is called when a replica has just read the database, and so has no excuse for remembering another history.</summary>
    public async Task CompareIfDueAsync(SimulatedService replica)
    {
        if (!replica.Store.Health.IsFailing && toCompare.Remove(replica))
        {
            await using var fresh = new SimulatedService(database, timeline.Clock).Store;
            await fresh.RefreshAsync();
            StateComparison.RequireSame(replica.Store.State, fresh.State);
        }
    }

    /// <summary>A service replaced during its round still tries to commit its plan, as a frozen one does when it thaws.</summary>
    /// <returns>The service that has taken the old one's place.</returns>
    public async Task<SimulatedService> RestartAsync(SimulatedService old)
    {
        var successor = new SimulatedService(database, timeline.Clock);
        replicas[replicas.IndexOf(old)] = successor;
        crashed.Add(old);
        await successor.Store.RefreshAsync();

        // The old store cannot know of others' commits, or whether a failed one went through, until it has looked.
        if (replicas.Count > 1 || old.Store.Health.IsFailing)
        {
            await old.Store.RefreshAsync();
        }

        return successor;
    }

    public async Task HandOverLeadAsync(SimulatedService old, SimulatedService successor)
    {
        if (Leader == old)
        {
            Leader = successor;
            await Leader.LeadAsync();
        }
    }

    public List<SimulatedService> ListReplicas() => [.. replicas];

    /// <summary>Whether the replica has seen the last commit. One that has not may rightly tell of an earlier moment.</summary>
    public async Task<bool> IsUpToDateAsync(SimulatedService replica)
    {
        if (replicas.Count == 1)
        {
            return true;
        }

        await using var db = database.Open();
        return replica.Store.State.Head.IsSameCommitAs(await db.ReadHeadAsync());
    }

    public async Task StopAsync()
    {
        foreach (var service in replicas.Concat(crashed))
        {
            await service.Store.DisposeAsync();
        }
    }
}
