using Dispatch.Fleet.Rows;
using Dispatch.Service.Robots;

namespace Dispatch.Service.Tests.Faults;

/// <summary>What is left to do of the newest route that a robot has heard.</summary>
internal sealed class HeardRoute
{
    private RouteView newest;
    private List<StepView> steps = [];

    public bool SaysToWait => newest.State == RouteState.Waiting;

    /// <summary>Null if the route goes no further.</summary>
    public string NextEdge => steps.ElementAtOrDefault(1)?.Edge;

    /// <summary>Takes up a route, unless it is older than one heard before.</summary>
    public bool TryReplace(RouteView route)
    {
        if (newest is not null && route.Version < newest.Version)
        {
            return false;
        }

        newest = route;
        steps = [.. route.Steps];
        return true;
    }

    /// <summary>Removes and returns the next action at the robot's node. Null if there is none.</summary>
    public ActionView TakeAction()
    {
        if (steps.Count == 0 || steps[0].Actions.Count == 0)
        {
            return null;
        }

        var here = steps[0];
        steps[0] = here with { Actions = [.. here.Actions.Skip(1)] };
        return here.Actions[0];
    }

    /// <summary>Drops the steps before a node. A robot that is off the route, or has passed an action, is left with none.</summary>
    public void SkipTo(string node)
    {
        steps = [.. steps.SkipWhile(step => step.Node != node && step.Actions.Count == 0)];
        if (steps.Count > 0 && steps[0].Node != node)
        {
            Abandon();
        }
    }

    /// <summary>Leaves the robot with nothing to do until it hears a route again.</summary>
    public void Abandon() => steps = [];
}
