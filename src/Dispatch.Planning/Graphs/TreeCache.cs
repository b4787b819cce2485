namespace Dispatch.Planning.Graphs;

/// <summary>Keeps the tree of each node that is asked for, and starts afresh before they take more than about 400 MB.</summary>
internal sealed class TreeCache(int nodeCount, Func<int, PathTree> grow)
{
    private const long MostEntries = 32_000_000;

    private readonly PathTree?[] trees = new PathTree?[nodeCount];
    private long entries;

    public PathTree this[int root] => trees[root] ?? Add(root);

    public void Clear()
    {
        Array.Clear(trees);
        entries = 0;
    }

    private PathTree Add(int root)
    {
        if (entries > MostEntries)
        {
            Clear();
        }

        var tree = trees[root] = grow(root);
        entries += tree.Seconds.Length;
        return tree;
    }
}
