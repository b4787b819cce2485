using System.Globalization;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Storage;

/// <summary>Tells one history of commits from another that has the same revision numbers, as after a fail-over that lost some.</summary>
/// <remarks>
/// The head row lists the latest writers, each with the revision of its last commit: <c>9f3a61c2:812 07be44d0:809</c>. A store takes a new
/// writer id after each failure or new connection, so each commit of a writer builds on its commit before. A database that lists a writer
/// therefore holds all of that writer's commits up to the listed revision, and all that they built on.
/// </remarks>
internal static class Lineage
{
    // A replica whose last writer has dropped off the list only has to load its state anew.
    private const int MaxWriters = 16;
    private const int WriterIdLength = 12;

    public static string NewWriterId() => Guid.NewGuid().ToString("N")[..WriterIdLength];

    /// <summary>The head of the next commit.</summary>
    public static HeadRow CommittedBy(this HeadRow head, string writerId, long revision)
    {
        var others = LastCommitsIn(head).Where(commit => commit.WriterId != writerId);
        var commits = others.Prepend(new LastCommit(writerId, revision)).Take(MaxWriters);
        return head with { Revision = revision, Lineage = string.Join(' ', commits) };
    }

    public static bool IsSameCommitAs(this HeadRow head, HeadRow other) => head.Revision == other.Revision && head.Lineage == other.Lineage;

    /// <summary>Whether the history that ends in this head is known to hold the earlier head's commit.</summary>
    public static bool DescendsFrom(this HeadRow head, HeadRow earlier)
    {
        if (head.Revision < earlier.Revision)
        {
            return false;
        }

        // A database that is new, or that has just been upgraded, lists no writer yet.
        if (LastCommitsIn(earlier).FirstOrDefault() is not { } known)
        {
            return true;
        }

        return LastCommitsIn(head).Any(commit => commit.WriterId == known.WriterId && commit.Revision >= known.Revision);
    }

    /// <returns>The latest first.</returns>
    private static IEnumerable<LastCommit> LastCommitsIn(HeadRow head) => head.Lineage?.Split(' ').Select(LastCommit.Parse) ?? [];

    private sealed record LastCommit(string WriterId, long Revision)
    {
        public static LastCommit Parse(string text)
        {
            var parts = text.Split(':');
            return new LastCommit(parts[0], long.Parse(parts[1], CultureInfo.InvariantCulture));
        }

        public override string ToString() => FormattableString.Invariant($"{WriterId}:{Revision}");
    }
}
