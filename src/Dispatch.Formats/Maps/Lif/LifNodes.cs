using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Adds the nodes of a LIF file to a plan, and finds them again by their ids.</summary>
internal sealed class LifNodes(TrackPlan plan)
{
    // Node ids should be unique across the file, but some editors number each layout afresh. So a layout's own nodes are tried first.
    private readonly Dictionary<(LifLayout Layout, string NodeId), int> pointInLayout = [];
    private readonly Dictionary<string, int> firstPointInFile = [];
    private readonly List<int> originOfPoint = [];

    public void Add(LifLayout layout, LifValue node)
    {
        var id = node["nodeId"].Name();
        var point = plan.Points.Count;
        firstPointInFile.TryAdd(id, point);
        if (!pointInLayout.TryAdd((layout, id), point))
        {
            node["nodeId"].AddFault($"{Printable.Quote(id)} is already the id of a node in this layout");
        }

        var position = node["nodePosition"];
        plan.Points.Add(new TrackPoint(id, layout.FloorOf(node), position["x"].Number(), position["y"].Number(), ReadTags(node)));
        originOfPoint.Add(layout.Origin);
    }

    /// <returns>The index of the point. For an unknown node it is 0, as a placeholder, and a fault is recorded.</returns>
    public int Find(LifLayout layout, LifValue nodeId)
    {
        var id = nodeId.Name();
        if (pointInLayout.TryGetValue((layout, id), out var point) || firstPointInFile.TryGetValue(id, out point))
        {
            return point;
        }

        nodeId.AddFault($"there is no node {Printable.Quote(id)}");
        return 0;
    }

    public bool ShareOrigin(int first, int second) => originOfPoint[first] == originOfPoint[second];

    private List<string> ReadTags(LifValue node)
    {
        List<string> tags = [];
        foreach (var action in LifProperties.ActionTypes(node.ItemsOf(LifKeys.NodeProperties)))
        {
            if (LifProperties.TagOfAction(action) is { } tag)
            {
                tags.Add(tag);
            }
            else if (!LifProperties.EndsCharging(action))
            {
                plan.AddWarning("Robots will not be told to take these actions at nodes", action);
            }
        }

        return tags;
    }
}
