using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Robots;
using Dispatch.Simulation.World;
using static Dispatch.Service.Tests.Faults.ViolationException;

namespace Dispatch.Service.Tests.Faults;

/// <summary>One robot's pickups and dropoffs. It makes one at a time, and confirms it until that is answered.</summary>
internal sealed class Handovers(RobotBody body, PhysicalLoads loads, Network network, Timeline timeline)
{
    /// <summary>The handover that has been made, and whose confirmation has not been answered yet.</summary>
    public ActionView Unconfirmed { get; private set; }

    public int AnsweredCount { get; private set; }

    /// <returns>False if the route is stale, as when another robot has taken the load.</returns>
    public bool TryMake(ActionView action)
    {
        if (!IsPossible(action))
        {
            return false;
        }

        if (action.Type == ActionType.Pickup)
        {
            body.BeginLoading(action.Task, seconds: 0);
            body.FinishActivity();
        }
        else
        {
            Unload(action.Task);
        }

        timeline.Record($"{body.Id} does the {action.Type} of {action.Task} at {body.NodeId}");
        Unconfirmed = action;
        loads.Unreported.Add(action.Task);
        return true;
    }

    public void Confirm(Action onRefusal)
    {
        var (type, task, _) = Unconfirmed;
        var answeredBefore = AnsweredCount;
        ICommand command = type == ActionType.Pickup ? new ConfirmPickup(task, body.Id) : new ConfirmDropoff(task, body.Id);
        network.SendCommand($"{body.Id} confirms the {type} of {task}", command, change => change.TaskOf(task), answer =>
        {
            // A robot that staff have removed confirms again once it is registered.
            var isFirstAnswer = AnsweredCount == answeredBefore;
            if (!isFirstAnswer || answer is InvalidInputException)
            {
                return;
            }

            if (answer is Exception refusal)
            {
                TakeRefusal(refusal);
                onRefusal();
            }

            loads.Unreported.Remove(task);
            Unconfirmed = null;
            AnsweredCount++;
        });
    }

    /// <summary>Where the service has no excuse for asking the impossible, the robot tries it, and its body fails the run.</summary>
    private bool IsPossible(ActionView action)
    {
        if (action.Type == ActionType.Dropoff)
        {
            return loads.CarrierOf(action.Task) == body.Id || !loads.MayBeOutOfStep(action.Task);
        }

        var isLyingHere = loads.NodeOf(action.Task) == body.NodeId && !loads.Unreported.Contains(action.Task);
        return isLyingHere && (loads.HasRoomFor(action.Task, body) || !loads.HasHistoryGoneBack);
    }

    private void TakeRefusal(Exception refusal)
    {
        if (Unconfirmed.Type == ActionType.Dropoff)
        {
            Require(loads.HasHistoryGoneBack, $"{body.Id} has unloaded {Unconfirmed.Task} as told, and is refused");
        }
        else if (refusal is WrongStateException)
        {
            Unload(Unconfirmed.Task);
        }
    }

    private void Unload(string task)
    {
        body.BeginUnloading(task, seconds: 0);
        body.FinishActivity();
    }
}
