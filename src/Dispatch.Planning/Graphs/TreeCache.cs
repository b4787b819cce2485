namespace Dispatch.Planning.Graphs;

/// <summary>
/// Caches the quickest paths between a node, the root, and all others, for each root that is asked for. It starts afresh before these trees
/// take more than about 400 MB.
/// </summary>
internal sealed class TreeCache(int nodeCount, Func<int, PathTree> grow)
{
    // An entry is one node of one tree, and takes 12 bytes.
    private const long MaxEntries = 32_000_000;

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
        if (entries > MaxEntries)
        {
            Clear();
        }

        var tree = grow(root);
        trees[root] = tree;
        entries += tree.Seconds.Length;
        return tree;
    }
}
