using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>What is really so, whatever the service believes: which edges are blocked, and where each load lies.</summary>
internal sealed class PhysicalWorld(Site site)
{
    public Site Site => site;

    public HashSet<string> BlockedEdges { get; } = [];

    /// <summary>By task: the node, or the vehicle, that has its load.</summary>
    public Dictionary<string, string> Loads { get; } = [];

    /// <summary>Such as "v1 pick t1", in order.</summary>
    public List<string> Handlings { get; } = [];

    public Node NodeOf(string id) => site.Nodes.Single(node => node.Id == id);

    public void MoveLoad(string vehicle, string verb, string task, string from, string to)
    {
        Assert.True(Loads[task] == from, $"{vehicle} was made to {verb} {task} from {from}, but it is at {Loads[task]}.");
        Loads[task] = to;
        Handlings.Add($"{vehicle} {verb} {task}");
    }
}
