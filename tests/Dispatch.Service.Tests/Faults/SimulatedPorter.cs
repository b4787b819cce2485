using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Service.Tests.Faults;

/// <summary>A member of staff who takes loads off robots or delivers them by hand, and repeats each report until it is answered.</summary>
internal sealed class SimulatedPorter(PhysicalLoads loads, Network network, FaultInjector faults)
{
    private Errand errand;

    public bool IsDone => errand is null;

    /// <summary>Does one tick's work.</summary>
    /// <param name="page">What the operations page shows, which may be behind.</param>
    public void Act(FleetState page)
    {
        errand ??= BeginErrand(page);
        if (errand is { } reported)
        {
            var task = reported.Task.Id;
            network.SendCommand($"staff {reported.Name}", reported.Report, change => change.TaskOf(task), answer => End(reported, answer));
        }
    }

    private Errand BeginErrand(FleetState page)
    {
        var candidates = page.OpenTasks.Values.Where(MayBeMoved).OrderBy(task => task.Number).ToList();
        if (candidates.Count == 0)
        {
            return null;
        }

        var task = faults.ChooseFrom(candidates);
        if (task.Progress.IsOnBoard && faults.Injects("load taken off", probability: 0.5))
        {
            var node = faults.ChooseFrom(RingSite.Published.Nodes).Id;
            return Carry(task, node, $"relocate {task.Id} to {node}", new RelocateLoad(task.Id, node));
        }

        if (faults.Injects("delivery by hand", probability: 0.05))
        {
            return Carry(task, task.Dropoff, $"deliver {task.Id} by hand", new DeliverByHand(task.Id));
        }

        return null;
    }

    /// <summary>Each load is moved once at most, since the service cannot tell which of two reports was sent first.</summary>
    private bool MayBeMoved(TaskRow task)
    {
        var isWhereShown = task.Progress.IsOnBoard ? loads.CarrierOf(task.Id) == task.Robot : loads.NodeOf(task.Id) == task.Pickup;
        return isWhereShown && !loads.WasMovedByHand(task.Id) && !loads.Unreported.Contains(task.Id);
    }

    private Errand Carry(TaskRow task, string node, string name, ICommand report)
    {
        loads.MoveByHand(task.Id, node);
        loads.Unreported.Add(task.Id);
        return new Errand(name, task, report);
    }

    private void End(Errand answered, object answer)
    {
        // The site may lack the node for now, or the database the task.
        var isSettled = answer is TaskRow or WrongStateException;
        if (!ReferenceEquals(answered, errand) || !isSettled)
        {
            return;
        }

        // The ward has cancelled the task meanwhile, and wants its load back.
        if (answer is WrongStateException && answered.Report is DeliverByHand)
        {
            loads.MoveByHand(answered.Task.Id, answered.Task.Pickup);
        }

        loads.Unreported.Remove(answered.Task.Id);
        errand = null;
    }

    private sealed record Errand(string Name, TaskRow Task, ICommand Report);
}
