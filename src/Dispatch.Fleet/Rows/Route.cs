using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace Dispatch.Fleet.Rows;

/// <summary>What a route asks of its robot at present.</summary>
internal enum RouteState
{
    /// <summary>There is nothing to do yet.</summary>
    Idle,

    /// <summary>The robot is to drive, handle a load or charge.</summary>
    Moving,

    /// <summary>The way on is blocked or closed, and the robot is to wait for it.</summary>
    Waiting,
}

/// <summary>What a robot is to do, from where it is.</summary>
/// <param name="Version">Rises whenever the state or the steps change.</param>
internal sealed record Route(long Version, RouteState State, ImmutableArray<Step> Steps)
{
    public static Route None { get; } = new(0, RouteState.Idle, []);

    /// <summary>By task, the chance of delivery by the deadline. The robot is not shown these, so they leave the version alone.</summary>
    public IReadOnlyDictionary<string, double> OnTimeChances { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The pickups and dropoffs of all steps, in order.</summary>
    public IEnumerable<StepAction> Actions => Steps.SelectMany(step => step.Actions);

    public bool HasActions() => Steps.Any(static step => step.HasActions());

    /// <summary>The edge that the robot is to take from the first step; null if the route ends there.</summary>
    public string? NextEdge() => Steps.Length > 1 ? Steps[1].Edge : null;

    /// <summary>The edge that decides whether the robot may leave the first step: the next, or a later one that it is held for.</summary>
    public string? DecidingEdge() => Steps.Length > 1 ? Steps[1].HeldFor ?? Steps[1].Edge : null;

    /// <summary>The edge that the robot is waiting for; null if it is not waiting.</summary>
    public string? AwaitedEdge() => State == RouteState.Waiting ? DecidingEdge() : null;

    /// <summary>The step at which the robot is to charge, which is always the last; null if it is not to charge.</summary>
    public Step? ChargeStep() => Steps is [.., { Charge: not null } last] ? last : null;

    /// <summary>Whether the robot can only stay at the first step: it is idle, or the way on is closed.</summary>
    public bool LeavesNothingToDo() => PermittedSteps() is [] or [{ Actions.IsEmpty: true, Charge: null }];

    /// <summary>What the robot may do as things stand: the steps up to where it has to wait, or up to a load that is not ready.</summary>
    public ImmutableArray<Step> PermittedSteps()
    {
        for (var index = 0; index < Steps.Length; index++)
        {
            var step = Steps[index];
            if (step.IsBarred())
            {
                return Steps[..index];
            }

            if (step.Actions.Any(static action => action.NotReady))
            {
                var readyActions = step.Actions.TakeWhile(action => !action.NotReady);
                return [.. Steps[..index], step with { Actions = [.. readyActions], Charge = null }];
            }
        }

        return Steps;
    }
}
