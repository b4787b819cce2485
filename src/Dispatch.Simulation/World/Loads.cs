using Dispatch.Formats.Scenarios;

namespace Dispatch.Simulation.World;

/// <summary>Where a task's load really is: at a node, or on a robot.</summary>
/// <param name="Size">In the unit of a robot's capacity.</param>
/// <param name="Node">Null while a robot carries the load.</param>
/// <param name="Carrier">Null while the load lies at a node.</param>
internal readonly record struct LoadPlace(int Size, int? Node, string? Carrier);

/// <summary>The loads in the world, by task. A load is in one place at a time, and a robot carries no more than its capacity.</summary>
internal sealed class Loads
{
    private readonly Dictionary<string, LoadPlace> places = [];
    private readonly Dictionary<string, long> carriedByRobot = [];

    /// <summary>Null if the world has no such load.</summary>
    public LoadPlace? PlaceOf(string task) => places.TryGetValue(task, out var place) ? place : null;

    /// <summary>A new load appears at a node.</summary>
    public void Add(string task, int size, int node) => places[task] = new LoadPlace(size, node, Carrier: null);

    /// <exception cref="BrokenRuleException">The load is not at the node, or does not fit.</exception>
    public void PickUp(string task, ScenarioRobot robot, int node)
    {
        if (!places.TryGetValue(task, out var place) || place.Node != node)
        {
            throw new BrokenRuleException($"{robot.Id} is told to load {task}, which is not there");
        }

        var carried = carriedByRobot.GetValueOrDefault(robot.Id) + place.Size;
        if (carried > robot.Capacity)
        {
            throw new BrokenRuleException($"{robot.Id} has been led to load over capacity");
        }

        carriedByRobot[robot.Id] = carried;
        places[task] = place with { Node = null, Carrier = robot.Id };
    }

    /// <exception cref="BrokenRuleException">The robot does not carry the load.</exception>
    public void DropOff(string task, ScenarioRobot robot, int node)
    {
        if (!places.TryGetValue(task, out var place) || place.Carrier != robot.Id)
        {
            throw new BrokenRuleException($"{robot.Id} is told to unload {task}, which it does not carry");
        }

        carriedByRobot[robot.Id] -= place.Size;
        places[task] = place with { Node = node, Carrier = null };
    }
}
