namespace Dispatch.Architecture.Tests;

internal static class FolderCycles
{
    /// <summary>Describes each use of one folder by another that, directly or not, is used by it in turn.</summary>
    public static List<string> In(SourceProject project)
    {
        var links = project.Uses
            .Select(use => (From: use.Folder, To: SourceProject.FolderOf(use.Symbol), Use: use))
            .Where(link => link.To is not null && link.To != link.From)
            .DistinctBy(link => (link.From, link.To))
            .ToList();
        var usedBy = links.ToLookup(link => link.From, link => link.To);
        return
        [
            .. links.Where(link => Reached(link.To, usedBy).Contains(link.From))
                .Select(link => $"{link.From} uses {link.To} ({link.Use.Symbol.Name} at {link.Use.Place})"),
        ];
    }

    private static HashSet<string> Reached(string start, ILookup<string, string> usedBy)
    {
        HashSet<string> reached = [start];
        Stack<string> frontier = new(reached);
        while (frontier.TryPop(out var folder))
        {
            foreach (var next in usedBy[folder].Where(reached.Add))
            {
                frontier.Push(next);
            }
        }

        return reached;
    }
}
