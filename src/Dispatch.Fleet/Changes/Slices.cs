namespace Dispatch.Fleet.Changes;

/// <summary>Splits work on very many tasks into commits of their own. Commits take turns, so a large one holds up every caller.</summary>
internal static class Slices
{
    /// <summary>A commit of this many tasks takes little longer than a commit of one.</summary>
    public const int MaxTasks = 25;

    private const int MaxTasksPerRound = 2000;

    public static IEnumerable<T[]> InSlices<T>(this IEnumerable<T> tasks) => tasks.Chunk(MaxTasks);

    /// <summary>Only the first of a flood, so that the next plan need not wait. Later rounds find the rest again.</summary>
    public static IEnumerable<T[]> InSlicesForOneRound<T>(this IEnumerable<T> tasks) => tasks.Take(MaxTasksPerRound).InSlices();
}
