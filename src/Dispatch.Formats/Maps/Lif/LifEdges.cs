using Dispatch.Formats.Maps.Tracks;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Adds the edges of a LIF file to a plan. Where types of vehicle differ, the slowest counts.</summary>
internal sealed class LifEdges(TrackPlan plan, LifNodes nodes)
{
    private readonly HashSet<string> vehicleTypes = [];
    private readonly List<(string Edge, int TypeCount)> admittedTypeCounts = [];

    public IReadOnlyCollection<string> VehicleTypes => vehicleTypes;

    public void Add(LifLayout layout, LifValue edge)
    {
        var from = nodes.Find(layout, edge["startNodeId"]);
        var to = nodes.Find(layout, edge["endNodeId"]);
        var name = edge["edgeId"].OptionalName() ?? $"{plan.Points[from].Name}-{plan.Points[to].Name}";

        var allProperties = edge.ItemsOf(LifKeys.EdgeProperties).ToList();
        vehicleTypes.UnionWith(allProperties.SelectMany(LifProperties.VehicleTypes));
        var properties = allProperties.FindAll(LifProperties.IsOpen);
        if (allProperties.Count > 0 && properties.Count == 0)
        {
            plan.AddFinding("Left out edges that are closed to both loaded and unloaded vehicles", name);
            return;
        }

        admittedTypeCounts.Add((name, properties.SelectMany(LifProperties.VehicleTypes).Distinct().Count()));
        if (properties.Exists(LifProperties.HasLoadRestriction))
        {
            plan.AddWarning("Left out the load restrictions of these edges, so any robot may use them", name);
        }

        var metres = Metres(from, to, properties, name);
        string[] doors = HasDoor(properties) ? [DoorName(from, to)] : [];
        plan.Tracks.Add(new Track(name, from, to, metres, MaxMetresPerSecond(properties, name), doors));
    }

    /// <summary>To be called after the last edge, when all types of vehicle are known.</summary>
    public void WarnOfEdgesForSomeTypesOnly()
    {
        foreach (var (edge, _) in admittedTypeCounts.Where(admitted => admitted.TypeCount < vehicleTypes.Count))
        {
            plan.AddWarning("Any robot may use these edges, though the file does not open them to every type of vehicle", edge);
        }
    }

    private double Metres(int from, int to, List<LifValue> properties, string name)
    {
        var straightMetres = plan.Points[from].MetresTo(plan.Points[to]);
        var statedMetres = properties.Max(type => StatedMetres(type, name));
        if (!nodes.ShareOrigin(from, to))
        {
            if (statedMetres is null)
            {
                plan.AddWarning("Check the times of these edges, whose ends were measured from different origins as if from one", name);
            }

            return statedMetres ?? straightMetres;
        }

        if (statedMetres is { } stated && Track.IsTooShort(stated, straightMetres))
        {
            plan.AddWarning("Took the straight line for these edges, whose trajectory or length is shorter than that", name);
        }

        return Math.Max(straightMetres, statedMetres ?? 0);
    }

    /// <returns>Null if the properties give neither a length nor a valid curve.</returns>
    private double? StatedMetres(LifValue properties, string name)
    {
        var trajectory = properties["trajectory"];
        if (trajectory.IsAbsent)
        {
            return properties["physicalLineGuidedProperty"]["length"].OptionalNumber();
        }

        var metres = LifTrajectory.Metres(trajectory);
        if (metres is null)
        {
            plan.AddWarning("Assumed a straight line where the trajectory is not a valid curve", name);
        }

        return metres;
    }

    /// <returns>Infinite if the edge has no limit.</returns>
    private double MaxMetresPerSecond(List<LifValue> properties, string name)
    {
        var limits = LifProperties.SpeedLimits(properties);
        if (limits.Exists(limit => limit <= 0))
        {
            plan.AddWarning("Took a maximum speed of 0 or less as no limit, on these edges", name);
        }

        return limits.Where(limit => limit > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    private bool HasDoor(List<LifValue> properties)
    {
        var actions = LifProperties.ActionTypes(properties).ToList();
        foreach (var action in actions.Where(action => !LifProperties.IsDoorAction(action)))
        {
            plan.AddWarning("Robots will not be told to take these actions on edges", action);
        }

        return actions.Exists(LifProperties.IsDoorAction);
    }

    /// <summary>The ends are put in a fixed order, so that both directions name the same door.</summary>
    private string DoorName(int from, int to)
    {
        var first = plan.Points[Math.Min(from, to)];
        var second = plan.Points[Math.Max(from, to)];
        return $"door-{first.Name}-{second.Name}";
    }
}
