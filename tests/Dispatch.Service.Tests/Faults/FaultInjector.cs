namespace Dispatch.Service.Tests.Faults;

/// <summary>Decides by a seed which faults happen, and counts them.</summary>
internal sealed class FaultInjector(int seed, Timeline timeline)
{
    /// <summary>The only source of chance in a run.</summary>
    public Random Random { get; } = new(seed);

    /// <summary>No fault happens while this is false.</summary>
    public bool IsActive { get; set; }

    /// <summary>How often each kind of fault has happened.</summary>
    public Dictionary<string, int> Counts { get; } = [];

    public bool Chance(double probability) => Random.NextDouble() < probability;

    public T ChooseFrom<T>(IReadOnlyList<T> choices) => choices[Random.Next(choices.Count)];

    /// <summary>Decides whether a fault happens now, and records it if so. The caller carries it out.</summary>
    public bool Injects(string fault, double probability)
    {
        if (!IsActive || !Chance(probability))
        {
            return false;
        }

        timeline.Record($"fault: {fault}");
        Counts[fault] = Counts.GetValueOrDefault(fault) + 1;
        return true;
    }

    /// <param name="mayLoseIt">A planted fault: the database may acknowledge the commit, and lose it.</param>
    public CommitFate ChooseCommitFate(bool mayLoseIt)
    {
        if (Injects("failed commit", probability: 0.03))
        {
            return CommitFate.Fails;
        }

        if (Injects("unanswered commit", probability: 0.03))
        {
            return CommitFate.SucceedsUnanswered;
        }

        if (mayLoseIt && Injects("lost commit", probability: 0.1))
        {
            return CommitFate.IsAcknowledgedAndLost;
        }

        return CommitFate.Succeeds;
    }
}
